/* eslint-disable @typescript-eslint/no-unused-vars -- the handlers of the page are empty */
import { Body, Controller, Post, Put } from '@nestjs/common';
import { Email, Size, UseRules } from 'nestjs-rules';
import { useApp } from '../support/application.js';

class User {
  @Email() email!: string;
  @Size({ min: 12 }, { groups: ['create'] }) password?: string;
}

@Controller('users')
class UsersController {
  @Post() create(@Body() @UseRules({ groups: ['create'] }) user: User) {}
  @Put(':id') replace(@Body() user: User) {}
}

const app = useApp('express', { controllers: [UsersController] });

it('asks for the password only on creation', async () => {
  const user = { email: 'a@example.com' };
  expect((await app.http.post('/users').send(user)).body.message).toEqual(['password is required']);
  await app.http.put('/users/1').send(user).expect(200);
});
