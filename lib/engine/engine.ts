import { Catalogues } from '../messages/catalogues.js';
import { Renderer } from '../messages/render.js';
import { classModelOf, reachableModels } from '../model/class-model.js';
import { hasRules } from '../model/shape.js';
import { classesIn, type ValueModel } from '../model/value-model.js';
import { type Class, type Fields, obtain } from '../rule/kinds.js';
import type { ForeignOptions, Limits, ValidateOptions, ValidatorOptions } from '../rule/options.js';
import { Failure } from '../rule/outcome.js';
import type { FieldInfo, Place } from '../rule/place.js';
import type { Judge } from '../rule/rule.js';
import type { Environment, Run } from '../rule/run.js';
import { usage } from '../rule/usage.js';
import type { Result, Violation } from '../rule/violation.js';
import { Binder } from './binder.js';
import type { Binding } from './binding.js';
import { inTurn } from './check-helpers.js';
import { Checker, verifyClass } from './checker.js';
import type { Checking } from './checking.js';
import { compileValue } from './emit-value.js';
import { hasJudges } from './model-traits.js';
import { type Generated, Program } from './program.js';
import { Selection } from './selection.js';
import { readLimits, readTimeZone, verifyOptions } from './settings.js';

/** A kind of input: a class, one of its properties, or a parameter. */
export interface Target {
  readonly model: ValueModel;
  readonly place: Place;
  readonly lowerCaseKeys?: boolean;
  readonly foreign?: ForeignOptions;
  /** Replaces the check that `model` implies. */
  readonly check?: (checker: Checker, checking: Checking) => Judge;
}

/** One application's settings and compiled functions. */
export class Engine implements Environment {
  readonly limits: Limits;
  readonly timeZone: string;
  readonly clock: () => number;
  private readonly catalogues: Catalogues;
  private readonly binder: Binder;
  private readonly checker: Checker;
  private readonly renderers = new Map<string, Renderer>();
  private readonly fields = new WeakMap<object, ReadonlyMap<string, FieldInfo>>();

  constructor(
    private readonly defaults: ValidatorOptions,
    private readonly foreignDefaults: ForeignOptions = {},
  ) {
    usage.hasEngine = true;
    verifyOptions(defaults);
    this.limits = readLimits(defaults.limits);
    this.timeZone = readTimeZone(defaults.timeZone);
    const { clock } = defaults;
    this.clock = (): number => (clock === undefined ? Date.now() : Number(clock()));
    this.catalogues = new Catalogues(defaults.messages);
    this.binder = new Binder(this.limits);
    this.checker = new Checker(this.limits);
  }

  compile(target: Target, options: ValidateOptions): Program {
    verifyOptions(options);
    const {
      groups = this.foreignDefaults.groups ?? [],
      sequence = [],
      partial = false,
      coerce: fromText = false,
    } = options;
    const { unknown = this.defaults.unknown ?? 'strip', report = this.defaults.report } = options;
    const { model, place, lowerCaseKeys } = target;

    const asked = [...groups, ...sequence];
    const foreign = target.foreign ?? this.foreignOptionsFor(options);
    const binding: Binding = { fromText, unknown, partial, groups: asked, foreign, lowerCaseKeys };
    const checkings = Selection.of(groups)
      .inSequence(sequence)
      .map((selection): Checking => ({
        selection,
        reportsAll: report === 'all',
        rejectsUnknown: unknown === 'reject',
        foreign,
        partial: false,
        partialInside: partial,
        onWholeObject: true,
        ignoresClassSequence: options.sequence && true,
      }));
    // One more than is reported shows that there was more.
    const stopAt = foreign.exact ? Infinity : report === 'first' ? 1 : this.limits.maxViolations + 1;
    const program = new Program(model, this, () => this.generate(target, binding, checkings), place, stopAt);
    // Generating is most of what a class adds to start-up, so it waits for the first input if no mistake can hide in it.
    if (hasJudges(model)) program.generate();
    else reachableModels(classesIn(model)).forEach(verifyClass);
    return program;
  }

  private generate(target: Target, binding: Binding, checkings: readonly Checking[]): Generated {
    const passes = checkings.map(
      (checking) =>
        target.check?.(this.checker, checking) ?? compileValue(this.checker, target.model, checking),
    );
    // A schema in one pass may replace the root for the next.
    const check = inTurn(
      passes.map((pass, index): Judge => (index === 0 ? pass : (_value, run, at) => pass(run.root, run, at))),
    );
    return { bind: this.binder.forValue(target.model, binding), check };
  }

  /** What a call's options mean for class-validator's decorators. */
  foreignOptionsFor(options: ValidateOptions): ForeignOptions {
    const {
      groups = this.foreignDefaults.groups ?? [],
      sequence = [],
      report = this.defaults.report,
    } = options;
    const { stopAtFirstError = report !== 'all' } = this.foreignDefaults;
    return { ...this.foreignDefaults, stopAtFirstError, groups: [...groups, ...sequence] };
  }

  resultOf<T>(run: Run): Result<T> {
    if (run.outcome === undefined) return { ok: true, value: run.root as T };
    const { maxViolations } = this.limits;
    const violations = this.violationsOf(run, Math.min(run.stopAt, maxViolations));
    const isCut = run.outcome.failed > maxViolations && run.stopAt > 1;
    return isCut ? { ok: false, violations, truncated: true } : { ok: false, violations };
  }

  violationsOf(run: Run, most = Infinity): Violation[] {
    const { locale } = run;
    const isRow = run.series?.countsRows === true;
    const renderer = obtain(
      this.renderers,
      isRow ? `${locale} rows` : locale,
      () => new Renderer(this.catalogues.phrasebook(locale), this, isRow),
    );
    const violations: Violation[] = [];
    for (const entry of run.outcome?.entries ?? []) {
      if (entry instanceof Failure && violations.push(renderer.violationOf(entry)) === most) break;
    }
    return violations;
  }

  localeOf({ options, request }: Run): string {
    const wanted = options.locale ?? this.defaults.locale;
    if (wanted === 'auto') return this.catalogues.negotiate(acceptLanguageOf(request));
    if (typeof wanted !== 'function') return this.catalogues.negotiate(wanted);
    const chosen: unknown = request === undefined ? undefined : wanted(request);
    return this.catalogues.negotiate(typeof chosen === 'string' ? chosen : undefined);
  }

  fieldOf(owner: object, key: string): FieldInfo | undefined {
    const prototype = Object.getPrototypeOf(owner) as { constructor?: Class } | null;
    if (prototype === null) return undefined;
    let fields = this.fields.get(prototype);
    if (fields === undefined) {
      const properties = hasRules(prototype.constructor)
        ? classModelOf(prototype.constructor).properties
        : [];
      this.fields.set(prototype, (fields = new Map(properties.map(({ field }) => [field.key, field]))));
    }
    return fields.get(key);
  }
}

function acceptLanguageOf(request: unknown): string | undefined {
  // A gateway's socket keeps the headers in its handshake.
  const carrier = request as { headers?: Fields; handshake?: { headers?: Fields } } | undefined;
  const header = (carrier?.handshake?.headers ?? carrier?.headers)?.['accept-language'];
  return typeof header === 'string' ? header : undefined;
}
