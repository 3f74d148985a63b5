import type { TransformMetadata } from 'class-transformer';
import { lineageOf } from '../model/lineage.js';
import { hidesOrRenames, transformedKeys, transformsOf, typeMetadataOf } from '../model/transformer.js';
import type { Class } from '../rule/kinds.js';

export interface KeyPlan {
  readonly type: unknown;
  readonly transforms: readonly TransformMetadata[];
}

/** What class-transformer would look up anew for every key of every object of one class. */
export interface CopyPlan {
  readonly keys: ReadonlyMap<string, KeyPlan>;
  /** Methods and getters, which input never overwrites. */
  readonly skipped: ReadonlySet<string>;
}

const COLLECTIONS: readonly unknown[] = [Map, Set];

/** `undefined` if the class uses a feature that only class-transformer itself covers. */
export function planCopy(type: Class, direction: number): CopyPlan | undefined {
  const isBuiltIn = lineageOf(type).some(
    (each) => each !== Object && /\[native code]/.test(String(each).slice(-40)),
  );
  if (isBuiltIn || hidesOrRenames(type)) return undefined;

  const keys = new Map<string, KeyPlan>();
  for (const key of transformedKeys(type)) {
    const metadata = typeMetadataOf(type, key);
    const container: unknown = metadata?.reflectedType;
    const isSpecial =
      COLLECTIONS.includes(container) || (container !== Array && lineageOf(container).includes(Array));
    if (isSpecial || metadata?.options?.discriminator || metadata?.typeFunction?.length) return undefined;
    keys.set(key, {
      type: metadata && ((metadata.typeFunction ? metadata.typeFunction() : container) ?? null),
      transforms: transformsOf(type, key, direction).filter(({ options }) => !options?.groups?.length),
    });
  }
  const members = Object.entries(Object.getOwnPropertyDescriptors(type.prototype as object));
  return {
    keys,
    skipped: new Set(members.filter(([, member]) => member.set === undefined).map(([key]) => key)),
  };
}
