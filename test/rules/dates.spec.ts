import { describe, expect, it } from '@jest/globals';
import { DateFormat, Future, FutureOrPresent, Past, PastOrPresent } from 'nestjs-rules';
import { describeRules } from '../support/rule-table.js';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

describeRules([
  {
    name: 'DateFormat yyyy-MM-dd',
    rule: () => DateFormat('yyyy-MM-dd'),
    code: 'dateFormat',
    passes: ['2024-02-29', '2000-02-29', '1999-12-31'],
    fails: [
      '',
      '2023-02-29',
      '1900-02-29',
      '2024-13-01',
      '2024-2-9',
      '24-02-09',
      ' 2024-02-09',
      '2024-02-09\n',
      '2024-02-09T10:00:00Z',
    ],
    cannotJudge: [20240209, true, []],
  },
  {
    name: 'DateFormat with a time',
    rule: () => DateFormat('dd.MM.yyyy HH:mm'),
    code: 'dateFormat',
    passes: ['29.02.2024 23:59'],
    fails: ['30.02.2024 10:00', '29.02.2024 24:00', '29.02.2024 10:60', '29.02.2024', '9.2.2024 10:00'],
  },
  {
    name: 'Past',
    rule: Past,
    code: 'past',
    passes: ['1999-01-01'],
    fails: ['2999-01-01'],
    cannotJudge: ['soon', '1999', '1999-02-30', true, new Date(NaN)],
  },
  {
    name: 'PastOrPresent',
    rule: PastOrPresent,
    code: 'pastOrPresent',
    passes: [new Date(0)],
    fails: ['2999-01-01'],
  },
  {
    name: 'Future',
    rule: Future,
    code: 'future',
    passes: ['2999-01-01'],
    fails: [new Date(0)],
    cannotJudge: ['soon', '2999', '2999-02-30', {}],
  },
  {
    name: 'FutureOrPresent',
    rule: FutureOrPresent,
    code: 'futureOrPresent',
    passes: ['2999-01-01'],
    fails: ['1999-01-01'],
  },
]);

// The 15th in UTC and New York, and already the 16th in Shanghai.
const now = new Date('2025-06-15T20:00:00Z');
const tenses = {
  past: ['past', 'pastOrPresent'],
  present: ['pastOrPresent', 'futureOrPresent'],
  future: ['future', 'futureOrPresent'],
};
type Case = [value: unknown, tense: keyof typeof tenses, format?: string];

describe.each<[string | undefined, Case[]]>([
  [
    undefined,
    [
      [new Date(now.getTime() - 1), 'past'],
      [now, 'present'],
      [new Date(now.getTime() + 1), 'future'],
      ['2025-06-15T19:59:59.999Z', 'past'],
      ['2025-06-15T22:00:00+02:00', 'present'],
      ['2025-06-15T20:00:01', 'future'],
      ['2025-06-14', 'past'],
      ['2025-06-15', 'present'],
      ['2025-06-16', 'future'],
      ['14/06/2025', 'past', 'dd/MM/yyyy'],
      ['15/06/2025', 'present', 'dd/MM/yyyy'],
      ['15/06/2025 19:59', 'past', 'dd/MM/yyyy HH:mm'],
      ['15/06/2025 20:01', 'future', 'dd/MM/yyyy HH:mm'],
    ],
  ],
  [
    'Asia/Shanghai',
    [
      ['2025-06-15', 'past'],
      ['2025-06-16', 'present'],
      ['2025-06-16T04:00:00', 'present'],
      ['2025-06-15T20:00:00Z', 'present'],
      ['16/06/2025', 'present', 'dd/MM/yyyy'],
      ['16/06/2025 03:59', 'past', 'dd/MM/yyyy HH:mm'],
    ],
  ],
  [
    'America/New_York',
    [
      ['2025-06-15', 'present'],
      ['2025-06-15T16:00:01', 'future'],
      ['15/06/2025', 'present', 'dd/MM/yyyy'],
    ],
  ],
])('in the time zone %s', (timeZone, cases) => {
  const rules = useRules({ clock: () => now, timeZone });

  it.each(cases.map(([value, tense, format]) => ({ value, tense, format })))(
    '$value is $tense',
    async ({ value, tense, format }) => {
      const passed: string[] = [];
      for (const rule of [Past, PastOrPresent, Future, FutureOrPresent].map((make) => make({ format }))) {
        if ((await rules.faults(subjectWith(rule), { value })).length === 0) passed.push(rule.code);
      }
      expect(passed).toEqual(tenses[tense]);
    },
  );
});

describe('a Date property', () => {
  let time = now;
  const rules = useRules({ clock: () => time });

  class Booking {
    @FutureOrPresent() day!: Date;
  }

  it('that was sent without a time is present all day, by the clock of each call', async () => {
    expect(await rules.faults(Booking, { day: '2025-06-15' })).toEqual([]);
    time = new Date('2025-06-16T00:00:00Z');
    expect(await rules.faults(Booking, { day: '2025-06-15' })).toEqual(['day:futureOrPresent']);
  });

  it('that was sent as midnight is an instant', async () => {
    time = now;
    expect(await rules.faults(Booking, { day: '2025-06-15T00:00:00Z' })).toEqual(['day:futureOrPresent']);
  });
});
