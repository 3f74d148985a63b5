import { type ArgumentMetadata, Inject, Injectable, type PipeTransform, type Type } from '@nestjs/common';
import { Engine } from '../engine/engine.js';
import { whenReady } from '../rule/kinds.js';
import { currentRequest } from './current-request.js';
import { HookedParameters } from './handlers/hooked-parameters.js';
import { ParameterCheck, refuseIfBroken } from './handlers/parameter-check.js';
import { toParameter } from './handlers/parameter.js';
import { Refusals } from './refusals.js';
import { hasFormBody, RequestCaller } from './transport.js';
import { ValidatorRegistry } from './validator.registry.js';

/**
 * Checks parameters by their declared types. `RulesModule` makes it the application's pipe;
 * with `globalPipe: false`, name it in `@UsePipes(RulesPipe)` or on a parameter.
 */
@Injectable()
export class RulesPipe implements PipeTransform {
  /** @internal Nest runs it for handlers, rather than the application by hand. */
  mounted = false;
  private readonly checks = new Map<unknown, Map<string, ParameterCheck | undefined>>();

  /** @internal */
  constructor(
    @Inject(Engine) private readonly engine: Engine,
    @Inject(ValidatorRegistry) private readonly registry: ValidatorRegistry,
    @Inject(Refusals) private readonly refusals: Refusals,
    @Inject(HookedParameters) private readonly hooked: HookedParameters,
  ) {}

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    // A hooked handler knows its request and its @UseRules, which a pipe does not, and checks each value once.
    if (metadata.type === 'custom' || (this.mounted && this.hooked.has(metadata))) return value;
    const check = this.checkFor(metadata);
    if (check === undefined) return value;

    const incoming = currentRequest();
    const caller = new RequestCaller(this.registry.sourceFor(), incoming);
    const run = check.start(value, caller, incoming !== undefined && hasFormBody(incoming));
    return whenReady(refuseIfBroken([check], [run], this.refusals, incoming), () => run.root);
  }

  private checkFor({
    type: source,
    metatype: type,
    data: name,
  }: ArgumentMetadata): ParameterCheck | undefined {
    const checks = this.checks.get(type) ?? new Map<string, ParameterCheck | undefined>();
    const key = `${source}:${name ?? ''}`;
    if (!checks.has(key)) {
      const parameter = toParameter({
        index: 0,
        title: 'RulesPipe',
        source,
        name,
        type,
        pipes: [],
        declaration: undefined,
      });
      this.checks.set(type, checks.set(key, parameter && new ParameterCheck(parameter, this.engine)));
    }
    return checks.get(key);
  }
}

export function isRulesPipe(pipe: unknown): boolean {
  return (
    pipe === RulesPipe ||
    pipe instanceof RulesPipe ||
    (pipe as Type | undefined)?.prototype instanceof RulesPipe
  );
}
