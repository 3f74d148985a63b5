import { Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { CreateUser } from './create-user.dto.js';
import type { UserDetails } from './user-details.dto.js';
import { User } from './user.entity.js';

@Injectable()
export class UsersService {
  constructor(@InjectRepository(User) private readonly users: Repository<User>) {}

  async create(details: CreateUser): Promise<User> {
    const user = this.users.create({ phone: null, ...details });
    await this.users.insert(user);
    return user;
  }

  async get(id: number): Promise<User> {
    const user = await this.users.findOneBy({ id });
    if (!user) throw new NotFoundException(`There is no user ${id}`);
    return user;
  }

  async update(id: number, changes: Partial<UserDetails>): Promise<User> {
    // TypeORM refuses an update that sets nothing.
    if (Object.keys(changes).length > 0) await this.users.update({ id }, changes);
    return this.get(id);
  }
}
