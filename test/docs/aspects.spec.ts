import { jest } from '@jest/globals';
import { Controller, Get, Injectable, Post } from '@nestjs/common';
import {
  type Aspect,
  type AspectCall,
  defineAspect,
  InterfaceSwitch,
  InvalidResultError,
  NotBlank,
  Positive,
  Range,
  RulesModule,
  Satisfies,
  SwitchService,
  UseRules,
  Validated,
  ValidationException,
} from 'nestjs-rules';
import { useApp } from '../support/application.js';

class Guest {
  @NotBlank() name!: string;
}

const fetchRates = jest.fn<() => Promise<number>>();

@Injectable()
class Bookings {
  @Validated()
  book(guest: Guest, @UseRules(Range('[1,30]')) nights: number) {
    return `${guest.name}: ${nights}`;
  }

  @Validated({ args: Satisfies(([from, to]: number[]) => from < to), returns: Positive() })
  async price(from: number, to: number) {
    return (to - from) * 90;
  }
}

@Controller('offers')
class OffersController {
  @Post() @InterfaceSwitch('offers.create') create() {}

  @Get()
  @InterfaceSwitch('offers.list', { fallback: [] })
  list() {
    return ['tea'];
  }
}

@Injectable()
class RetryAspect implements Aspect<{ times: number }> {
  async around(call: AspectCall, { times }: { times: number }) {
    for (let attempt = 1; ; attempt++) {
      try {
        return await call.proceed();
      } catch (error) {
        if (attempt >= times) throw error;
      }
    }
  }
}

const Retry = defineAspect(RetryAspect, { needsRequest: false });

@Injectable()
class Rates {
  @Retry({ times: 3 })
  async latest() {
    return fetchRates();
  }
}

describe('docs/aspects.md', () => {
  const app = useApp('express', {
    rules: false,
    imports: [RulesModule.forRoot({ switches: { closed: ['offers.create'] } })],
    controllers: [OffersController],
    providers: [Bookings, RetryAspect, Rates],
  });

  it('@Validated', async () => {
    const bookings = app.nest.get(Bookings);
    expect(bookings.book({ name: 'Ada' }, 2)).toBe('Ada: 2');
    expect(() => bookings.book({ name: 'Ada' }, 31)).toThrow(ValidationException);
    await expect(bookings.price(1, 3)).resolves.toBe(180);
    await expect(bookings.price(3, 1)).rejects.toThrow(ValidationException);
    await expect(bookings.price(-Infinity, Infinity)).rejects.toThrow(InvalidResultError);
  });

  it('@InterfaceSwitch', async () => {
    await app.http.post('/offers').expect(503);
    await app.http.get('/offers').expect(200, ['tea']);
    await app.nest.get(SwitchService).close('offers.list');
    await app.http.get('/offers').expect(200, []);
  });

  it('your own aspects', async () => {
    fetchRates.mockRejectedValue(new Error('down'));
    await expect(app.nest.get(Rates).latest()).rejects.toThrow('down');
    expect(fetchRates).toHaveBeenCalledTimes(3);
    fetchRates.mockRejectedValueOnce(new Error('down')).mockResolvedValue(1.1);
    await expect(app.nest.get(Rates).latest()).resolves.toBe(1.1);
  });
});
