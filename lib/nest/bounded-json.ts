import { briefly, shorten } from '../formats/text.js';
import { isDate } from '../rule/kinds.js';

export const MAX_TEXT_LENGTH = 200;
const MAX_ITEMS = 100;
/** The characters of JSON after which no further item is taken. A hundred UUIDs fit. */
const MAX_LENGTH = 4200;

/** Plain JSON of bounded size, whatever the value. */
export function boundedJson(root: unknown, maxDepth: number, withObjects: boolean): unknown {
  let room = MAX_LENGTH;

  const spend = <Json>(json: Json): Json => {
    room -= (typeof json === 'string' ? JSON.stringify(json) : String(json)).length + 2;
    return json;
  };

  const take = <Item, Json>(items: Iterable<Item>, convert: (item: Item) => Json): Json[] => {
    const taken = spend<Json[]>([]);
    for (const item of items) {
      if (room <= 0 || taken.length === MAX_ITEMS) break;
      taken.push(convert(item));
    }
    return taken;
  };

  const toJson = (value: unknown, depth: number): unknown => {
    if (typeof value !== 'object' || value === null || value instanceof RegExp) return spend(scalarOf(value));
    if (isDate(value)) return spend(value.toISOString());
    if (depth > 0 && (Array.isArray(value) || value instanceof Set))
      return take<unknown, unknown>(value, (item) => toJson(item, depth - 1));
    if (depth === 0 || !withObjects) return spend(undefined);
    return Object.fromEntries(
      take(Object.entries(value), ([key, item]) => [
        spend(shorten(key, MAX_TEXT_LENGTH)),
        toJson(item, depth - 1),
      ]),
    );
  };

  return toJson(root, maxDepth);
}

function scalarOf(value: unknown): unknown {
  if (typeof value === 'string' || typeof value === 'bigint' || value instanceof RegExp)
    return briefly(value, MAX_TEXT_LENGTH);
  return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
}
