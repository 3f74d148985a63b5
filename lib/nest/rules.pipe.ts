import { type ArgumentMetadata, Inject, Injectable, type PipeTransform, type Type } from '@nestjs/common';
import { obtain, whenReady } from '../rule/kinds.js';
import { currentRequest } from './current-request.js';
import type { ArgumentChecks } from './handlers/argument-checks.js';
import { ArgumentCompiler } from './handlers/argument-compiler.js';
import { openDelivery } from './handlers/delivery.js';
import { HookedParameters } from './handlers/hooked-parameters.js';
import { toParameter } from './handlers/parameter.js';
import { transformForDelivery } from './pipe-mode.js';

/**
 * Checks parameters by their declared types. `RulesModule` makes it the application's pipe;
 * with `globalPipe: false`, name it in `@UsePipes(RulesPipe)` or on a parameter.
 */
@Injectable()
export class RulesPipe implements PipeTransform {
  /** @internal Nest runs it for handlers, rather than the application by hand. */
  mounted = false;
  /** @internal It is among the application's global pipes. */
  isGlobal = false;
  private readonly checks = new Map<unknown, Map<string, ArgumentChecks>>();

  /** @internal */
  constructor(
    @Inject(ArgumentCompiler) private readonly compiler: ArgumentCompiler,
    @Inject(HookedParameters) private readonly hooked: HookedParameters,
  ) {}

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const compatible = this.hooked.compatiblePipeFor(metadata.metatype);
    const delivery = this.mounted ? openDelivery() : undefined;
    if (delivery !== undefined) {
      delivery.sawGlobalPipes ||= this.isGlobal;
      return compatible === undefined ? value : transformForDelivery(compatible, value, metadata);
    }
    if (compatible !== undefined) return compatible.transform(value, metadata);
    // A hooked handler knows its request and its @UseRules, which a pipe does not, and checks each value once.
    if (!this.hooked.isLeftToPipe(metadata, this.mounted)) return value;
    const args = [value];
    return whenReady(this.checksFor(metadata).enforce(args, currentRequest()), () => args[0]);
  }

  private checksFor({ type: source, metatype: type, data: name }: ArgumentMetadata): ArgumentChecks {
    const bySource = obtain(this.checks, type, () => new Map<string, ArgumentChecks>());
    return obtain(bySource, `${source}:${name ?? ''}`, () => {
      const parameter = toParameter({
        index: 0,
        title: 'RulesPipe',
        source,
        name,
        type,
        pipes: [],
        namesRulesPipe: true,
        declaration: undefined,
      });
      return this.compiler.compile(parameter ? [parameter] : [], undefined);
    });
  }
}

export function isRulesPipe(pipe: unknown): boolean {
  return (
    pipe === RulesPipe ||
    pipe instanceof RulesPipe ||
    (pipe as Type | undefined)?.prototype instanceof RulesPipe
  );
}
