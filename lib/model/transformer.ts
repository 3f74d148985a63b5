// @ts-expect-error class-transformer has no public way to read its metadata, and no types at this path.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import type { ExcludeMetadata, ExposeMetadata, TransformMetadata, TypeMetadata } from 'class-transformer';
import type { Class } from '../rule/kinds.js';
import { lineageOf } from './lineage.js';

type ByClass<Entry> = Map<unknown, Map<string | undefined, Entry>>;

interface Storage {
  _typeMetadatas: ByClass<TypeMetadata>;
  _transformMetadatas: ByClass<TransformMetadata[]>;
  _exposeMetadatas: ByClass<ExposeMetadata>;
  _excludeMetadatas: ByClass<ExcludeMetadata>;
  findTypeMetadata(type: unknown, key: string): TypeMetadata | undefined;
  findExposeMetadata(type: unknown, key: string): ExposeMetadata | undefined;
  findExcludeMetadata(type: unknown, key: string): ExcludeMetadata | undefined;
  findTransformMetadatas(type: unknown, key: string, direction: number): TransformMetadata[];
  getStrategy(type: unknown): 'excludeAll' | 'exposeAll' | 'none';
}

export const PLAIN_TO_CLASS = 0;

const storage = defaultMetadataStorage as Storage;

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
  const { _typeMetadatas, _transformMetadatas, _exposeMetadatas, _excludeMetadatas } = storage;
  return lineageOf(type)
    .flatMap((ancestor) =>
      [_typeMetadatas, _transformMetadatas, _exposeMetadatas, _excludeMetadatas].flatMap((table) => [
        ...(table.get(ancestor)?.keys() ?? []),
      ]),
    )
    .filter((key) => key !== undefined);
}

export function transformationOf(type: Class, key: string): Transformation {
  const expose = onInput(storage.findExposeMetadata(type, key));
  const isHiddenByClass = expose === undefined && storage.getStrategy(type) === 'excludeAll';
  return {
    name: expose?.options.name,
    exposed: expose !== undefined,
    groups: expose?.options.groups ?? [],
    excluded: isHiddenByClass || onInput(storage.findExcludeMetadata(type, key)) !== undefined,
    transforms: storage.findTransformMetadatas(type, key, PLAIN_TO_CLASS),
  };
}

export function typeMetadataOf(type: Class, key: string): TypeMetadata | undefined {
  return storage.findTypeMetadata(type, key);
}

/** The classes that the `@Type` decorators of a class name, as far as they can be told. */
export function typesNamedBy(type: unknown): unknown[] {
  const named = lineageOf(type).flatMap((ancestor) => [
    ...(storage._typeMetadatas.get(ancestor)?.values() ?? []),
  ]);
  return named.flatMap(({ typeFunction, options }) => {
    try {
      return options?.discriminator?.subTypes.map(({ value }) => value) ?? [typeFunction()];
    } catch {
      // It reads the input, so it names no one class.
      return [];
    }
  });
}

function onInput<Entry extends ExposeMetadata | ExcludeMetadata>(
  entry: Entry | undefined,
): Entry | undefined {
  return entry?.options?.toPlainOnly && !entry.options.toClassOnly ? undefined : entry;
}
