import type { ValidateOptions } from 'nestjs-rules/core';
import type { Built } from '../declare.js';
import type { World } from '../spec.js';
import { Binding } from './bind.js';
import { checkClass } from './check-class.js';
import { fault, faultsIn, type Findings, inTurn, type Place } from './findings.js';
import { firstTurn, turnsOf } from './groups.js';
import { isAbsent, isFields } from './values.js';

export interface Expected {
  value: unknown;
  /** All of them, whatever `report: 'first'` and `maxViolations` leave. A message only where a rule has its own. */
  violations: { path: string; code: string; message?: string }[];
  asksValidators: boolean;
}

/** What validating the first class must give, worked out with no generated code, caching or waiting. */
export function interpret(
  world: World,
  types: readonly Built[],
  input: unknown,
  options: ValidateOptions,
): Expected {
  const binding = new Binding(world, types, options);
  const value = binding.value({ is: 'class', index: 0 }, [], input, options.coerce === true);
  const place: Place = { path: '', owners: [] };
  const scope = {
    world,
    unknownKeys: binding.unknownKeys,
    all: options.report === 'all',
    partial: options.partial === true,
  };
  const findings: Findings = isFields(value)
    ? inTurn(
        turnsOf(options.sequence, firstTurn(options.groups)).map(
          (turn) => () => checkClass(0, value, place, { ...scope, turn }, options.sequence && []),
        ),
      )
    : fault(isAbsent(value) ? 'required' : 'type', place);
  return {
    value,
    asksValidators: findings.includes('asked'),
    violations: faultsIn(findings).map(({ name, code = name, message, place: { path, label } }) => ({
      path,
      code,
      message: label === undefined ? undefined : message?.split('{label}').join(label),
    })),
  };
}
