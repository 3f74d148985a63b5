import { declarationsOf, IF_SENT } from '../foreign/storage.js';
import { ownDeclarations } from '../rule/declarations.js';
import { locating } from '../rule/errors.js';
import type { Class, Fields } from '../rule/kinds.js';
import { allNodes, flatten, marksOf, throwMistakes } from '../rule/nodes.js';
import type { FieldInfo } from '../rule/place.js';
import type { RuleNode } from '../rule/rule.js';
import { foreignValue, withForeignRules } from './foreign-value.js';
import { lineageOf } from './lineage.js';
import { mappedRules, type RuleSet } from './mapped-rules.js';
import { type Transformation, transformationOf, transformedKeys, typesNamedBy } from './transformer.js';
import { probe, refuseLostType, typingOf } from './typing.js';
import { classesIn, modelValue, type ValueModel } from './value-model.js';

export interface PropertyModel {
  readonly field: FieldInfo;
  readonly value: ValueModel;
  /** A getter: checked, never bound. */
  readonly computed: boolean;
  readonly hasSetter: boolean;
  /** It comes from a partial class: left out, it is not looked at. */
  readonly partial: boolean;
  /** Whose decorators it has, class-transformer's aside. */
  readonly hasOwnRules: boolean;
  readonly hasForeignRules: boolean;
  readonly transformation: Transformation;
}

/** What a class declares, merged with its parents and class-transformer's metadata. */
export interface ClassModel {
  readonly type: Class;
  readonly properties: readonly PropertyModel[];
  /** Unknown keys to class-validator's whitelist. Where those are kept, class-transformer's decorators hold for them. */
  readonly transformedOnly: readonly PropertyModel[];
  /** The class-level rules. */
  readonly whole: ValueModel;
  /** An instance as the constructor leaves it. */
  defaults(): Fields;
  readonly label?: string;
  readonly sequence?: readonly string[];
}

// A model depends on nothing but its class, so applications can share it.
const models = new WeakMap<Class, ClassModel>();

export function classModelOf(type: Class): ClassModel {
  let model = models.get(type);
  if (model === undefined) models.set(type, (model = buildModel(type)));
  return model;
}

/** The models of these classes and of all that can be nested in them. */
export function reachableModels(types: readonly Class[]): ClassModel[] {
  const found = new Set(types);
  for (const type of found) nestedClasses(type).forEach((nested) => found.add(nested));
  return [...found].map(classModelOf);
}

export function isRecursive(type: Class): boolean {
  return reachableModels(nestedClasses(type)).some((model) => model.type === type);
}

/** Whether it, or a class that it names, has a rule of ours. It builds no model, so it finds no mistakes. */
export function usesOwnRules(type: Class): boolean {
  const reached = new Set<unknown>([type]);
  for (const each of reached) {
    if (typeof each !== 'function') continue;
    if (lineageOf(each).some((ancestor) => ownDeclarations(ancestor) !== undefined)) return true;
    const nested = [...declarationsOf(each as Class)].filter(([, all]) =>
      all.some((one) => one.type === 'nestedValidation'),
    );
    const declared = nested.map(([key]): unknown =>
      Reflect.getMetadata('design:type', each.prototype as object, key),
    );
    [...typesNamedBy(each), ...declared].forEach((named) => reached.add(named));
  }
  return false;
}

/** The rules of each property and of the class itself, with those that it inherits. */
export function inheritedRules(type: Class): RuleSet {
  let onClass: RuleNode[] = [];
  const onProperties = new Map<string, RuleNode[]>();
  for (const ancestor of lineageOf(type)) {
    const own = ownDeclarations(ancestor);
    for (const declarations of [own?.mapping && mappedRules(ancestor, own.mapping, inheritedRules), own]) {
      onClass = inherit(onClass, declarations?.onClass ?? []);
      for (const [key, rules] of declarations?.onProperties ?? []) {
        onProperties.set(key, inherit(onProperties.get(key) ?? [], rules));
      }
    }
  }
  return { onClass, onProperties };
}

