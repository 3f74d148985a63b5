import { awaiting } from '../rule/awaiting.js';
import { type Class, countItems, isAbsent } from '../rule/kinds.js';
import type { ForeignOptions } from '../rule/options.js';
import { add, after, fail, merge, type Outcome } from '../rule/outcome.js';
import type { Place } from '../rule/place.js';
import type { Judge, JudgeScope, RuleNode } from '../rule/rule.js';
import type { Run } from '../rule/run.js';
import { ConstraintCheck, foreignWording } from './constraint-check.js';
import { fillTokens } from './message.js';
import { type Condition, constraintsOf, type Declaration, declarationsOf } from './storage.js';

const whenResolved = awaiting('promiseValidation');

const resolvedValues = new WeakMap<Promise<unknown>, unknown>();

/** What was judged: under `ValidatePromise`, not the promise but its result. */
export function asJudged(value: unknown): unknown {
  return value instanceof Promise && resolvedValues.has(value) ? resolvedValues.get(value) : value;
}

/** The rule that stands for all class-validator decorators of one property. */
export function foreignRule(type: Class, key: string, cascades: boolean): RuleNode {
  const declared = declarationsOf(type).get(key) ?? [];
  const build = (scope: JudgeScope): Judge => {
    const declarations = declarationsOf(type, scope.foreign).get(key) ?? [];
    const check = new PropertyCheck(
      type.name,
      declarations.filter((each) => cascades || each.type !== 'nestedValidation'),
      scope,
    );
    return (value, run, place) => check.judge(place.owner as object, value, run, place);
  };
  return {
    name: 'classValidator',
    params: {
      constraints: declared.map(
        (each) => each.name ?? constraintsOf(each.constraintCls)[0]?.name ?? each.type,
      ),
    },
    settings: declared,
    groups: [],
    judgesAbsent: true,
    behaviour: { kind: 'judge', build },
  };
}

/** `instanceof` is quick, but misses the objects of other realms. */
function isObjectWithPrototype(value: unknown): value is object {
  return value instanceof Object || (Object(value) === value && Object.getPrototypeOf(value) !== null);
}

export function conditionsIn(declarations: readonly Declaration[]): Condition[] {
  return declarations
    .filter(({ type }) => type === 'conditionalValidation')
    .map(({ constraints }) => constraints?.[0] as Condition);
}

/** Gives those decorators their own meaning: nothing is required or typed unless one of them says so. */
class PropertyCheck {
  private readonly options: ForeignOptions;
  private readonly conditions: readonly Condition[];
  private readonly defined: readonly ConstraintCheck[];
  private readonly all: readonly ConstraintCheck[];
  private readonly nested: readonly Declaration[];
  private readonly awaitsValue: boolean;

  constructor(
    targetName: string,
    private readonly declarations: readonly Declaration[],
    private readonly scope: JudgeScope,
  ) {
    const options = (this.options = scope.foreign);
    // class-validator runs decorators bottom to top. Where only the first failure is shown, ours is the order to expect.
    const ordered = options.exact || !options.stopAtFirstError ? declarations : [...declarations].reverse();
    const checksOf = (type: Declaration['type']): ConstraintCheck[] =>
      ordered
        .filter((declaration) => declaration.type === type)
        .flatMap((declaration) =>
          constraintsOf(declaration.constraintCls)
            .filter((constraint) => !(constraint.async && options.ignoresAsync))
            .map(
              (constraint) =>
                new ConstraintCheck(
                  targetName,
                  declaration,
                  constraint,
                  (code) => this.contextOf(code),
                  options,
                ),
            ),
        );
    this.conditions = conditionsIn(declarations);
    this.defined = checksOf('isDefined');
    this.all = [...this.defined, ...checksOf('customValidation')];
    this.nested = declarations.filter(({ type }) => type === 'nestedValidation');
    this.awaitsValue = declarations.some(({ type }) => type === 'promiseValidation');
  }

  judge(object: object, value: unknown, run: Run, place: Place): Outcome {
    const limit = run.notes?.get(object)?.pastLimit?.get(place.field.key);
    if (limit !== undefined) return fail(limit, undefined, place);
    if (!this.awaitsValue || !(value instanceof Promise)) return this.judgeValue(object, value, run, place);
    return this.options.ignoresAsync ? undefined : this.judgePromised(object, value, run, place);
  }

