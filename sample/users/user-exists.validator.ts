import { InjectRepository } from '@nestjs/typeorm';
import { RuleValidator, type Validator } from 'nestjs-rules';
import { Repository } from 'typeorm';
import { User } from './user.entity.js';

@RuleValidator({ name: 'userExists', message: '{label} is not a known user' })
export class UserExists implements Validator<number> {
  constructor(@InjectRepository(User) private readonly users: Repository<User>) {}

  validate(id: number): Promise<boolean> {
    return this.users.existsBy({ id });
  }
}
