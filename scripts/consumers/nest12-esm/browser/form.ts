import { createValidator, Email, toStandardSchema, Unique } from 'nestjs-rules/core';

class SignUp {
  @Email() @Unique('users') email!: string;
}

export const schema = toStandardSchema(SignUp, { validator: createValidator({ skipInjected: true }) });
