import type { ExcludeMetadata, ExposeMetadata, TransformMetadata, TypeMetadata } from 'class-transformer';
import type { Class } from '../rule/kinds.js';
import { lineageOf } from './lineage.js';
import { transformerStorage } from './transformer-storage.js';

export const PLAIN_TO_CLASS = 0;
export const CLASS_TO_PLAIN = 1;

/** What class-transformer's decorators say about reading one property. */
export interface Transformation {
  /** From `@Expose({ name })`. */
  readonly name?: string;
  readonly exposed: boolean;
  /** From `@Expose({ groups })`: it is read only when one of them is asked for. */
  readonly groups: readonly string[];
  readonly excluded: boolean;
  readonly transforms: readonly TransformMetadata[];
}

/** The properties that carry a decorator of class-transformer. */
export function transformedKeys(type: Class): string[] {
  const { _typeMetadatas, _transformMetadatas, _exposeMetadatas, _excludeMetadatas } = transformerStorage();
  return lineageOf(type)
    .flatMap((ancestor) =>
      [_typeMetadatas, _transformMetadatas, _exposeMetadatas, _excludeMetadatas].flatMap((table) => [
        ...keysIn(table.get(ancestor)),
      ]),
    )
    .filter((key) => key !== undefined);
}

/** An empty list of transforms is only there to watch for Nest's mapped types. */
function keysIn(entries: ReadonlyMap<string | undefined, unknown> = new Map()): (string | undefined)[] {
  return [...entries].filter(([, entry]) => !Array.isArray(entry) || entry.length > 0).map(([key]) => key);
}

export function transformationOf(type: Class, key: string): Transformation {
  const storage = transformerStorage();
  const expose = onInput(storage.findExposeMetadata(type, key));
  const isHiddenByClass = expose === undefined && storage.getStrategy(type) === 'excludeAll';
  return {
    name: expose?.options.name,
    exposed: expose !== undefined,
    groups: expose?.options.groups ?? [],
    excluded: isHiddenByClass || onInput(storage.findExcludeMetadata(type, key)) !== undefined,
    transforms: transformsOf(type, key, PLAIN_TO_CLASS),
  };
}

export function typeMetadataOf(type: Class, key: string): TypeMetadata | undefined {
  return transformerStorage().findTypeMetadata(type, key);
}

export function transformsOf(type: Class, key: string, direction: number): TransformMetadata[] {
  return transformerStorage().findTransformMetadatas(type, key, direction);
}

/** It uses `@Expose` or `@Exclude`. */
export function hidesOrRenames(type: Class): boolean {
  const storage = transformerStorage();
  return lineageOf(type).some(
    (each) => storage._exposeMetadatas.has(each) || storage._excludeMetadatas.has(each),
  );
}

/** The classes that the `@Type` decorators of a class name, as far as they can be told. */
export function typesNamedBy(type: unknown): unknown[] {
  return lineageOf(type).flatMap((ancestor) =>
    [...(transformerStorage()._typeMetadatas.get(ancestor)?.values() ?? [])].flatMap(classesNamedBy),
  );
}

export function classesNamedBy({ typeFunction, options }: TypeMetadata): unknown[] {
  const members = options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
  try {
    return [...members, typeFunction()];
  } catch {
    // It reads the input, so it names no one class.
    return members;
  }
}

/** What `@Type(() => String)`, `Number`, `Boolean` and `Date` mean to class-transformer. */
export function convertAsTransformer(type: unknown, value: unknown): unknown {
  if (value === undefined || value === null) return value;
  if (type === Date) return new Date(value as string);
  return type === String || type === Number || type === Boolean
    ? (type as (value: unknown) => unknown)(value)
    : value;
}

function onInput<Entry extends ExposeMetadata | ExcludeMetadata>(
  entry: Entry | undefined,
): Entry | undefined {
  return entry?.options?.toPlainOnly && !entry.options.toClassOnly ? undefined : entry;
}
