import { type ArgumentMetadata, Inject, Injectable } from '@nestjs/common';
import { usesOwnRules } from '../../model/class-model.js';
import { hasRules } from '../../model/shape.js';
import { obtain } from '../../rule/kinds.js';
import { PIPE_MODE, type PipeMode } from '../pipe-mode.js';

/** Shares out the parameters between `RulesPipe`, the handlers' own hooks and, if there is one, the compatible pipe. */
@Injectable()
export class HookedParameters {
  private readonly byType = new Map<unknown, Set<string>>();
  private readonly customForPipe = new Set<unknown>();
  private readonly movedOver = new Map<unknown, boolean>();

  constructor(@Inject(PIPE_MODE) private readonly mode: PipeMode | null) {}

  add(type: unknown, source: string, name: string | undefined): void {
    obtain(this.byType, type, () => new Set<string>()).add(`${source}:${name ?? ''}`);
  }

  /** Takes a class from the compatible pipe for all handlers, since a pipe cannot tell one from another. */
  moveOver(type: unknown): void {
    if (hasRules(type)) this.movedOver.set(type, true);
  }

  has({ metatype, type, data }: ArgumentMetadata): boolean {
    return this.byType.get(metatype)?.has(`${type}:${data ?? ''}`) ?? false;
  }

  /** A custom decorator that no hook checks keeps its check under `validateCustomDecorators` when its class moves over. */
  addUnhookedCustom(type: unknown): void {
    if (this.mode?.checksCustomDecorators) this.customForPipe.add(type);
  }

  isLeftToPipe(metadata: ArgumentMetadata, isMounted: boolean): boolean {
    if (metadata.type === 'custom') return this.customForPipe.has(metadata.metatype);
    return !(isMounted && this.has(metadata));
  }

  /** The compatible pipe, if parameters of this type are left to it. */
  compatiblePipeFor(type: unknown): PipeMode | undefined {
    if (this.mode === null) return undefined;
    return obtain(this.movedOver, type, () => hasRules(type) && usesOwnRules(type)) ? undefined : this.mode;
  }
}
