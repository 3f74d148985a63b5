import type { ModulesContainer } from '@nestjs/core';
import { DataSource, EntityManager, EntitySchema, type EntityTarget, type ObjectLiteral } from 'typeorm';
import type { LookupSource } from '../repository/lookup.js';
import { RulesConfigError } from '../rule/errors.js';
import { isAbsent, obtain } from '../rule/kinds.js';

type Entity = EntityTarget<ObjectLiteral>;
type Names = Map<DataSource, string[]>;

/** Where to ask about an entity. */
export interface Location {
  readonly entity: Entity;
  readonly dataSource: DataSource;
  /** The caller's transaction, if it belongs to this data source. */
  readonly transaction: EntityManager | undefined;
}

const DEFAULT_NAME = 'default';

/** Finds the data source of an entity among the providers of all modules. */
export class DataSources {
  private readonly chosen = new Map<unknown, Map<string | undefined, DataSource>>();

  constructor(private readonly modules: ModulesContainer) {}

  locate(source: LookupSource): Location {
    const entity = source.entity as Entity;
    const byName = obtain(this.chosen, entity, () => new Map<string | undefined, DataSource>());
    const dataSource = obtain(byName, source.dataSource, () =>
      choose(this.provided(), entity, source.dataSource),
    );
    const manager = managerOf(source.transaction);
    // `connection` is the one name that TypeORM 0.3 and 1 share.
    return { entity, dataSource, transaction: manager?.connection === dataSource ? manager : undefined };
  }

  private provided(): Names {
    const names: Names = new Map();
    for (const module of this.modules.values()) {
      for (const { instance, token } of module.providers.values()) {
        if (instance instanceof DataSource) obtain(names, instance, () => []).push(nameOf(token));
      }
    }
    return names;
  }
}

function choose(names: Names, entity: Entity, wanted: string | undefined): DataSource {
  const all = [...names.keys()];
  const named = (sources: DataSource[], name: string): DataSource[] =>
    sources.filter((source) => names.get(source)?.includes(name));
  const list = (sources: DataSource[]): string => sources.map((source) => names.get(source)?.[0]).join(', ');

  if (all.length === 0) {
    throw new RulesConfigError('TypeOrmLookup found no DataSource. Import TypeOrmModule, or provide one.');
  }
  const candidates = wanted === undefined ? all : named(all, wanted);
  if (candidates.length === 0) {
    throw new RulesConfigError(`there is no data source named "${wanted}". There are: ${list(all)}.`);
  }
  const holders = candidates.filter((source) => source.hasMetadata(entity));
  if (holders.length === 0) {
    const mend = candidates.every((source) => source.isInitialized)
      ? 'Add it to the "entities" of one.'
      : 'Initialize the data source before the application starts.';
    throw new RulesConfigError(
      `${titleOf(entity)} is no entity of the data sources ${list(candidates)}. ${mend}`,
    );
  }
  const best = holders.length === 1 ? holders : named(holders, DEFAULT_NAME);
  if (best.length === 1) return best[0];
  throw new RulesConfigError(
    `${titleOf(entity)} is in the data sources ${list(holders)}. Name one in the rule's option dataSource.`,
  );
}

/** `@nestjs/typeorm` provides the default one under the class, and one named `crm` under `crmDataSource`. */
function nameOf(token: unknown): string {
  if (token === DataSource) return DEFAULT_NAME;
  if (typeof token === 'function') return token.name;
  return typeof token === 'symbol'
    ? (token.description ?? '')
    : String(token).replace(/(?<=.)DataSource$/, '');
}

function titleOf(entity: Entity): string {
  if (entity instanceof EntitySchema) return entity.options.name;
  return typeof entity === 'function' ? entity.name : String(entity);
}

function managerOf(transaction: unknown): EntityManager | undefined {
  if (isAbsent(transaction)) return undefined;
  const manager = (transaction as { manager?: unknown }).manager ?? transaction;
  if (manager instanceof EntityManager) return manager;
  throw new RulesConfigError('The option transaction must be an EntityManager or a QueryRunner.');
}
