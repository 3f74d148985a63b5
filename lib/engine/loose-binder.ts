import { hasRules, shapeOfType } from '../model/shape.js';
import { convertAsTransformer } from '../model/transformer.js';
import type { LooseType } from '../model/value-model.js';
import { type Class, countItems, type Fields, isAbsent, isFields, obtain } from '../rule/kinds.js';
import type { Wording } from '../rule/rule.js';
import type { Run } from '../rule/run.js';
import type { Bind } from './bind-helpers.js';
import { pastLimit } from './check-helpers.js';
import { converterFor, parseJsonText } from './convert.js';

/** Lists in lists do not count towards `maxDepth`, so together they could overflow the stack. */
const MAX_LIST_LEVELS = 8;

/** Binds one property of `input`, which is becoming `out`. */
export type BindProperty = (value: unknown, run: Run, depth: number, input: Fields, out: object) => unknown;

/** `forClass` gives the binder of a class with rules; `tag` is a discriminator's property. */
export function looseBinder(
  { key, metadata, declared }: LooseType,
  fromText: boolean,
  forClass: (type: Class, tag: string | undefined) => Bind,
): BindProperty {
  const discriminator = metadata?.options?.discriminator;
  const binders = new Map<unknown, Bind>();

  const binderOf = (type: unknown): Bind => {
    if (hasRules(type)) return forClass(type, discriminator?.property);
    const shape = shapeOfType(type);
    if (shape.kind !== 'scalar') return (value) => value;
    // Exact where the text allows it: "false" is false.
    const exactly = converterFor(shape.type, true);
    return (value, run) => {
      const converted = exactly?.(value, run.environment) ?? value;
      return converted !== value || typeof value === 'object' ? converted : convertAsTransformer(type, value);
    };
  };

  // What stays unbound is of no class, so nothing would check it: the property has to be refused.
  const refuse = (limit: Wording, out: object, run: Run): null => {
    (run.notesOn(out).pastLimit ??= new Map()).set(key, limit);
    return null;
  };

  const bind = (
    value: unknown,
    type: unknown,
    out: object,
    run: Run,
    depth: number,
    levels: number,
  ): unknown => {
    const { maxDepth, maxItems } = run.environment.limits;
    if (isAbsent(value)) return value;
    if (Array.isArray(value) || value instanceof Set) {
      if (levels >= MAX_LIST_LEVELS) return refuse(pastLimit('tooDeep', MAX_LIST_LEVELS), out, run);
      if (countItems(value) > maxItems) return refuse(pastLimit('tooLarge', maxItems), out, run);
      run.walk(value, countItems(value));
      return Array.from(value, (item) => bind(item, type, out, run, depth, levels + 1));
    }
    if (depth >= maxDepth && isFields(value)) return refuse(pastLimit('tooDeep', maxDepth), out, run);
    const tag = discriminator && isFields(value) ? value[discriminator.property] : undefined;
    const chosen = discriminator?.subTypes.find(({ name }) => name === tag)?.value ?? type;
    const bound = obtain(binders, chosen, () => binderOf(chosen))(value, run, depth);
    if (tag !== undefined && metadata?.options.keepDiscriminatorProperty)
      (bound as Fields)[discriminator?.property ?? ''] ??= tag;
    return bound;
  };

  return (given, run, depth, object, newObject) => {
    if (isAbsent(given)) return given;
    const type = metadata?.typeFunction?.({ newObject, object, property: key }) ?? declared;
    let value: unknown = given;
    if (fromText && type !== String)
      value =
        given === ''
          ? undefined
          : ((hasRules(type) || discriminator ? parseJsonText(given) : undefined) ?? given);
    if (fromText && declared === Array && value !== undefined && !Array.isArray(value)) value = [value];

    if (declared === Map && (value instanceof Map || isFields(value))) {
      const { maxItems } = run.environment.limits;
      if (countItems(value) > maxItems) return refuse(pastLimit('tooLarge', maxItems), newObject, run);
      run.walk(value, countItems(value));
      const entries = value instanceof Map ? [...value] : Object.entries(value);
      return new Map(entries.map(([name, item]) => [name, bind(item, type, newObject, run, depth, 1)]));
    }
    const bound = bind(value, type, newObject, run, depth, 0);
    return declared === Set && Array.isArray(bound) ? new Set(bound) : bound;
  };
}
