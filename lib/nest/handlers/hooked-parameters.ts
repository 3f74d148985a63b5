import { type ArgumentMetadata, Injectable } from '@nestjs/common';

/** Tells `RulesPipe` which of the values that pass through it are checked by their handler's own hook. */
@Injectable()
export class HookedParameters {
  private readonly byType = new Map<unknown, Set<string>>();

  add(type: unknown, source: string, name: string | undefined): void {
    this.byType.set(type, (this.byType.get(type) ?? new Set<string>()).add(`${source}:${name ?? ''}`));
  }

  has({ metatype, type, data }: ArgumentMetadata): boolean {
    return this.byType.get(metatype)?.has(`${type}:${data ?? ''}`) ?? false;
  }
}
