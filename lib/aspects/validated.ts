import { Inject, Injectable, Logger } from '@nestjs/common';
import { concatMap, isObservable } from 'rxjs';
import { Valid } from '../catalog/valid.js';
import { hasRules } from '../model/shape.js';
import { currentRequest } from '../nest/current-request.js';
import type { ArgumentChecks } from '../nest/handlers/argument-checks.js';
import { ArgumentCompiler } from '../nest/handlers/argument-compiler.js';
import { VALIDATED } from '../nest/handlers/handler-pipes.js';
import type { Parameter } from '../nest/handlers/parameter.js';
import { CATCHES_UNIQUE } from '../nest/unique-violations.js';
import { isRule, nodeOf } from '../rule/create-rule.js';
import { locating, RulesConfigError } from '../rule/errors.js';
import { type Class, isThenable, type MaybePromise, obtain, whenReady } from '../rule/kinds.js';
import { throwMistakes } from '../rule/nodes.js';
import type { AnyRule, RuleNode } from '../rule/rule.js';
import type { Violation } from '../rule/violation.js';
import type { Aspect, AspectCall, AspectSite } from './aspect.js';
import { type AspectDecorator, defineAspect } from './define-aspect.js';
import { argumentLimitOf, parametersOf, typesOf } from './method-parameters.js';
import { toObservable } from './return-shape.js';

/** The options of `@Validated`. */
export interface ValidatedOptions {
  /** Rules for the array of all arguments, once each has passed. */
  args?: AnyRule | readonly AnyRule[];
  /** Rules, or a class, for the result: awaited, or each value of an Observable. Their failure is a server fault. */
  returns?: AnyRule | readonly AnyRule[] | Class;
}

/** A `@Validated` method returned what its own rules forbid: a server fault. */
export class InvalidResultError extends Error {
  override readonly name = 'InvalidResultError';
  declare readonly violations: Violation[];

  constructor(method: string, violations: Violation[]) {
    super(
      `${method} returned an invalid result: ${violations.map(({ path, code }) => (path === '' ? code : `${path} (${code})`)).join(', ')}`,
    );
    Object.defineProperty(this, 'violations', { value: violations });
  }
}

interface Compiled {
  readonly parameters: ArgumentChecks;
  readonly argumentLimit: number;
  readonly catchesUnique: boolean;
  readonly list: ArgumentChecks | undefined;
  readonly result: ArgumentChecks | undefined;
}

@Injectable()
export class ValidatedAspect implements Aspect<ValidatedOptions> {
  private readonly compiled = new WeakMap<AspectSite, Map<ValidatedOptions, Compiled>>();

  constructor(@Inject(ArgumentCompiler) private readonly compiler: ArgumentCompiler) {}

  prepare(site: AspectSite, options: ValidatedOptions): void {
    const { parameters, list, result } = this.checksFor(site, options);
    for (const checks of [parameters, list, result]) checks?.verify();
    if (typesOf(site) !== undefined || site.origin.body.length === 0) return;
    new Logger('RulesModule').warn(
      `${site.type.name}.${site.method} is not checked: TypeScript records types only for a decorated method. Put @Validated() on it.`,
    );
  }

  around({ args, site, proceed }: AspectCall, options: ValidatedOptions): unknown {
    const { parameters, argumentLimit, catchesUnique, list, result } = this.checksFor(site, options);
    if (args.length > argumentLimit) {
      throw new RulesConfigError(
        `${site.type.name}.${site.method}: only the first value of a rest parameter would be checked. Take an array.`,
      );
    }
    const incoming = currentRequest();
    const checked = whenReady(parameters.enforce(args, incoming), () => list?.enforce([args], incoming));
    return whenReady(checked, () => {
      const returned: unknown = catchesUnique
        ? parameters.catchingUnique(args, incoming, proceed)
        : proceed();
      if (result === undefined) return returned;
      const verify = (value: unknown): MaybePromise<unknown> => {
        if (isObservable(value)) return value.pipe(concatMap((each) => toObservable(verify(each))));
        return whenReady(result.collect([value], incoming), (violations) => {
          if (violations.length > 0)
            throw new InvalidResultError(`${site.type.name}.${site.method}`, violations);
          return value;
        });
      };
      return isThenable(returned) ? Promise.resolve(returned).then(verify) : verify(returned);
    });
  }

  private checksFor(site: AspectSite, options: ValidatedOptions): Compiled {
    const byOptions = obtain(this.compiled, site, () => new Map<ValidatedOptions, Compiled>());
    return obtain(byOptions, options, () => {
      const compile = (parameters: Parameter[]): ArgumentChecks =>
        this.compiler.compile(parameters, site.module);
      const whole = (what: string, rules: ValidatedOptions['returns']): ArgumentChecks | undefined =>
        rules && compile([wholeValue(`${site.type.name}.${site.method}, ${what}`, rules)]);
      // A handler's own hook checks its parameters, and so does only the first of two @Validated.
      const isFirst = !site.isHandler && byOptions.size === 0;
      const parameters = isFirst ? parametersOf(site) : [];
      return {
        parameters: compile(parameters),
        argumentLimit: argumentLimitOf(site, parameters),
        catchesUnique:
          isFirst && Reflect.hasMetadata(CATCHES_UNIQUE, site.type.prototype as object, site.method),
        list: whole('args', options.args),
        result: whole('returns', options.returns),
      };
    });
  }
}

const validated = defineAspect(ValidatedAspect, {
  stage: 'validation',
  needsRequest: false,
  name: '@Validated',
});

/** Enforces the DTO types and `@UseRules` of a provider's method, or of all methods of a class. */
export function Validated(options: ValidatedOptions = {}): AspectDecorator {
  return ((target: object, key?: string, descriptor?: PropertyDescriptor): void => {
    Reflect.defineMetadata(VALIDATED, true, target, key as string);
    (validated({ ...options }) as (...args: unknown[]) => void)(target, key, descriptor);
  }) as AspectDecorator;
}

function wholeValue(title: string, given: NonNullable<ValidatedOptions['returns']>): Parameter {
  const rules: RuleNode[] = locating(title, () => {
    const nodes = [given]
      .flat()
      .map((each) => nodeOf(!isRule(each) && hasRules(each) ? Valid(() => each) : each));
    throwMistakes(nodes);
    return nodes;
  });
  const declaration = { rules, options: {} };
  return {
    index: 0,
    title,
    name: undefined,
    type: undefined,
    declaration,
    source: undefined,
    pipes: [],
    beforePipes: false,
    asItIs: true,
  };
}
