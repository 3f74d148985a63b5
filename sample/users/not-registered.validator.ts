import { InjectRepository } from '@nestjs/typeorm';
import { type RuleContext, RuleValidator, type Validator } from 'nestjs-rules';
import { Repository } from 'typeorm';
import { User } from './user.entity.js';

/** Runs only on a value that passed its other rules, so malformed input costs no query. */
@RuleValidator({ name: 'notRegistered', message: '{label} is already registered' })
export class NotRegistered implements Validator<string> {
  constructor(@InjectRepository(User) private readonly users: Repository<User>) {}

  async validate(value: string, { params }: RuleContext): Promise<boolean> {
    return !(await this.users.existsBy({ [String(params.column)]: value }));
  }
}
