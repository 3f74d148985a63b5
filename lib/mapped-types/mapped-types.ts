import { declarationsOf } from '../foreign/storage.js';
import { inheritedRules } from '../model/class-model.js';
import { lineageOf } from '../model/lineage.js';
import { transformedKeys } from '../model/transformer.js';
import { ownDeclarations, recordMapping } from '../rule/declarations.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Class, Fields } from '../rule/kinds.js';
import { copyDesignType, copyMembers } from '../rule/members.js';
import type { Projection } from './projection.js';
import { copyHiding, copySwaggerMetadata, documentedKeys } from './swagger-metadata.js';
import { copyTransformerMetadata } from './transformer-metadata.js';
import { copyValidatorMetadata } from './validator-metadata.js';

/** A class made from others, to extend or to use as it is. */
export type MappedType<Instance> = new () => Instance;

type InstanceOfAll<Types extends readonly Class[]> = Types extends readonly [
  Class<infer First>,
  ...infer Rest extends readonly Class[],
]
  ? First & InstanceOfAll<Rest>
  : unknown;

/** Every property may be left out and has no default. One that is sent is checked as before, `null` too. */
export function PartialType<T>(type: Class<T>): MappedType<Partial<T>> {
  return project('Partial', { sources: [type], takes: () => true, partial: true });
}

/** Only these properties, with their rules. */
export function PickType<T, Key extends keyof T>(
  type: Class<T>,
  keys: readonly Key[],
): MappedType<Pick<T, Key>> {
  const picked = readKeys('PickType', keys);
  return project('Pick', { sources: [type], takes: (key) => picked.has(key), partial: false });
}

/** All properties but these, with their rules. */
export function OmitType<T, Key extends keyof T>(
  type: Class<T>,
  keys: readonly Key[],
): MappedType<Omit<T, Key>> {
  const omitted = readKeys('OmitType', keys);
  return project('Omit', { sources: [type], takes: (key) => !omitted.has(key), partial: false });
}

/** The properties of all the classes. One that several have must pass the rules of each. */
export function IntersectionType<Types extends readonly [Class, ...Class[]]>(
  ...types: Types
): MappedType<InstanceOfAll<Types>> {
  return project('Intersection', { sources: types, takes: () => true, partial: false });
}

function readKeys(helper: string, keys: unknown): Set<string> {
  if (!Array.isArray(keys)) throw new RulesConfigError(`${helper} takes a list of keys, as in ['name'].`);
  return new Set(keys.map(String));
}

function project<Instance>(prefix: string, projection: Projection): MappedType<Instance> {
  const { sources, takes, partial } = projection;
  if (sources.some((source) => typeof source !== 'function')) {
    throw new RulesConfigError(
      `${prefix}Type takes classes. One that is undefined comes from a file that imports this one.`,
    );
  }
  class Mapped {
    constructor() {
      if (!partial) fillInDefaults(this as Fields, projection);
    }
  }
  Object.defineProperty(Mapped, 'name', { value: prefix + sources.map(({ name }) => name).join('') });

  copyTransformerMetadata(Mapped, projection);
  copyValidatorMetadata(Mapped, projection);
  copySwaggerMetadata(Mapped, projection);
  for (const source of sources) {
    const ruled = [...inheritedRules(source).onProperties.keys()];
    const others = [...declarationsOf(source).keys(), ...transformedKeys(source), ...documentedKeys(source)];
    for (const key of [...ruled, ...others].filter(takes)) {
      copyDesignType(source, Mapped, key);
      copyHiding(source, Mapped, key);
    }
    copyMembers(source, Mapped, takes);
    // A class with only class-validator's decorators must stay one, to keep their meaning.
    if (lineageOf(source).some(ownDeclarations)) recordMapping(Mapped, source, ruled.filter(takes), partial);
  }
  return Mapped as MappedType<Instance>;
}

function fillInDefaults(instance: Fields, { sources, takes }: Projection): void {
  for (const source of sources) {
    for (const [key, value] of Object.entries(new (source as new () => Fields)())) {
      if (value !== undefined && takes(key) && !Object.hasOwn(instance, key)) instance[key] = value;
    }
  }
}
