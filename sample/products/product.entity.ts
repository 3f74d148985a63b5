import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('products')
export class Product {
  /** Chosen by the client, like an article number. */
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  @Column('integer') priceCents!: number;
}
