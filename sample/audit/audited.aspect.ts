import { Injectable } from '@nestjs/common';
import { type Aspect, type AspectCall, clientNameOf, defineAspect } from 'nestjs-rules';
import { AuditLog } from './audit-log.js';

@Injectable()
export class AuditAspect implements Aspect<string> {
  constructor(private readonly log: AuditLog) {}

  async around(call: AspectCall, action: string): Promise<unknown> {
    const client = clientNameOf(call.request) ?? null;
    try {
      const result: unknown = await call.proceed();
      this.log.add({ action, client, outcome: 'done' });
      return result;
    } catch (error) {
      this.log.add({ action, client, outcome: 'failed' });
      throw error;
    }
  }
}

/** Notes each call of an async method under the given action. */
export const Audited = defineAspect(AuditAspect);
