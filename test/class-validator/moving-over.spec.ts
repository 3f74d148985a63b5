import {
  Body,
  Controller,
  createParamDecorator,
  type ExecutionContext,
  Get,
  ParseArrayPipe,
  Post,
  UnprocessableEntityException,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { Exclude, Expose, Type } from 'class-transformer';
import { IsInt, IsString, ValidateNested, ValidationError } from 'class-validator';
import { Email, UseRules } from 'nestjs-rules';
import { startUpError, useApp } from '../support/application.js';
import { useRules } from '../support/service.js';

class Unmoved {
  @IsString() name!: string;
}
class Moved {
  @IsString() name!: string;
  @Email() email!: string;
}
class Parent {
  @ValidateNested() @Type(() => Moved) child!: Moved;
}
class Patched {
  @IsString() name!: string;
}

const Sender = createParamDecorator(
  (_, context: ExecutionContext) => context.switchToHttp().getRequest().query,
);

const describeArgument = (value: object) => ({ class: value.constructor?.name, ...value });

@Controller()
class Routes {
  @Post('unmoved') unmoved(@Body() body: Unmoved) {
    return describeArgument(body);
  }
  @Post('moved') moved(@Body() body: Moved) {
    return describeArgument(body);
  }
  @Post('parent') parent(@Body() _body: Parent) {}
  @Post('patch') patch(@Body() @UseRules({ partial: true }) _body: Patched) {}
  @Post('put') put(@Body() body: Patched) {
    return describeArgument(body);
  }
  @Post('list') list(@Body(new ParseArrayPipe({ items: Moved })) _list: Moved[]) {}
  @Get('sender') sender(@Sender() sender: Moved) {
    return describeArgument(sender);
  }
}

const ada = { name: 'Ada', email: 'ada@example.com' };

describe('beside classes that have not moved over', () => {
  const app = useApp('express', { rules: { validationPipe: {} }, controllers: [Routes] });

  it('a class with a rule of ours is bound to an instance', async () => {
    await app.http
      .post('/unmoved')
      .send({ name: 'Ada', x: 1 })
      .expect(201, { class: 'Object', name: 'Ada', x: 1 });
    await app.http
      .post('/moved')
      .send({ ...ada, x: 1 })
      .expect(201, { class: 'Moved', ...ada, x: 1 });
  });

  it("its violations come in the pipe's form, also from inside an unmoved class", async () => {
    await app.http
      .post('/parent')
      .send({ child: { email: 'nope' } })
      .expect(400, {
        statusCode: 400,
        error: 'Bad Request',
        message: ['child.email must be an email address', 'child.name must be a string'],
      });
  });

  it('@UseRules on one route moves the class over for all', async () => {
    await app.http.post('/patch').send({}).expect(201);
    await app.http.post('/put').send({}).expect(400);
    await app.http.post('/put').send({ name: 'Ada' }).expect(201, { class: 'Patched', name: 'Ada' });
  });

  it('its rules hold behind ParseArrayPipe', async () => {
    await app.http.post('/list').send([ada]).expect(201);
    await app.http
      .post('/list')
      .send([{ ...ada, email: 'x' }])
      .expect(400);
  });

  it('a custom decorator is left alone', () => app.http.get('/sender').expect(200));
});

describe("the pipe's options hold for a class that has moved over", () => {
  const exceptionFactory = async (errors: unknown[]) =>
    new UnprocessableEntityException({
      errors,
      areTheirs: errors.every((each) => each instanceof ValidationError),
    });
  const app = useApp('fastify', {
    rules: {
      validationPipe: {
        whitelist: true,
        forbidNonWhitelisted: true,
        validateCustomDecorators: true,
        exceptionFactory,
      },
    },
    controllers: [Routes],
  });

  it('exceptionFactory and forbidNonWhitelisted', async () => {
    const { body } = await app.http
      .post('/parent')
      .send({ child: { ...ada, x: 1 } })
      .expect(422);
    expect(body).toEqual({
      areTheirs: true,
      errors: [
        {
          property: 'child',
          children: [{ property: 'x', children: [], constraints: { unknown: expect.any(String) } }],
        },
      ],
    });
  });

  it('validateCustomDecorators', async () => {
    await app.http.get('/sender').query({ name: 'Ada' }).expect(422);
    await app.http
      .get('/sender')
      .query(ada)
      .expect(200, { class: 'Moved', ...ada });
  });

  class Grouped {
    @IsInt({ groups: ['update'] }) id!: number;
    @IsString() name!: string;
  }

  describe('always', () => {
    const rules = useRules({ validationPipe: { whitelist: true, groups: ['update'], always: true } });
    it('binds and checks properties without groups', async () => {
      expect(await rules.value(Grouped, { id: 1, name: 'Ada' })).toEqual({ id: 1, name: 'Ada' });
      expect(await rules.faults(Grouped, { id: 1 })).toEqual(['name:isString']);
    });
  });

  describe('strictGroups', () => {
    const rules = useRules({ validationPipe: { whitelist: true, strictGroups: true } });
    it('drops what it leaves unchecked', async () => {
      expect(await rules.value(Grouped, { id: 'x', name: 'Ada' })).toEqual({ name: 'Ada' });
    });
  });

  describe('no whitelist', () => {
    const rules = useRules({ validationPipe: {} });
    it("keeps class-transformer's decorators in force on unchecked properties", async () => {
      class Profile {
        @IsString() name!: string;
        @Exclude() isAdmin?: boolean;
        @Expose({ name: 'born_in' }) @Type(() => Number) bornIn?: number;
      }
      const input = { name: 'Ada', isAdmin: true, born_in: '1815' };
      expect(await rules.value(Profile, input)).toEqual({ name: 'Ada', bornIn: 1815 });
      expect(await rules.value(Profile, input, { unknown: 'strip' })).toEqual({ name: 'Ada' });
    });
  });
});

describe("a whitelist of Nest's that is left over", () => {
  const whitelist = { whitelist: true };
  @Controller()
  class OnParameter {
    @Post() take(@Body(new ValidationPipe(whitelist)) _body: Moved) {}
  }
  @Controller()
  @UsePipes(new ValidationPipe(whitelist))
  class OnClass {
    @Post() take(@Body() _body: Parent) {}
  }
  @Controller()
  class OnItems {
    @Post() take(@Body(new ParseArrayPipe({ items: Moved, ...whitelist })) _body: Moved[]) {}
  }
  @Controller()
  class Harmless {
    @Post() take(@Body(new ValidationPipe(whitelist)) _body: Unmoved) {}
    @Post('other') other(@Body(new ValidationPipe()) _body: Moved) {}
  }

  it.each([OnParameter, OnClass, OnItems])('stops start-up rather than dropping data: %p', async (type) => {
    expect((await startUpError({ controllers: [type] }))?.message).toMatch(/would drop Moved\.email/);
  });

  it('is let be where it drops nothing of ours', async () => {
    expect(await startUpError({ controllers: [Harmless] })).toBeUndefined();
  });
});
