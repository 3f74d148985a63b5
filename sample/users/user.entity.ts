import { Column, Entity, PrimaryGeneratedColumn, Unique } from 'typeorm';

@Entity('users')
@Unique('users_name_key', ['name'])
@Unique('users_email_key', ['email'])
@Unique('users_phone_key', ['phone'])
export class User {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') name!: string;
  @Column('text') email!: string;
  @Column('text', { nullable: true }) phone!: string | null;
}
