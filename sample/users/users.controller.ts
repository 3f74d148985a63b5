import { Body, Controller, Get, HttpCode, Param, Patch, Post } from '@nestjs/common';
import { CatchUnique, Integer, UseRules, type Violation, Violations } from 'nestjs-rules';
import { idRange } from '../common/rules.js';
import { CreateUser } from './create-user.dto.js';
import { freeOrOwn, UserDetails } from './user-details.dto.js';
import type { User } from './user.entity.js';
import { UsersService } from './users.service.js';

@Controller('users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Post()
  @CatchUnique()
  create(@Body() user: CreateUser): Promise<User> {
    return this.users.create(user);
  }

  /** For a form that is being filled in: what is wrong with the fields that were sent. */
  @Post('check')
  @HttpCode(200)
  check(
    @Body() @UseRules({ partial: true }) _user: CreateUser,
    @Violations() violations: Violation[],
  ): Violation[] {
    return violations;
  }

  @Get(':id')
  get(@Param('id') @UseRules(Integer(), idRange) id: number): Promise<User> {
    return this.users.get(id);
  }

  @Patch(':id')
  @CatchUnique()
  update(
    @Param('id') @UseRules(Integer(), idRange) id: number,
    @Body() @UseRules(freeOrOwn, { partial: true, unknown: 'reject' }) changes: UserDetails,
  ): Promise<User> {
    return this.users.update(id, changes);
  }
}
