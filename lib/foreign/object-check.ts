import type { Fields } from '../rule/kinds.js';
import type { ForeignOptions } from '../rule/options.js';
import { add, fail, Failure, type Outcome } from '../rule/outcome.js';
import type { Judge } from '../rule/rule.js';
import { foreignWording } from './constraint-check.js';

export const UNKNOWN_VALUE = foreignWording(
  'unknownValue',
  'an unknown value was passed to the validate function',
);
export const NOT_WHITELISTED = 'whitelistValidation';

/** What class-validator does to an object before it looks at its properties. `keys` are those with rules in force. */
export function objectPrelude(keys: readonly string[], options: ForeignOptions): Judge | undefined {
  if (keys.length === 0 && options.forbidUnknownValues !== false)
    return (value, _run, place) => fail(UNKNOWN_VALUE, value, place);
  if (!options.whitelist) return undefined;
  // Nest's pipe names the class of a value that is no instance by giving it a `constructor`.
  const known = new Set([...keys, 'constructor']);
  return (value, _run, place) => {
    const object = value as Fields;
    let outcome: Outcome;
    for (const key of Object.keys(object)) {
      if (known.has(key)) continue;
      if (options.forbidNonWhitelisted) {
        const wording = foreignWording(NOT_WHITELISTED, `property ${key} should not exist`);
        outcome = add(outcome, new Failure(wording, object[key], place.property(object, { key, name: key })));
      } else {
        delete object[key];
      }
    }
    return outcome;
  };
}
