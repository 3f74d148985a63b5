import 'reflect-metadata';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import type { ExcludeMetadata, ExposeMetadata, TransformMetadata, TypeMetadata } from 'class-transformer';
// @ts-expect-error class-transformer has no public way to read its metadata, and no types at this path.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import { RulesConfigError } from '../rule/errors.js';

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

let storage: Storage | undefined;

/** Where class-transformer's decorators write. */
export function transformerStorage(): Storage {
  return (storage ??= findStorage());
}

/** Bundlers give the application one of class-transformer's ES builds, and each build has a storage of its own. */
function findStorage(): Storage {
  const commonJs = defaultMetadataStorage as Storage;
  class Probe {}
  Expose()(Probe.prototype, 'key');
  if (commonJs._exposeMetadatas.delete(Probe)) return commonJs;
  // The builds differ only in syntax, so the methods of one can read the tables of another.
  const other = Object.assign(new (commonJs.constructor as new () => Storage)(), {
    _typeMetadatas: tableOf(Type()),
    _transformMetadatas: tableOf(Transform(() => undefined)),
    _exposeMetadatas: tableOf(Expose()),
    _excludeMetadatas: tableOf(Exclude()),
  });
  other._exposeMetadatas.delete(Probe);
  return other;
}

/**
 * The table that a decorator writes to. Nothing exports it, and no import path fits every bundler, so this watches
 * `Map.prototype.set` for the length of one synchronous call.
 */
function tableOf(decorator: PropertyDecorator): Map<unknown, never> {
  class Probe {}
  const tables: Map<unknown, never>[] = [];
  const { set } = Map.prototype;
  Reflect.set(Map.prototype, 'set', function (this: Map<unknown, never>, key: unknown, value: unknown) {
    if (key === Probe) tables.push(this);
    return set.call(this, key, value);
  });
  try {
    decorator(Probe.prototype, 'key');
  } finally {
    Reflect.set(Map.prototype, 'set', set);
  }
  if (tables.length !== 1) {
    throw new RulesConfigError(
      "class-transformer's decorators cannot be read in this bundle. " +
        'Have the bundler resolve "class-transformer" to "class-transformer/cjs/index.js".',
    );
  }
  tables[0].delete(Probe);
  return tables[0];
}
