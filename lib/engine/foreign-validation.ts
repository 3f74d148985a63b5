import { NOT_WHITELISTED, UNKNOWN_VALUE } from '../foreign/object-check.js';
import { asJudged } from '../foreign/property-check.js';
import { modelValue } from '../model/value-model.js';
import { ValidatorError } from '../rule/errors.js';
import { type Fields, type MaybePromise, obtain } from '../rule/kinds.js';
import type { ForeignOptions } from '../rule/options.js';
import type { Failure } from '../rule/outcome.js';
import { Place } from '../rule/place.js';
import type { Caller, Run } from '../rule/run.js';
import type { Engine, Target } from './engine.js';
import type { Program } from './program.js';
import { settle } from './settle.js';
import { INPUT_LABEL } from './targets.js';

/** The fields of class-validator's `ValidationError`. */
export interface ForeignError {
  target?: object;
  value?: unknown;
  property: string;
  children?: ForeignError[];
  constraints?: Record<string, string>;
  contexts?: Record<string, unknown>;
}

/** class-validator's `ValidatorOptions`. */
export interface ForeignValidatorOptions extends ForeignOptions {
  validationError?: { target?: boolean; value?: boolean };
}

const ANY_OBJECT: Target = {
  model: modelValue([], {}),
  place: Place.root({ key: '', name: '', label: INPUT_LABEL }),
  check: (checker, checking) => checker.byClassOfValue({ ...checking, onWholeObject: false }),
};

/** Checks objects as class-validator does, in place, and reports in its form. */
export class ForeignValidation {
  private readonly programs = new Map<string, Program>();
  private readonly byOptions = new WeakMap<object, Program>();

  constructor(
    private readonly engine: Engine,
    private readonly makeError: () => ForeignError,
  ) {}

  /** Gives a promise only if some constraint does. `options` must not change between calls. */
  validate(
    object: object,
    options: Readonly<ForeignValidatorOptions>,
    caller: Caller,
  ): MaybePromise<ForeignError[]> {
    const run = obtain(this.byOptions, options, () => this.programFor(options)).inspect(object, {}, caller);
    const settled = run.outcome?.waiting ? settle([run], !options.ignoresAsync) : undefined;
    if (settled === undefined) return this.errorsOf(run, options);
    return settled.then(
      () => this.errorsOf(run, options),
      (error: unknown) => Promise.reject(error instanceof ValidatorError ? (error.cause ?? error) : error),
    );
  }

  private programFor(given: ForeignValidatorOptions): Program {
    const options = { ...pickForeignOptions(given), exact: true, ignoresAsync: given.ignoresAsync };
    return obtain(this.programs, JSON.stringify(options), () =>
      this.engine.compile(
        { ...ANY_OBJECT, foreign: options },
        { groups: options.groups, report: options.stopAtFirstError ? 'property' : 'all', unknown: 'keep' },
      ),
    );
  }

  private errorsOf(run: Run, options: ForeignValidatorOptions): ForeignError[] {
    if (run.outcome === undefined) return [];
    const { target: withTarget = true, value: withValue = true } = options.validationError ?? {};
    const make = (target: unknown, value: unknown, property: string): ForeignError =>
      Object.assign(this.makeError(), withTarget && { target }, withValue && { value }, {
        property,
        children: [],
      });

    const root: Node = { error: { property: '', children: [] }, value: run.root, below: new Map() };
    const violations = this.engine.violationsOf(run);
    run.outcome.failures.forEach((failure, index) => {
      const node = nodeAt(root, failure.place, failure, make);
      const { code, message, payload } = violations[index];
      let { error } = node;
      if (failure.rule === UNKNOWN_VALUE || node === root) {
        // About the object as a whole, which has no error of its own.
        error = Object.assign(this.makeError(), withTarget && { target: node.value }, {
          value: undefined,
          property: failure.rule === UNKNOWN_VALUE ? undefined : '',
          children: [],
        });
        node.error.children?.push(error);
      }
      if (code === NOT_WHITELISTED) error.children = undefined;
      (error.constraints ??= {})[code] = message;
      if (payload !== undefined) (error.contexts ??= {})[code] = payload;
    });
    return root.error.children ?? [];
  }
}

export function pickForeignOptions(given: ForeignOptions): ForeignOptions {
  const { groups, always, strictGroups, skipMissingProperties, skipNullProperties, skipUndefinedProperties } =
    given;
  const { dismissDefaultMessages, stopAtFirstError, whitelist, forbidNonWhitelisted, forbidUnknownValues } =
    given;
  return {
    ...{ groups, always, strictGroups, skipMissingProperties, skipNullProperties, skipUndefinedProperties },
    ...{ dismissDefaultMessages, stopAtFirstError, whitelist, forbidNonWhitelisted, forbidUnknownValues },
  };
}

interface Node {
  readonly error: ForeignError;
  readonly value: unknown;
  readonly below: Map<unknown, Node>;
  /** For a `Set`, whose items are known by position. */
  readonly items?: readonly unknown[];
}

/** The error for a place, made along with those above it. */
function nodeAt(
  root: Node,
  place: Place,
  failure: Failure,
  make: (target: unknown, value: unknown, property: string) => ForeignError,
): Node {
  if (place.up === undefined) return root;
  const above = nodeAt(root, place.up, failure, make);
  const key = place.isItem ? place.step : place.field.key;
  return obtain(above.below, key, () => {
    const target = place.isItem ? above.value : place.owner;
    const value =
      place === failure.place && failure.value !== undefined
        ? failure.value
        : asJudged(valueIn(place.isItem ? (above.items ?? target) : target, key));
    const error = make(target, value, String(key));
    above.error.children?.push(error);
    return { error, value, below: new Map(), items: value instanceof Set ? [...value] : undefined };
  });
}

function valueIn(holder: unknown, key: unknown): unknown {
  if (holder instanceof Map) return holder.get(key);
  return (holder as Fields | undefined)?.[key as string];
}
