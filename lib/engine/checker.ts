import { objectPrelude } from '../foreign/object-check.js';
import { conditionsIn } from '../foreign/property-check.js';
import { declarationsOf, IF_SENT } from '../foreign/storage.js';
import { type ClassModel, classModelOf, isRecursive, type PropertyModel } from '../model/class-model.js';
import { hasRules } from '../model/shape.js';
import { verifySiblings } from '../model/siblings.js';
import { locating } from '../rule/errors.js';
import { type Class, obtain } from '../rule/kinds.js';
import type { ForeignOptions, Limits } from '../rule/options.js';
import { fail, ifPassed } from '../rule/outcome.js';
import type { Judge } from '../rule/rule.js';
import {
  addUnknownKeys,
  type CheckObject,
  inTurn,
  isUntransformable,
  judgeIfPassed,
  pastLimit,
  UNTRANSFORMABLE,
} from './check-helpers.js';
import { emitFailure, type Site } from './emit-rule.js';
import type { Checking, ClassChecks } from './checking.js';
import { compileValue, ValueEmitter } from './emit-value.js';
import { FunctionCache } from './function-cache.js';
import { isFlat } from './model-traits.js';
import { type Lines, quote, readProperty, Source } from '../rule/source.js';

/** The object's own place, made on first use. */
const HERE = '(here ??= step === undefined ? above : above.item(step))';

/** Generates the second pass, which judges a bound object and changes nothing. */
export class Checker implements ClassChecks {
  private readonly classes = new FunctionCache<CheckObject>();

  constructor(readonly limits: Limits) {}

  forClass(type: Class, checking: Checking): CheckObject {
    const { selection, ...flags } = checking;
    return this.classes.get(type, selection.key + JSON.stringify(flags), () => {
      const model = classModelOf(type);
      verifyClass(model);
      const passes = selection.inSequence(checking.ignoresClassSequence ? undefined : model.sequence);
      return passes
        .map((pass) =>
          this.generate(model, { ...checking, selection: pass, ignoresClassSequence: undefined }),
        )
        .reduceRight(
          (rest, check) => (object, run, above, step) =>
            ifPassed(check(object, run, above, step), () => rest(object, run, above, step)),
        );
    });
  }

  /** As class-validator nests: by the class that the object turns out to have. */
  byClassOfValue(checking: Checking): Judge {
    const checks = new WeakMap<Class, CheckObject | null>();
    return (value, run, place) => {
      const { constructor } = value as object;
      const type = (typeof constructor === 'function' ? constructor : Object) as Class;
      const check = obtain(checks, type, () =>
        checking.foreign.exact || hasRules(type) ? this.forClass(type, checking) : null,
      );
      return check === null || place.isInside(value as object)
        ? undefined
        : check(value as object, run, place);
    };
  }

  /** Checks some properties of an object, and nothing else about it. */
  forProperties(model: ClassModel, properties: readonly PropertyModel[], checking: Checking): Judge {
    const source = new Source();
    return source.build('object, run, here', [
      'let outcome, verdict;',
      properties.map((property) => this.emitProperty(source, model, property, checking, 'here')),
      'return outcome;',
    ]);
  }

  private generate(model: ClassModel, checking: Checking): CheckObject {
    const source = new Source();
    const { maxDepth } = this.limits;
    const tooDeep = source.ref(pastLimit('tooDeep', maxDepth));
    const { foreign } = checking;
    const inOrder = foreign.exact ? inForeignOrder(model, foreign) : model.properties;
    const prelude =
      foreign.exact &&
      objectPrelude(
        inOrder.map(({ field }) => field.key),
        foreign,
      );
    const afterwards = this.judgeSoundObject(model, checking);
    const check = source.build<CheckObject>('object, run, above, step', [
      'let outcome, verdict, here;',
      isRecursive(model.type) && [
        'if (above.isInside(object)) return undefined;',
        'if (!run.isCopy) run.walk(object, 1);',
      ],
      `if (above.depth >= ${maxDepth}) return ${source.ref(fail)}(${tooDeep}, undefined, ${HERE});`,
      prelude && `outcome = ${source.ref(prelude)}(object, run, ${HERE});`,
      inOrder
        .filter((property) => !isOwnGetter(property))
        .map((property) => this.emitProperty(source, model, property, checking, HERE)),
      checking.rejectsUnknown &&
        `if (run.notes !== undefined) outcome = ${source.ref(addUnknownKeys)}(outcome, object, run, ${HERE});`,
      afterwards === undefined
        ? 'return outcome;'
        : `return ${source.ref(judgeIfPassed)}(outcome, ${source.ref(afterwards)}, object, run, ${HERE});`,
    ]);
    return !prelude && afterwards === undefined && isFlat(model)
      ? this.withShortcut(check, model, checking)
      : check;
  }

