import { Body, ConflictException, Controller, Inject, Injectable, Module, Post, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { Validate, ValidatorConstraint } from 'class-validator';
import { type ModuleOptions, useApp } from '../support/application.js';

@Injectable()
class Names {
  async isTaken(name: unknown) {
    if (name === 'conflict') throw new ConflictException();
    if (name === 'broken') throw new Error('The directory is down.');
    return name === 'root';
  }
}

@Injectable()
@ValidatorConstraint({ name: 'free', async: true })
class Free {
  constructor(private readonly names: Names) {}

  async validate(name: unknown) {
    return !(await this.names.isTaken(name));
  }
  defaultMessage() {
    return '$value is taken';
  }
}

@Injectable({ scope: Scope.REQUEST })
@ValidatorConstraint({ name: 'ownTenant' })
class OwnTenant {
  constructor(@Inject(REQUEST) private readonly request: { headers: Record<string, string> }) {}

  validate(tenant: unknown) {
    return tenant === this.request.headers['x-tenant'];
  }
  defaultMessage() {
    return `$value is not ${this.request.headers['x-tenant']}`;
  }
}

class SignUp {
  @Validate(Free) name!: string;
  @Validate(OwnTenant) tenant!: string;
}

@Controller()
class Routes {
  @Post() signUp(@Body() _body: SignUp) {}
}

@Module({ providers: [Names, Free] })
class OtherModule {}

describe.each<[string, ModuleOptions]>([
  ['by default', {}],
  ['with validationPipe', { validationPipe: { whitelist: true } }],
])('constraint classes that are providers, %s', (_, rules) => {
  const app = useApp('express', {
    rules,
    imports: [OtherModule],
    controllers: [Routes],
    providers: [Names, Free, OwnTenant],
  });
  const signUp = (name: string, tenant = 'a', caller = 'a') =>
    app.http.post('/').set('x-tenant', caller).send({ name, tenant });

  it('get their dependencies, though two modules provide them', async () => {
    await signUp('ada').expect(201);
    expect((await signUp('root').expect(400)).body.message).toEqual(['root is taken']);
  });

  it('get each its own request', async () => {
    const answers = await Promise.all(['a', 'b', 'c'].map((caller) => signUp('ada', 'b', caller)));
    expect(answers.map(({ body }) => body.message)).toEqual([['b is not a'], undefined, ['b is not c']]);
  });

  it('may throw', async () => {
    await signUp('conflict').expect(409);
    await signUp('broken').expect(500);
  });
});
