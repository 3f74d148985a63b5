import { Min, Past } from 'nestjs-rules';
import { Column } from 'nestjs-rules/import';
import { useImporter } from './importer.js';

class Amount {
  @Min(0) value!: number;
}
class Day {
  @Past() value!: Date;
}
class Formatted {
  @Column('amount', { format: '#.##0,00' }) amount!: number;
  @Column('day', { format: 'dd/MM/yy' }) day!: Date;
}

const importer = useImporter();
const column = (...cells: string[]) => ['value', ...cells].join('\n');
const [march, april] = [new Date('2020-03-04'), new Date('2020-04-03')];

it.each([
  [Amount, ['1,234'], 'en-US', 1234],
  [Amount, ['1,234'], 'de', 1.234],
  [Amount, ['1,234', '2,5'], undefined, 1.234],
  [Amount, ['1,234', '2.5'], undefined, 1234],
  [Day, ['03/04/2020'], 'en-US', march],
  [Day, ['03/04/2020'], 'en-GB', april],
  [Day, ['03/04/2020', '13/04/2020'], undefined, april],
  [Day, ['03/04/2020', '03/14/2020'], undefined, march],
])('settles %p %j with the locale %s', async (type, cells, locale, value) => {
  expect((await importer.read<object>(type, column(...cells), { locale }))[0]).toEqual({ value });
});

it('looks as far as the end of the file', async () => {
  const file = column('1,234', ...Array<string>(40_000).fill('7'), '2,5');
  const values = await importer.read(Amount, file);
  expect([values[0], values.length]).toEqual([{ value: 1.234 }, 40_002]);
});

it.each([
  [Amount, ['1,234'], undefined],
  [Amount, ['1.234', '2,5', '2.5'], undefined],
  [Day, ['03/04/2020'], 'en'],
  [Day, ['03/04/2020', '13/04/2020', '04/13/2020'], undefined],
  [Day, ['03/04/20'], 'en-GB'],
])('refuses %p %j with the locale %s, and names the option', async (type, cells, locale) => {
  const [first] = await importer.rows<object>(type, column(...cells), { locale });
  expect(first).toMatchObject({
    violations: [{ code: 'ambiguous', cell: 'A2', message: expect.stringContaining('"format"') }],
  });
});

it('puts a format before the locale, and holds cells to it', async () => {
  const file = 'amount;day\n1.234;03/04/20\n1.5;04/13/20';
  expect(await importer.read(Formatted, file, { locale: 'en-US' })).toEqual([
    { amount: 1234, day: april },
    'A3:cellError,B3:dateFormat',
  ]);
});

it('warns when cells contradict the locale', async () => {
  const { warnings } = await importer.run(Day, column('13/04/2020'), { locale: 'en-US' });
  expect(warnings).toEqual([expect.stringContaining('en-US')]);
});

describe.each(['Asia/Shanghai', 'America/New_York'])('in the zone %s', (timeZone) => {
  const zoned = useImporter({ timeZone });

  it('gives the same day however it is spelled', async () => {
    const [iso, ...others] = await zoned.read(
      Formatted,
      'amount;day\n1;2020-04-03\n1;03/04/20\n1;3 Apr 2020',
    );
    expect(iso).toHaveProperty('day');
    expect(others).toEqual([iso, iso]);
  });
});
