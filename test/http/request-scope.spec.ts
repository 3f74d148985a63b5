import { Body, Controller, Get, Inject, Injectable, Post, Req, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { describe, expect, it } from '@jest/globals';
import { attached, RulesService, RuleValidator, ValidatedBy, type RuleContext } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { answerOf, refusalOf } from '../support/results.js';
import { meetingOf } from '../support/scheduling.js';

interface Request {
  headers: Record<string, string>;
}

@Injectable({ scope: Scope.REQUEST })
class Caller {
  constructor(@Inject(REQUEST) private readonly request: Request) {}

  get name() {
    return this.request.headers['x-user'];
  }
}

const meet = meetingOf(2);

/** Request-scoped only through its dependency. Answers when two requests are inside it. */
@RuleValidator({ name: 'isCaller', message: '{label} must be you' })
class IsCaller {
  constructor(private readonly caller: Caller) {}

  async validate(name: string, context: RuleContext) {
    await meet();
    context.attach(this.caller);
    return name === this.caller.name;
  }
}

@RuleValidator({ name: 'firstUse', message: 'reused', scope: Scope.REQUEST })
class FirstUse {
  private uses = 0;

  validate() {
    return ++this.uses === 1;
  }
}

class Note {
  @ValidatedBy(IsCaller) author!: string;
}

class Ticket {
  @ValidatedBy(FirstUse) id!: number;
}

@Controller('scoped')
class ScopedNotes {
  constructor(private readonly caller: Caller) {}

  @Post() create(@Body() note: Note) {
    return { sameCaller: attached(note, 'author') === this.caller };
  }
}

@Controller('singleton')
class SingletonNotes {
  constructor(private readonly rules: RulesService) {}

  @Post() create(@Body() note: Note) {
    return note;
  }
  @Post('service') inService(@Body() body: unknown, @Req() request: Request) {
    return this.rules.assert(Note, body, { request });
  }
  @Post('ticket') ticket(@Body() ticket: Ticket) {
    return ticket;
  }
}

@Controller('unrelated')
class Unrelated {
  private visits = 0;

  @Get() visit() {
    return { visits: ++this.visits };
  }
}

describe.each(platforms)('a request-scoped validator on %s', (platform) => {
  const app = useApp(platform, {
    controllers: [ScopedNotes, SingletonNotes, Unrelated],
    providers: [Caller, IsCaller, FirstUse],
  });
  const post = (path: string, user: string, author: string) =>
    app.http.post(path).set('x-user', user).send({ author });

  it.each(['/scoped', '/singleton', '/singleton/service'])(
    'sees its own user on %s, with two at once',
    async (path) => {
      const [ann, bob] = await Promise.all([post(path, 'ann', 'ann'), post(path, 'bob', 'ann')]);
      expect(ann.status).toBe(201);
      expect(refusalOf(bob)).toEqual([expect.stringContaining('author:isCaller')]);
    },
  );

  it('gets the same dependency as the controller', async () => {
    const responses = await Promise.all([post('/scoped', 'ann', 'ann'), post('/scoped', 'bob', 'bob')]);
    expect(responses.map(answerOf)).toEqual([{ sameCaller: true }, { sameCaller: true }]);
  });

  it('is built for each request when it declares the scope', async () => {
    for (const id of [1, 2]) {
      expect(answerOf(await app.http.post('/singleton/ticket').send({ id }))).toEqual({ id });
    }
  });

  it('leaves unrelated controllers as singletons', async () => {
    await app.http.get('/unrelated');
    expect(answerOf(await app.http.get('/unrelated'))).toEqual({ visits: 2 });
  });
});
