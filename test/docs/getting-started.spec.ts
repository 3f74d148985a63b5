/* eslint-disable @typescript-eslint/no-unused-vars -- the handlers of the page are empty */
import { Body, Controller, Param, Patch, Post } from '@nestjs/common';
import { Email, Integer, Positive, Size, UseRules, Valid, Violations, type Violation } from 'nestjs-rules';
import { useApp } from '../support/application.js';

class CreateUser {
  @Email() email!: string;
}

@Controller('users')
class UsersController {
  @Patch(':id')
  update(
    @Param('id') @UseRules(Integer(), Positive()) id: number,
    @Body() @UseRules({ groups: ['update'], partial: true }) changes: CreateUser,
  ) {}

  @Post('bulk')
  bulk(@Body() @UseRules(Valid(() => CreateUser), Size({ max: 500 })) users: CreateUser[]) {}

  @Post('form')
  form(@Body() user: CreateUser, @Violations() violations: Violation[]) {}
}

const app = useApp('express', { controllers: [UsersController] });

it('takes rules and options on parameters', async () => {
  await app.http.patch('/users/1').send({}).expect(200);
  await app.http.patch('/users/0').send({}).expect(400);
  expect((await app.http.post('/users/bulk').send([{ email: 'x' }])).body.errors[0].path).toBe('[0].email');
});

it('runs a handler with @Violations on bad input', () => app.http.post('/users/form').send({}).expect(201));
