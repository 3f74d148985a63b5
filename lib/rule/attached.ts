import type { Place } from './place.js';

const attachments = new WeakMap<object, Map<string, unknown>>();

/**
 * What a validator found while it checked a property, so that it need not be loaded again.
 * For a validator under `Each` it is an array by index, or a `Map` by key.
 */
export function attached<Found = unknown>(dto: object, key: string): Found | undefined {
  return attachments.get(dto)?.get(key) as Found | undefined;
}

function attach(owner: object, key: string, found: unknown): void {
  let byKey = attachments.get(owner);
  if (byKey === undefined) attachments.set(owner, (byKey = new Map<string, unknown>()));
  byKey.set(key, found);
}

export function attachAt(place: Place, found: unknown): void {
  const { owner, field, step } = place;
  if (owner === undefined) return;
  if (!place.isItem) return attach(owner, field.key, found);
  const items = attached(owner, field.key) ?? (typeof step === 'number' ? [] : new Map());
  if (items instanceof Map) items.set(step, found);
  else if (Array.isArray(items)) items[step as number] = found;
  attach(owner, field.key, items);
}
