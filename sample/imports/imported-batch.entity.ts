import { Entity, PrimaryColumn } from 'typeorm';

/** A batch whose products are in the database. */
@Entity('imported_batches')
export class ImportedBatch {
  @PrimaryColumn('text') key!: string;
}
