import { RulesConfigError } from './errors.js';
import { isFields } from './kinds.js';
import type { Place } from './place.js';
import type { Run } from './run.js';

export type Steps = readonly (string | number)[];

const STEP = /\[(\d{1,15})\]|[^.[\]]+/g;

/** The keys and indexes of a path such as `lines[2].sku`. */
export function stepsOf(path: string): Steps {
  return Array.from(path.matchAll(STEP), ([key, index]) => (index === undefined ? key : Number(index)));
}

/** For a path among a rule's arguments. */
export function readSteps(path: unknown): Steps {
  const steps = typeof path === 'string' ? stepsOf(path) : [];
  if (steps.length === 0)
    throw new RulesConfigError("it takes the name of a property, or a path such as 'address.zip'.");
  return steps;
}

export function valueAt(start: unknown, steps: Steps): unknown {
  let value = start;
  for (const step of steps) value = stepInto(value, step);
  return value;
}

/** The place that `steps` lead to, with the labels and `@Sensitive` marks of the properties on the way. */
export function placeAt(start: unknown, from: Place, steps: Steps, run: Run): Place {
  let value = start;
  let place = from;
  for (const step of steps) {
    const owner = isFields(value) ? value : undefined;
    if (typeof step === 'number') place = place.item(step);
    else
      place = place.property(
        owner,
        (owner && run.environment.fieldOf(owner, step)) ?? { key: step, name: step },
      );
    value = stepInto(value, step);
  }
  return place;
}

function stepInto(value: unknown, step: string | number): unknown {
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof Map) return value.get(step);
  const found = (value as Record<string | number, unknown>)[step];
  return typeof found === 'function' || step === '__proto__' ? undefined : found;
}
