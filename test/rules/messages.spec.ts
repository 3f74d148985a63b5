import { describe, expect, it } from '@jest/globals';
import { Email, Label, NotBlank, Size } from 'nestjs-rules';
import { useRules } from '../support/service.js';
import { subjectWith } from '../support/subject.js';

describe('a violation', () => {
  const rules = useRules();
  const violationOf = async (value: unknown, ...decorators: PropertyDecorator[]) =>
    (await rules.violations(subjectWith(...decorators), { value }))[0];

  it('has a path, a code, a message, params and the value', async () => {
    expect(await violationOf('abcd', Size({ max: 3 }))).toMatchObject({
      path: 'value',
      code: 'size',
      message: expect.stringContaining('3'),
      params: { max: 3 },
      value: 'abcd',
    });
  });

  it("takes the rule's own code, message and payload", async () => {
    const rule = Email({ code: 'E1001', message: 'No good', payload: { severity: 'high' } });
    expect(await violationOf('nope', rule)).toMatchObject({
      code: 'E1001',
      message: 'No good',
      payload: { severity: 'high' },
    });
  });

  it('keeps the built-in message under a code of its own', async () => {
    const builtIn = await violationOf('nope', Email());
    expect(await violationOf('nope', Email({ code: 'E1001' }))).toMatchObject({ message: builtIn?.message });
  });

  it('fills in the label, the value and the params', async () => {
    const rule = Size({ max: 3 }, { message: '{label}: {value} is over {max}' });
    expect(await violationOf('abcd', Label('Nickname'), rule)).toMatchObject({
      path: 'value',
      message: 'Nickname: abcd is over 3',
    });
  });

  it('uses the label when the value is missing', async () => {
    expect((await violationOf(undefined, Label('Nickname'), NotBlank()))?.message).toContain('Nickname');
  });

  it('never reads input as a template', async () => {
    const rule = Email({ message: '<{value}> for {label}' });
    expect((await violationOf('{label} $& a|b', rule))?.message).toBe('<{label} $& a|b> for value');
  });

  it.each<[string, unknown]>([
    ['without a prototype', Object.create(null)],
    ['whose toString is no function', { toString: 1, valueOf: 1 }],
    ['holding a bigint', { amount: 1n }],
  ])('is still written for an object %s', async (_, value) => {
    expect(await violationOf(value, Email({ message: 'got {value}' }))).toMatchObject({ path: 'value' });
  });
});

describe("the application's messages", () => {
  const rules = useRules({ messages: { en: { email: '{label} is no address' } } });

  it('replace the built-in ones', async () => {
    expect(await rules.violations(subjectWith(Email()), { value: 'x' })).toMatchObject([
      { message: 'value is no address' },
    ]);
  });

  it("yield to a rule's own", async () => {
    expect(await rules.violations(subjectWith(Email({ message: 'Mine' })), { value: 'x' })).toMatchObject([
      { message: 'Mine' },
    ]);
  });
});
