import { afterAll, beforeAll, beforeEach } from '@jest/globals';
import type { Type } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { type Rule, RulesService, type ValidateOptions } from 'nestjs-rules';
import { TypeOrmLookup } from 'nestjs-rules/typeorm';
import { AbstractLogger, type ColumnOptions, DataSource, type DataSourceOptions } from 'typeorm';
import { type RunningApp, startApp } from '../../support/application.js';
import { faultsOf } from '../../support/results.js';

/** A database that the suite runs on. */
export interface Database {
  /** Makes an empty database of the suite's own. */
  create(): Promise<{ options: DataSourceOptions; drop(): Promise<void> }>;
  /** A column that ignores case, and one that does not. */
  readonly caseless: ColumnOptions;
  readonly exact: ColumnOptions;
  readonly enforcesSizes: boolean;
  /** What asks for a plan, and how a plan shows that the alias `candidate` is read from end to end. */
  readonly explain: string;
  readonly fullScan: RegExp;
}

class QueryLog extends AbstractLogger {
  readonly queries: { sql: string; parameters: unknown[] }[] = [];

  override logQuery(sql: string, parameters: unknown = []): void {
    this.queries.push({ sql, parameters: parameters as unknown[] });
  }

  protected writeLog(): void {}
}

/** A class whose one property, `value`, has the rule. */
export function withRule(rule: Rule): Type<{ value: unknown }> {
  class Subject {
    value: unknown;
  }
  rule(Subject.prototype, 'value');
  return Subject;
}

/** An application on a fresh database for the enclosing `describe`. Its tables are emptied before each test. */
export function useStore(database: Database, entities: unknown[], controllers: Type[] = []) {
  const log = new QueryLog();
  let app: RunningApp;
  let drop: (() => Promise<void>) | undefined;

  const store = {
    queries: log.queries,
    get app() {
      return app;
    },
    get source() {
      return app.nest.get(DataSource);
    },
    get rules() {
      return app.nest.get(RulesService);
    },
    async insert(entity: Type | string, rows: object[]) {
      for (let from = 0; from < rows.length; from += 500) {
        const builder = store.source.createQueryBuilder().insert().into(entity).updateEntity(false);
        await builder.values(rows.slice(from, from + 500)).execute();
      }
      log.queries.length = 0;
    },
    faults: async (dto: Type<object>, input: unknown, options?: ValidateOptions) =>
      faultsOf(await store.rules.validate(dto, input, options)),
    async results<T>(dto: Type<T>, inputs: unknown[], options?: Parameters<RulesService['validateMany']>[2]) {
      const results = [];
      for await (const result of store.rules.validateMany(dto, inputs, options)) results.push(result);
      return results;
    },
    /** The values that pass, once it is sure that a batch and single look-ups agree on them. */
    async passing(rule: Rule, values: unknown[], options?: ValidateOptions) {
      const dto = withRule(rule);
      const inputs = values.map((value) => ({ value }));
      const singly: string[][] = [];
      for (const input of inputs) singly.push(await store.faults(dto, input, options));
      expect((await store.results(dto, inputs, options)).map(faultsOf)).toEqual(singly);
      return values.filter((_, index) => singly[index].length === 0);
    },
  };

  beforeAll(async () => {
    const created = await database.create();
    drop = created.drop;
    const options = { ...created.options, entities, synchronize: true, logger: log } as DataSourceOptions;
    app = await startApp('express', {
      rules: { lookup: TypeOrmLookup },
      imports: [TypeOrmModule.forRoot({ ...options, retryAttempts: 0 })],
      controllers,
    });
  });
  beforeEach(async () => {
    for (const entity of entities.toReversed()) {
      if (store.source.getMetadata(entity as Type).tableType === 'view') continue;
      await store.source
        .createQueryBuilder()
        .delete()
        .from(entity as Type)
        .execute();
    }
    log.queries.length = 0;
  });
  afterAll(async () => {
    await app?.nest.close();
    await drop?.();
  });
  return store;
}
