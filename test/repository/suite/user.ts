import { Column, DeleteDateColumn, Entity, Index, PrimaryColumn } from 'typeorm';
import type { Database } from './database.js';

export function userEntity({ caseless, exact }: Database) {
  @Entity('users')
  class User {
    @PrimaryColumn() id!: number;
    @Column({ ...caseless, name: 'email_address', unique: true }) email!: string;
    @Index() @Column({ ...exact, nullable: true }) name?: string;
    @Column({ type: 'varchar', nullable: true }) phone?: string;
    @Column({ type: 'int', nullable: true }) tenantId?: number | null;
    @DeleteDateColumn() deletedAt?: Date;
  }
  return User;
}
