// In a process of its own, since jest keeps unhandled rejections from a test.
import { spawnSync } from 'node:child_process';
import { expect, it } from '@jest/globals';
import { bundle } from '../core/bundle.js';

const SCRIPT = `
import { createValidator, Each, Null, Satisfies, Schema, ValidatedBy } from 'nestjs-rules/core';

const later = (reason) => new Promise((_, reject) => setTimeout(reject, 30, reason));
const behaviours = {
  hangs: () => new Promise(() => {}),
  throws: () => { throw new Error('down'); },
  rejects: () => Promise.reject(new Error('down')),
  rejectsLate: () => later(new Error('down')),
  rejectsWithNoText: () => Promise.reject(Object.create(null)),
  rejectsLateWithNoText: () => later(Object.create(null)),
  rejectsOnAbort: (context) =>
    new Promise((_, reject) => context?.signal.addEventListener('abort', () => reject(new Error('aborted')))),
};
const behave = (name, context) => behaviours[name](context);
const schema = { '~standard': { version: 1, vendor: 'test', validate: (name) => behave(name) } };

class Single { @Each(ValidatedBy('single')) names: string[]; }
class Batch { @Each(ValidatedBy('batch')) names: string[]; @Each(ValidatedBy('single')) more: string[]; }
class Foreign { @Each(Schema(schema)) names: string[]; @Null() more: unknown; }
class Mistaken { @Each(Satisfies(behave)) names: string[]; }

const validator = createValidator({
  limits: { timeoutMs: 5 },
  validators: {
    single: { validate: behave },
    batch: { validateBatch: (names, contexts) => behave(names[0], contexts[0]) },
  },
});
const calls = [
  (Dto, input) => validator.validate(Dto, input),
  (Dto, input) => validator.validate(Dto, input, { report: 'first' }),
  (Dto, input) => validator.validate(Dto, input, { signal: AbortSignal.timeout(1) }),
  (Dto, input) => validator.validateSync(Dto, input),
  (Dto, input) => validator.validateMany(Dto, [input, input])[Symbol.asyncIterator]().next().then(({ value }) => value),
];

const pairs = Object.keys(behaviours).flatMap((first) => Object.keys(behaviours).map((second) => [first, second]));
const outcomes = [Single, Batch, Foreign, Mistaken].flatMap((Dto) =>
  calls.flatMap((call) => pairs.map(async (names) => call(Dto, { names, more: names.toReversed() }))),
);
Promise.allSettled(outcomes).then((all) => {
  const kinds = all.map(({ value, reason }) => (value ? \`ok: \${value.ok}\` : reason.name));
  console.log(JSON.stringify([...new Set(kinds)]));
});
`;

it('leaves no unhandled rejection, timer or pass behind a validator that hangs, throws or rejects', async () => {
  const { code } = await bundle(SCRIPT);
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--unhandled-rejections=strict', '-'], {
    input: code,
    encoding: 'utf8',
    timeout: 20_000,
  });
  expect({ status, stderr: stderr.slice(-1000) }).toEqual({ status: 0, stderr: '' });
  const kinds = JSON.parse(stdout) as string[];
  expect(kinds).toContain('ValidatorError');
  expect(kinds).not.toContain('ok: true');
  expect(kinds).not.toContain('TypeError');
});
