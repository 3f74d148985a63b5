import type { Driver, EntityManager, EntityMetadata, ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import type { Location } from './data-sources.js';
import type { Dialect } from './dialects/dialect.js';
import { dialectOf } from './dialects/index.js';
import { cannotCompare, type ColumnMetadata, declaredColumn } from './metadata.js';
import type { SchemaCache } from './schema-cache.js';
import type { Column } from './stored-value.js';

type Builder = SelectQueryBuilder<ObjectLiteral>;

/** An entity's table, as one caller reaches it. */
export class Table {
  readonly metadata: EntityMetadata;
  readonly driver: Driver;
  readonly dialect: Dialect;
  private readonly manager: EntityManager;

  constructor(
    private readonly location: Location,
    private readonly schemas: SchemaCache,
  ) {
    const { dataSource, entity, transaction } = location;
    this.metadata = dataSource.getMetadata(entity);
    this.driver = dataSource.driver;
    this.dialect = dialectOf(dataSource.options.type);
    this.manager = transaction ?? dataSource.manager;
  }

  /** Its name, quoted. */
  get sql(): string {
    return this.metadata.tablePath
      .split('.')
      .map((part) => this.driver.escape(part))
      .join('.');
  }

  async column(field: string | ColumnMetadata): Promise<Column> {
    const { metadata, dialect, manager } = this;
    const declared = typeof field === 'string' ? declaredColumn(metadata, field) : field;
    const { type, spelling } = await this.schemas.columnOf(metadata, declared, () =>
      dialect.readColumns(manager, metadata),
    );
    if (type === undefined) throw cannotCompare(declared, spelling);
    return { declared, type, sql: this.driver.escape(declared.databaseName) };
  }

  /** A query on the entity, which knows its soft deletion and its place in an inheritance. */
  select(alias: string, withDeleted: boolean): Builder {
    const builder = this.manager.createQueryBuilder(this.location.entity, alias);
    return withDeleted ? builder.withDeleted() : builder;
  }

  /** The rows of a statement with named parameters. */
  rowsOf<Row>(sql: string, parameters: ObjectLiteral): Promise<Row[]> {
    const builder = this.manager.createQueryBuilder().select('*').from(`(${sql})`, 'answer');
    return this.run(builder.setParameters(parameters), () => builder.getRawMany<Row>());
  }

  /** Keeps `read` from the result cache and from replicas: neither need have the latest rows. */
  async run<Answer>(builder: Builder, read: () => Promise<Answer>): Promise<Answer> {
    builder.cache(false);
    if (!this.driver.isReplicated || this.manager.queryRunner !== undefined) return read();
    const runner = this.location.dataSource.createQueryRunner('master');
    try {
      builder.setQueryRunner(runner);
      return await read();
    } finally {
      await runner.release();
    }
  }
}