  /** Without the code that reports failures, a check is small enough for V8 to inline into the loop over a list. */
  private withShortcut(check: CheckObject, model: ClassModel, checking: Checking): CheckObject {
    const source = new Source();
    const fails = this.forProperties(model, model.properties, { ...checking, asCondition: true });
    return source.build('object, run, above, step', [
      `if (above.depth < ${this.limits.maxDepth} && run.notes === undefined && ${source.ref(fails)}(object, run) === undefined) return undefined;`,
      `return ${source.ref(check)}(object, run, above, step);`,
    ]);
  }

  /** Getters and class-level rules read several properties, so they run only once all of those have passed. */
  private judgeSoundObject(model: ClassModel, checking: Checking): Judge | undefined {
    const judges: Judge[] = [];
    const getters = model.properties.filter(isOwnGetter);
    if (getters.length > 0) judges.push(this.forProperties(model, getters, checking));
    if (model.whole.rules.some((rule) => rule.behaviour.kind !== 'marker' && checking.selection.runs(rule))) {
      const whole: Checking = { ...checking, onWholeObject: true, keepsValue: true };
      judges.push(locating(model.type.name, () => compileValue(this, model.whole, whole)));
    }
    return judges.length > 0 ? inTurn(judges) : undefined;
  }

  private emitProperty(
    source: Source,
    model: ClassModel,
    property: PropertyModel,
    checking: Checking,
    here: string,
  ): Lines {
    const { field, transformation } = property;
    const value = source.name('value');
    const place = `${here}.property(object, ${source.ref(field)})`;
    const slot = `object, ${quote(field.key)}`;
    const partial = checking.partial || property.partial;
    const own = { ...checking, partial, ...(property.computed && { keepsValue: true }) };
    const guard = (site: Site): Lines =>
      (transformation.transforms.length > 0 || property.hasSetter) &&
      `if (${source.ref(isUntransformable)}(object, ${quote(field.key)}, run)) ${emitFailure(site, UNTRANSFORMABLE, true)}`;

    // `ValidateIf` switches off the whole property, our rules included.
    const declarations = property.hasOwnRules
      ? declarationsOf(model.type, checking.foreign).get(field.key)
      : undefined;
    const conditions = conditionsIn(
      declarations?.filter(({ name }) => name !== 'isOptional' && name !== IF_SENT) ?? [],
    );

    return locating(`${model.type.name}.${field.key}`, () => [
      `const ${value} = ${readProperty('object', field.key)};`,
      partial && `if (${value} !== undefined)`,
      conditions.map((condition) => `if (${source.ref(condition)}(object, ${value}))`),
      '{',
      new ValueEmitter(source, this, property.value, own, { value, place, slot, guard }).emit(
        'outcome',
        'return outcome;',
      ),
      '}',
    ]);
  }
}

function isOwnGetter({ computed, hasOwnRules }: PropertyModel): boolean {
  return computed && hasOwnRules;
}

/** The properties with rules in force: those that class-validator knows in its order, then ours. */
function inForeignOrder({ type, properties }: ClassModel, options: ForeignOptions): PropertyModel[] {
  const known = [...declarationsOf(type, options).keys()].flatMap((key) =>
    properties.filter(({ field }) => field.key === key),
  );
  return [...new Set([...known, ...properties.filter(({ hasOwnRules }) => hasOwnRules)])];
}

export function verifyClass({ type, properties, whole }: ClassModel): void {
  for (const { field, value } of properties) {
    locating(`${type.name}.${field.key}`, () => verifySiblings(value.rules, type, false));
  }
  locating(type.name, () => verifySiblings(whole.rules, type, true));
}
