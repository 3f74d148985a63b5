import { describe, expect, it } from '@jest/globals';
import { bundle, runBare } from './bundle.js';

const packagesIn = (files: string[]) =>
  [...new Set(files.flatMap((file) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []))].sort();

it('bundles whole with no Nest or Node module, and runs without either', async () => {
  const whole = await bundle(`
    import * as core from 'nestjs-rules/core';
    class Contact {
      @core.Phone('GB') phone!: string;
      @core.Url() site!: string;
      @core.Past() born!: Date;
      @core.ValidatedBy('free') name!: string;
    }
    const validator = core.createValidator({ timeZone: 'Asia/Shanghai', validators: { free: async () => false } });
    validator
      .validate(Contact, { phone: '1', site: 'https://example.com', born: '2000-01-01T08:00', name: 'a' })
      .then((result) => report([result.violations.map(({ code }) => code), Object.keys(core).includes('Unique')]));
  `);
  expect(whole.externals).toEqual([]);
  expect(packagesIn(whole.files)).toEqual([
    'big.js',
    'class-transformer',
    'libphonenumber-js',
    'luxon',
    'reflect-metadata',
    'validator',
  ]);
  expect(await runBare(whole, { URL, setTimeout, clearTimeout })).toEqual([['phone', 'free'], true]);
});

it('leaves out the formats that are not used', async () => {
  const form = await bundle(`
    import { createValidator, Email, Uuid, Unique } from 'nestjs-rules/core';
    class SignUp {
      @Email() @Unique('users') email!: string;
      @Uuid() invitation!: string;
    }
    const result = createValidator({ skipInjected: true }).validateSync(SignUp, { email: 'a@b.cd', invitation: 'x' });
    report(result.violations.map(({ message }) => message));
  `);
  expect(form.files.filter((file) => /libphonenumber|isURL|isCreditCard|isISBN/.test(file))).toEqual([]);
  expect(await runBare(form)).toEqual(['invitation must be a UUID']);
});

describe("class-transformer's decorators", () => {
  const script = `
    import { createValidator, NotBlank } from 'nestjs-rules/core';
    import { Exclude, Expose, Transform, Type } from 'class-transformer';
    class Line {
      @Transform(({ value }) => value.toUpperCase()) @NotBlank() sku!: string;
    }
    class Order {
      @Expose({ name: 'order_lines' }) @Type(() => Line) lines!: Line[];
      @Exclude() role: string = 'user';
    }
    const { set } = Map.prototype;
    const result = createValidator().validateSync(Order, { order_lines: [{ sku: 'a', more: 1 }], role: 'admin' });
    report([result.value, Map.prototype.set === set]);
  `;

  it.each([
    ['esm5', ['browser', 'module', 'main']],
    ['esm2015', ['es2015', 'module', 'main']],
    ['cjs', ['main', 'module']],
  ])('are honoured when the bundler picks its %s build', async (picked, mainFields) => {
    const bundled = await bundle(script, { mainFields });
    expect(bundled.files).toContain(`node_modules/class-transformer/${picked}/decorators/type.decorator.js`);
    expect(await runBare(bundled)).toEqual([{ lines: [{ sku: 'A' }], role: 'user' }, true]);
  });

  it('fail clearly where they cannot be found', async () => {
    await expect(runBare(await bundle(script), {}, 'Object.freeze(Map.prototype);')).rejects.toMatchObject({
      name: 'RulesConfigError',
      message: expect.stringContaining('class-transformer/cjs/index.js'),
    });
  });
});
