import { readFileSync } from 'node:fs';
import { defineRule } from 'nestjs-rules';
import * as core from 'nestjs-rules/core';
import { faultsOf } from './faults.js';

const Prefixed = defineRule({
  code: 'prefixed',
  message: '{label} must start with {prefix}',
  test: { string: (text, { prefix }: { prefix: string }) => text.startsWith(prefix) },
});

class Invoice {
  @Prefixed({ prefix: 'INV-' }) number!: string;
}

it('defines a rule', () => {
  expect(faultsOf(Invoice, { number: 'INV-1' })).toEqual([]);
  expect(faultsOf(Invoice, { number: '1' })).toEqual(['number: prefixed']);
});

it('has a row for every rule', () => {
  const firstCells = readFileSync('docs/rules.md', 'utf8')
    .match(/^\|[^|]+/gm)!
    .join();
  const listed = new Set(firstCells.match(/(?<=`)[A-Z]\w+(?=\()/g));
  const rules = Object.keys(core).filter((name) => /^[A-Z]/.test(name) && !/(?:Error|Type)$/.test(name));
  expect([...listed].sort()).toEqual(rules.sort());
});