function nestedClasses(type: Class): Class[] {
  return classModelOf(type).properties.flatMap((property) => classesIn(property.value));
}

function buildModel(type: Class): ClassModel {
  const { onClass, onProperties } = inheritedRules(type);
  locating(type.name, () => throwMistakes(onClass));
  const whole = locating(type.name, () => modelValue(onClass, {}));
  const { label, sequence, sensitive } = marksOf(whole.rules);
  const foreign = declarationsOf(type);
  // Only binding needs an instance, and class-validator also checks classes that cannot be built without arguments.
  let probed: Fields | undefined;
  const defaults = (): Fields => (probed ??= probe(type));

  // To class-validator's whitelist, a property with only class-transformer's decorators is unknown.
  const isForeignClass = foreign.size > 0 && onProperties.size === 0;
  const keys = new Set([...onProperties.keys(), ...foreign.keys(), ...transformedKeys(type)]);
  const all = [...keys].flatMap((key): PropertyModel[] => {
    const member = memberOf(type, key);
    const computed = member !== undefined && member.set === undefined;
    const [hasOwnRules, hasForeignRules] = [onProperties.has(key), foreign.has(key)];
    if (computed && !hasOwnRules && !hasForeignRules) return [];
    const transformation = transformationOf(type, key);
    const { partialOf, override } = marksOf(flatten(onProperties.get(key) ?? []));
    const partial =
      partialOf !== undefined ||
      (!override && (foreign.get(key)?.some(({ name }) => name === IF_SENT) ?? false));
    const value = locating(`${type.name}.${key}`, () => {
      if (
        !hasOwnRules &&
        (hasForeignRules || isForeignClass || (onProperties.size === 0 && !usesOwnRules(type)))
      )
        return foreignValue(type, key);
      if (hasOwnRules && transformation.transforms.length === 0)
        refuseLostType(type, key, onProperties.get(key) ?? []);
      const initial = initialOf(defaults(), key, onProperties.get(key) ?? []);
      return withForeignRules(
        modelValue(onProperties.get(key) ?? [], typingOf(type, key, initial)),
        type,
        key,
      );
    });
    const field = { ...fieldInfo(key, transformation.name ?? key, value), ...(sensitive && { sensitive }) };
    return [
      {
        field,
        value,
        computed,
        hasSetter: member?.set !== undefined,
        partial,
        hasOwnRules,
        hasForeignRules,
        transformation,
      },
    ];
  });
  const transformedOnly = all.filter(({ hasForeignRules }) => isForeignClass && !hasForeignRules);
  const properties = all.filter((property) => !transformedOnly.includes(property));
  const orderOf = (property: PropertyModel): number =>
    marksOf(property.value.rules).order ?? Number.MAX_VALUE;
  properties.sort((first, second) => orderOf(first) - orderOf(second));
  return { type, properties, transformedOnly, whole, defaults, label, sequence };
}

export function fieldInfo(key: string, name: string, value: ValueModel): FieldInfo {
  const sensitive = marksOf([...allNodes(value.rules)]).sensitive;
  const { label, column } = marksOf(value.rules);
  return { key, name, isWord: /^\w{1,100}$/.test(name), label, column, sensitive };
}

/** A default tells the type, also where a partial class has dropped it. */
function initialOf(defaults: Fields, key: string, rules: readonly RuleNode[]): unknown {
  const before = rules.flatMap(({ marks }) => (marks?.partialOf ? [probe(marks.partialOf)] : []));
  return [defaults, ...before].find((fields) => Object.hasOwn(fields, key) && fields[key] !== undefined)?.[
    key
  ];
}

function inherit(inherited: readonly RuleNode[], own: readonly RuleNode[]): RuleNode[] {
  return marksOf(flatten(own)).override ? [...own] : [...inherited, ...own];
}

/** The accessor or method of that name. */
function memberOf(type: Class, key: string): PropertyDescriptor | undefined {
  if (key === 'constructor') return undefined;
  return lineageOf(type)
    .map((ancestor) => Object.getOwnPropertyDescriptor(ancestor.prototype, key))
    .findLast((found) => found !== undefined);
}