  private judgePromised(object: object, promise: Promise<unknown>, run: Run, place: Place): Outcome {
    return whenResolved(promise, run, place, (resolved) => {
      resolvedValues.set(promise, resolved);
      return this.judgeValue(object, resolved, run, place);
    });
  }

  private judgeValue(object: object, value: unknown, run: Run, place: Place): Outcome {
    let applies = true;
    for (const condition of this.conditions) applies = Boolean(condition(object, value)) && applies;
    if (!applies) return undefined;

    let outcome: Outcome;
    let later: Outcome;
    const isSkipped = isAbsent(value) && this.skips(value);
    for (const check of isSkipped ? this.defined : this.all) {
      if (outcome !== undefined && this.options.stopAtFirstError) break;
      const { validateIf } = check.declaration;
      const found =
        validateIf === undefined || validateIf(object, value)
          ? check.judge(object, value, run, place)
          : undefined;
      if (found === undefined) continue;
      if (found.waiting) later = merge(later, found);
      else outcome = merge(outcome, found);
    }
    if (later !== undefined && this.options.stopAtFirstError && !this.options.exact)
      return outcome ?? this.firstOrNested(later, value, run, place);
    if (this.nested.length > 0 && !(outcome !== undefined && this.options.stopAtFirstError)) {
      outcome = merge(outcome, this.descend(value, run, place, 0));
    }
    return merge(outcome, later);
  }

  /** class-validator lets every awaited failure through `stopAtFirstError`; our `report` promises one. */
  private firstOrNested(awaited: Outcome, value: unknown, run: Run, place: Place): Outcome {
    return after(awaited, (settled) => {
      if (settled !== undefined) return add(undefined, settled.failures[0]);
      return this.nested.length > 0 ? this.descend(value, run, place, 0) : undefined;
    });
  }

  private skips(absent: null | undefined): boolean {
    const { skipMissingProperties, skipNullProperties, skipUndefinedProperties } = this.options;
    return (
      skipMissingProperties === true ||
      (absent === null ? skipNullProperties : skipUndefinedProperties) === true
    );
  }

  private descend(value: unknown, run: Run, place: Place, levels: number): Outcome {
    if (value === undefined || (value === null && this.skips(value))) return undefined;
    const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
    const { maxDepth, maxItems } = run.environment.limits;
    const size = isCollection ? countItems(value) : 1;
    if (size > maxItems) return fail({ name: 'tooLarge', params: { max: maxItems } }, undefined, place);
    if (!run.isCopy && typeof value === 'object' && value !== null) run.walk(value, size);
    if (!isCollection && isObjectWithPrototype(value)) return this.scope.checkObject(value, run, place);
    if (isCollection && levels >= maxDepth)
      return fail({ name: 'tooDeep', params: { max: maxDepth } }, undefined, place);
    if (!isCollection) {
      const {
        message = '',
        propertyName: property,
        target: object,
      } = this.nested[this.options.stopAtFirstError ? 0 : this.nested.length - 1];
      const text = fillTokens(message, {
        targetName: 'Function',
        property,
        object,
        value,
        constraints: undefined,
      });
      return fail(foreignWording('nestedValidation', text, this.contextOf('nestedValidation')), value, place);
    }
    let outcome: Outcome;
    for (const [key, item] of (value instanceof Set ? [...value] : value).entries()) {
      outcome = merge(outcome, this.descend(item, run, place.item(key), levels + 1));
      if (outcome !== undefined && outcome.failed >= run.stopAt) break;
    }
    return outcome;
  }

  /** All decorators of one kind pool their contexts. */
  private contextOf(code: string): object | undefined {
    const contexts = this.declarations
      .filter(
        (each) =>
          each.context &&
          ((each.type === 'customValidation' && constraintsOf(each.constraintCls)[0]?.name) || each.type) ===
            code,
      )
      .map(({ context }) => context);
    return contexts.length === 0 ? undefined : (Object.assign({}, ...contexts) as object);
  }
}
