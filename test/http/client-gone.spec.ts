import { EventEmitter, once } from 'node:events';
import { request } from 'node:http';
import { Body, Controller, Post } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { type RuleContext, RulesService, RuleValidator, ValidatedBy } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { yieldTurns } from '../support/scheduling.js';

@RuleValidator({ name: 'patient' })
class Patient {
  readonly events = new EventEmitter();

  async validate(_name: string, { signal }: RuleContext) {
    this.events.emit('asked', signal);
    await once(signal, 'abort');
    return true;
  }
}

class Entry {
  @ValidatedBy(Patient) name!: string;
}

let stop: AbortController;

@Controller()
class Entries {
  constructor(private readonly rules: RulesService) {}

  @Post('later') later() {
    this.rules.validate(Entry, { name: 'Ada' }, { signal: stop.signal }).catch(() => undefined);
  }
  @Post() create(@Body() entry: Entry) {
    return entry;
  }
}

describe.each(platforms)('context.signal on %s', (platform) => {
  // Longer than the test may take, so that the time-out cannot be what fires the signal.
  const rules = { limits: { timeoutMs: 60_000 }, trackRequests: true };
  const app = useApp(platform, { rules, controllers: [Entries], providers: [Patient] });

  it('does not fire for work that goes on after the answer', async () => {
    stop = new AbortController();
    const asked = once(app.nest.get(Patient).events, 'asked');
    const closed = once(app.nest.getHttpServer(), 'connection').then(([socket]) => once(socket, 'close'));
    await app.http.post('/later').set('connection', 'close').expect(201);
    const [[signal]] = await Promise.all([asked, closed]);
    await yieldTurns(5);
    expect(signal.aborted).toBe(false);
    stop.abort();
  });

  it('fires when the client goes away, and not before', async () => {
    const asked = once(app.nest.get(Patient).events, 'asked');
    const client = request(await app.nest.getUrl(), {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
    });
    client.on('error', () => undefined).end(JSON.stringify({ name: 'Ada' }));
    const [signal] = (await asked) as [AbortSignal];
    await yieldTurns(5);
    expect(signal.aborted).toBe(false);

    client.destroy();
    await once(signal, 'abort');
    expect(signal.aborted).toBe(true);
  });
});
