import { describe, expect, it } from '@jest/globals';
import { Email, Omittable } from 'nestjs-rules';
import { outcomeOf, xlsxOf } from '../reading/files.js';
import { useImporter } from './importer.js';

class Contact {
  @Email() email!: string;
  @Omittable() name?: string;
  @Omittable() price?: number;
}

describe('nothing is dropped in silence', () => {
  const importer = useImporter();

  it('not a first list above a second', async () => {
    const file = 'Email,Full name\na@example.com,A\n\nEmail,Name\nc@example.com,C';
    expect(await outcomeOf(importer.run(Contact, file))).toMatch(/^severalHeaders: Rows 1 and 4/);
    expect(await importer.read(Contact, 'Email\nEmail,Name\nc@example.com,C')).toHaveLength(1);
  });

  it('not a value without a header', async () => {
    for (const file of [
      'email,,name\na@example.com,lost,A',
      await xlsxOf([['email'], ['a@example.com', 'lost']]),
    ]) {
      expect((await importer.run(Contact, file)).warnings).toEqual([
        'These columns were ignored: B, which has no header.',
      ]);
      expect(await outcomeOf(importer.run(Contact, file, { unknown: 'reject' }))).toMatch(/^unknownColumn/);
    }
  });

  it('not the sign that gives a header its meaning', async () => {
    expect(await importer.read(Contact, 'email,Price %,Price\na@example.com,19,5')).toEqual([
      { email: 'a@example.com', price: 5 },
    ]);
  });

  it('not the digits of a small number in a text column', async () => {
    expect(
      await importer.read(
        Contact,
        await xlsxOf([
          ['email', 'name'],
          ['a@example.com', 1e-7],
        ]),
      ),
    ).toMatchObject([{ name: '0.0000001' }]);
  });
});

describe('a run', () => {
  const importer = useImporter();

  it('names only the required columns as missing', async () => {
    expect(await outcomeOf(importer.run(Contact, 'a,b'))).toMatch(/lacks the column "email"\./);
  });

  it.each([{ delimiter: '' }, { encoding: 'nope' }, { sheet: 0 }])('refuses the option %j', (options) =>
    expect(importer.run(Contact, 'email', options)).rejects.toThrow(/is no delimiter|is unknown|A sheet is/),
  );

  it('tells how far a small file has been checked, not read', async () => {
    const fractions: unknown[] = [];
    await importer.run(Contact, `email\n${'a@example.com\n'.repeat(2500)}`, {
      onProgress: ({ fraction }) => fractions.push(fraction?.toFixed(1)),
    });
    expect(fractions).toEqual(['0.4', '0.8', '1.0']);
  });
});
