import { Body, Controller, type Type, Post, Query } from '@nestjs/common';
import { describe, expect, it } from '@jest/globals';
import { Each, Null, Positive, Satisfies, UseRules, Valid, ValidationException } from 'nestjs-rules';
import { platforms, useApp } from '../support/application.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

const MAX_ENTRY_BYTES = 40_000;
// JSON takes six bytes for this character.
const long = '\u0001'.repeat(20_000);
const hundred = <T>(item: T) => Array<T>(100).fill(item);
const keyed = (item: unknown) => Object.fromEntries(hundred(0).map((_, at) => [`${at}${long}`, item]));

describe.each(['nest', 'problem'] as const)('an answer in the %s format', (errorFormat) => {
  const rules = useRules({ errorFormat, exposeValues: true, unknown: 'reject' });
  const Echo = subjectWith(
    Satisfies((value, { fail }) => fail({ code: long, message: long, path: long, params: { value } })),
  );
  const Nothing = subjectWith(Null({ message: '{value}', payload: keyed(long) }));

  it.each<[string, Type<object>, object]>([
    ['a long value', Nothing, { value: long }],
    ['a list of long values', Nothing, { value: hundred(long) }],
    ['a long unknown key', Nothing, { [long]: hundred(long) }],
    [
      'a long key of a record',
      subjectWith(Valid(() => Number, { record: true })),
      { value: { [long]: long } },
    ],
    ['params with long keys', Echo, { value: keyed(keyed(long)) }],
    ['params with lists in lists', Echo, { value: hundred(hundred(hundred(long))) }],
    ['params with empty lists', Echo, { value: hundred(hundred(hundred([]))) }],
    ['params with symbols', Echo, { value: hundred(hundred(hundred(Symbol()))) }],
  ])('stays small for %s', async (_, Subject, input) => {
    const refusal = (await rules.service.assert(Subject, input).catch((error: unknown) => error)) as Error;
    expect(refusal).toBeInstanceOf(ValidationException);
    const answer = JSON.stringify((refusal as ValidationException).getResponse());
    expect(Buffer.byteLength(answer)).toBeLessThan(MAX_ENTRY_BYTES);
    expect(refusal.message.length).toBeLessThan(1100);
  });
});

class Entry {
  @Positive() id!: number;
}

@Controller()
class Entries {
  @Post() create(@Body() entry: Entry, @Query('ids') @UseRules(Each(Positive())) ids: string[]) {
    return { entry, ids };
  }
}

describe.each(platforms)('a refusal on %s', (platform) => {
  const app = useApp(platform, { rules: { exposeValues: true, unknown: 'reject' }, controllers: [Entries] });

  it('has at most maxViolations entries over all parameters, with keys and values cut', async () => {
    const body = Object.fromEntries(
      Array.from({ length: 120 }, (_, at) => [String(at).padEnd(400, 'k'), 'v'.repeat(400)]),
    );
    const response = await app.http.post(`/?${'ids=0&'.repeat(60)}`).send(body);
    expect(response.body).toMatchObject({ statusCode: 400, truncated: true, errors: { length: 100 } });
    expect(response.text).not.toMatch(/k{201}|v{201}/);
  });
});
