import { Nullable, Omittable } from '../catalog/presence.js';
import { foreignRule } from '../foreign/property-check.js';
import { declarationsOf } from '../foreign/storage.js';
import { nodeOf } from '../rule/create-rule.js';
import type { Class } from '../rule/kinds.js';
import { hasRules } from './shape.js';
import { classesNamedBy, typeMetadataOf } from './transformer.js';
import { classesIn, modelValue, type ValueModel } from './value-model.js';

// These judge the text itself, whatever type the property is declared with.
const WANTS_TEXT = /String$/;

/** For a property with no rule of ours. */
export function foreignValue(type: Class, key: string): ValueModel {
  const declarations = declarationsOf(type).get(key) ?? [];
  const model = modelValue([foreignRule(type, key, true)], {});
  const metadata = typeMetadataOf(type, key);
  const declared: unknown = Reflect.getMetadata('design:type', type.prototype as object, key);
  const isNested = declarations.some((each) => each.type === 'nestedValidation') && hasRules(declared);

  if (metadata !== undefined || isNested) {
    const classes = (metadata ? classesNamedBy(metadata) : [declared]).filter(hasRules);
    return { ...model, typing: { named: Object }, loose: { key, metadata, declared, classes } };
  }
  const converts =
    declared === Array ||
    ((declared === Number || declared === Boolean) &&
      !declarations.some(({ name = '' }) => WANTS_TEXT.test(name)));
  return converts ? { ...model, boundAs: modelValue([], { declared }) } : model;
}

/** Adds a property's class-validator decorators to its rules of ours. `IsOptional` then holds for both. */
export function withForeignRules(value: ValueModel, type: Class, key: string): ValueModel {
  const declarations = declarationsOf(type).get(key);
  if (declarations === undefined) return value;
  const allowances = declarations
    .filter(({ name }) => name === 'isOptional')
    .flatMap(({ groups, always }) =>
      [Omittable, Nullable].map((allow) => nodeOf(allow({ groups: always ? [] : groups }))),
    );
  return {
    ...value,
    rules: [...allowances, ...value.rules, foreignRule(type, key, classesIn(value).length === 0)],
  };
}
