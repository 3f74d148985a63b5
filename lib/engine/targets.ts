import { classModelOf } from '../model/class-model.js';
import { hasRules } from '../model/shape.js';
import { modelValue, type ValueModel } from '../model/value-model.js';
import { Valid } from '../catalog/valid.js';
import { nodeOf } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Class } from '../rule/kinds.js';
import { Place } from '../rule/place.js';
import { inTurn } from './check-helpers.js';
import type { Target } from './engine.js';

/** What messages call a value that has no name. */
export const INPUT_LABEL = '{word.input}';

export function classTarget(type: Class): Target {
  requireClass(type);
  const label = (hasRules(type) && classModelOf(type).label) || INPUT_LABEL;
  return { model: modelOf(type), place: Place.root({ key: '', name: '', label }) };
}

/** Binds the whole object, so that the property's rules can read its siblings, and checks that property alone. */
export function propertyTarget(type: Class, key: string): Target & { inputName: string } {
  const target = classTarget(type);
  const model = classModelOf(type);
  const property = model.properties.find(({ field }) => field.key === key);
  if (property === undefined) {
    const keys = model.properties.map(({ field }) => field.key).join(', ');
    throw new RulesConfigError(`${type.name} has no rules for "${key}". It has: ${keys}.`);
  }
  return {
    ...target,
    inputName: property.field.name,
    check: (
      checker,
      { selection, partialInside = false, ignoresClassSequence, reportsAll, rejectsUnknown, foreign },
    ) =>
      inTurn(
        selection.inSequence(ignoresClassSequence ? undefined : model.sequence).map((pass) =>
          checker.forProperties(model, [property], {
            selection: pass,
            foreign,
            partial: partialInside,
            reportsAll,
            rejectsUnknown,
          }),
        ),
      ),
  };
}

function modelOf(type: Class): ValueModel {
  return hasRules(type) ? modelValue([nodeOf(Valid())], { declared: type }) : modelValue([], {});
}

export function requireClass(type: unknown): void {
  if (typeof type === 'function') return;
  throw new RulesConfigError(
    `Expected a class with rules, got ${type === null ? 'null' : typeof type}. The class comes first, then the input.`,
  );
}
