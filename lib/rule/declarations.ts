import 'reflect-metadata';
import { locating, RulesConfigError } from './errors.js';
import { throwMistakes } from './nodes.js';
import type { RuleNode } from './rule.js';

/** The rules written on one class, without its parents'. */
export interface Declarations {
  readonly onClass: RuleNode[];
  readonly onProperties: Map<string, RuleNode[]>;
}

const DECLARATIONS = 'nestjs-rules:declarations';

export function ownDeclarations(type: object): Declarations | undefined {
  return Reflect.getOwnMetadata(DECLARATIONS, type) as Declarations | undefined;
}

/** Records a rule where it is used as a decorator. */
export function declare(rule: RuleNode, target: object, key?: string | symbol, position?: unknown): void {
  const type = typeof target === 'function' ? target : target.constructor;
  locating(key === undefined ? type.name : `${type.name}.${String(key)}`, () => {
    refuseMisplacement(target, key, position);
    throwMistakes([rule]);
  });

  const declarations: Declarations = ownDeclarations(type) ?? { onClass: [], onProperties: new Map() };
  Reflect.defineMetadata(DECLARATIONS, declarations, type);
  // Decorators are applied bottom to top, and rules run as they are written.
  if (typeof key !== 'string') declarations.onClass.unshift(rule);
  else declarations.onProperties.set(key, [rule, ...(declarations.onProperties.get(key) ?? [])]);
}

function refuseMisplacement(target: object, key: unknown, position: unknown): void {
  if (typeof position === 'number') {
    throw new RulesConfigError('on a parameter, a rule goes inside @UseRules(...).');
  }
  if (key === undefined) return;
  if (typeof target === 'function') throw new RulesConfigError('a static member cannot have rules.');
  if (typeof key !== 'string' || key === '__proto__') {
    throw new RulesConfigError('a property with this key cannot have rules. Rename it.');
  }
  if (typeof (position as PropertyDescriptor | undefined)?.value === 'function') {
    throw new RulesConfigError(
      'a method cannot have rules. Make it a getter, or use @UseRules on its parameters.',
    );
  }
}
