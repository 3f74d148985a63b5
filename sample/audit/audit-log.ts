import { Injectable } from '@nestjs/common';

export interface AuditEntry {
  action: string;
  /** The client that `@RequireClient` let in, if any. */
  client: string | null;
  outcome: 'done' | 'failed';
}

const KEPT = 100;

/** The latest entries, in memory. */
@Injectable()
export class AuditLog {
  private readonly entries: AuditEntry[] = [];

  add(entry: AuditEntry): void {
    if (this.entries.push(entry) > KEPT) this.entries.shift();
  }

  latest(): readonly AuditEntry[] {
    return this.entries;
  }
}
