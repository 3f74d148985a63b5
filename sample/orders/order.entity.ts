import { Column, Entity, ForeignKey, PrimaryGeneratedColumn } from 'typeorm';
import { User } from '../users/user.entity.js';

export interface OrderLine {
  productId: string;
  quantity: number;
  /** The price of one item when the order was placed. */
  priceCents: number;
}

@Entity('orders')
export class Order {
  @PrimaryGeneratedColumn() id!: number;
  @Column('integer') @ForeignKey(() => User, { name: 'orders_user_fkey' }) userId!: number;
  // Kept in the row, so one INSERT stores an order: sql.js has a single connection for all requests to share.
  @Column('simple-json') lines!: OrderLine[];
}
