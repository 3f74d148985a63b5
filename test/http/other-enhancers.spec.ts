import {
  Body,
  Catch,
  Controller,
  Get,
  Headers,
  HttpCode,
  Post,
  Query,
  Res,
  UseFilters,
  UseGuards,
  UseInterceptors,
  UsePipes,
  type ArgumentsHost,
  type ExceptionFilter,
  type NestInterceptor,
  type PipeTransform,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { describe, expect, it } from '@jest/globals';
import { Expose } from 'class-transformer';
import { NotBlank, Positive, Size, UseRules, ValidationException } from 'nestjs-rules';
import { catchError, of } from 'rxjs';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';

class User {
  @NotBlank() name!: string;
}

class Versioned {
  @Expose({ name: 'x-version' }) @Positive() version!: number;
}

interface Reply {
  status(code: number): Reply;
  send(body: object): void;
}

const trim: PipeTransform = { transform: (value) => (typeof value === 'string' ? value.trim() : value) };

const recover: NestInterceptor = {
  intercept: (_, next) =>
    next.handle().pipe(catchError((error) => of({ caught: error instanceof ValidationException }))),
};

@Catch(ValidationException)
class CountingFilter implements ExceptionFilter {
  catch(error: ValidationException, host: ArgumentsHost) {
    host.switchToHttp().getResponse<Reply>().status(418).send({ count: error.violations.length });
  }
}

@Controller()
class Routes {
  @Post('guarded') @UseGuards({ canActivate: () => false }) guarded(@Body() user: User) {
    return user;
  }
  @Post('intercepted') @UseInterceptors(recover) intercepted(@Body() user: User) {
    return user;
  }
  @Post('filtered') @UseFilters(CountingFilter) filtered(@Body() user: User) {
    return user;
  }
  @Post('decorated') @HttpCode(202) decorated(@Body() user: User) {
    return user;
  }
  @Post('manual') manual(@Res() reply: Reply, @Body() user: User) {
    reply.status(200).send(user);
  }
  @Get('trimmed') @UsePipes(trim) trimmed(@Query('q') @UseRules(Size({ max: 2 })) text: string) {
    return { text };
  }
  @Get('global') global(@Query('q') @UseRules(Size({ max: 2 })) text: string) {
    return { text };
  }
  @Get('headers') headers(@Headers() @UseRules({ unknown: 'strip' }) headers: Versioned) {
    return headers;
  }
}

describe.each(platforms)("beside Nest's other features on %s, validation", (platform) => {
  const app = useApp(platform, { controllers: [Routes] });
  const globallyTrimmed = useApp(platform, {
    controllers: [Routes],
    providers: [{ provide: APP_PIPE, useValue: trim }],
  });
  const post = (path: string, body: object) => app.http.post(path).send(body);

  it('comes after guards', async () => {
    expect((await post('/guarded', {})).status).toBe(403);
  });

  it('throws inside interceptors', async () => {
    expect(answerOf(await post('/intercepted', {}))).toEqual({ caught: true });
  });

  it("throws to the application's filters", async () => {
    expect((await post('/filtered', {}).expect(418)).body).toEqual({ count: 1 });
  });

  it("keeps the handler's metadata", async () => {
    expect((await post('/decorated', { name: 'Ann' })).status).toBe(202);
  });

  it('works when the handler sends the answer itself', async () => {
    expect(answerOf(await post('/manual', { name: 'Ann', extra: 1 }))).toEqual({ name: 'Ann' });
    expect(refusalOf(await post('/manual', {}))).toEqual(['body name:required']);
  });

  it("sees a single value after the handler's and the application's pipes", async () => {
    expect(answerOf(await app.http.get('/trimmed').query({ q: ' ab ' }))).toEqual({ text: 'ab' });
    expect(answerOf(await globallyTrimmed.http.get('/global').query({ q: ' ab ' }))).toEqual({ text: 'ab' });
  });

  it('binds all headers to a class', async () => {
    expect(answerOf(await app.http.get('/headers').set('X-Version', '2'))).toEqual({ version: 2 });
    expect(refusalOf(await app.http.get('/headers'))).toEqual(['header x-version:required']);
  });
});
