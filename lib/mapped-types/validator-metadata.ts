import { type Declaration, declarationsOf, foreignStorage, IF_SENT } from '../foreign/storage.js';
import { inheritedRules } from '../model/class-model.js';
import type { Class } from '../rule/kinds.js';
import { flatten, marksOf } from '../rule/nodes.js';
import type { Projection } from './projection.js';

/** Carries over class-validator's decorators, so that class-validator itself finds them too. */
export function copyValidatorMetadata(target: Class, { sources, takes, partial }: Projection): void {
  const keys = new Set(sources.flatMap((source) => [...declarationsOf(source).keys()]).filter(takes));
  for (const key of keys) {
    const declarations = new Set(sources.flatMap((source) => declarationsOf(source).get(key) ?? []));
    const isOptional = sources.every((source) => !insistsOn(source, key));
    const kept = [...declarations].filter((declaration) => isOptional || !allowsAbsence(declaration));
    for (const declaration of partial ? [...kept, ifSent(target, key)] : kept)
      foreignStorage()?.addValidationMetadata({ ...declaration, target });
  }
}

function allowsAbsence({ name }: Declaration): boolean {
  return name === IF_SENT || name === 'isOptional';
}

/** It has rules for the property, and nothing that lets it be left out. */
function insistsOn(source: Class, key: string): boolean {
  const declarations = declarationsOf(source).get(key);
  if (declarations !== undefined) return !declarations.some(allowsAbsence);
  const rules = inheritedRules(source).onProperties.get(key);
  return rules !== undefined && !marksOf(flatten(rules)).omittable;
}

/** Unlike `IsOptional`, it does not let `null` through. */
function ifSent(target: Class, propertyName: string): Declaration {
  const isSent = (_object: object, value: unknown): boolean => value !== undefined;
  const type = 'conditionalValidation';
  return { type, name: IF_SENT, target, propertyName, constraints: [isSent], groups: [], always: true };
}
