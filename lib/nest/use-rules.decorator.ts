import { verifyOptions } from '../engine/settings.js';
import { nodeOf, splitOptions } from '../rule/create-rule.js';
import { locating, RulesConfigError } from '../rule/errors.js';
import { throwMistakes } from '../rule/nodes.js';
import type { ValidateOptions } from '../rule/options.js';
import type { AnyRule, RuleNode } from '../rule/rule.js';
import { requireModule } from './require-module.js';

/** What `@UseRules` and `@Violations` say of one parameter. */
export interface ParameterDeclaration {
  readonly rules: readonly RuleNode[];
  readonly options: ValidateOptions;
  readonly receivesViolations?: boolean;
}

const PARAMETERS = 'nestjs-rules:parameters';
const OPTIONS = ['groups', 'sequence', 'partial', 'unknown', 'report', 'coerce', 'locale', 'data', 'signal'];

/** Checks a parameter. Options for the check may stand among the rules. */
export function UseRules(
  ...rulesAndOptions: (AnyRule | Omit<ValidateOptions, 'request' | 'transaction'>)[]
): ParameterDecorator {
  return declaring('@UseRules', () => {
    const [rules, options] = splitOptions<ValidateOptions>(rulesAndOptions);
    const stray = Object.keys(options).find((name) => !OPTIONS.includes(name));
    if (stray !== undefined)
      throw new RulesConfigError(`@UseRules has no option "${stray}". It has: ${OPTIONS.join(', ')}.`);
    verifyOptions(options);
    const nodes = rules.map(nodeOf);
    throwMistakes(nodes);
    return { rules: nodes, options };
  });
}

/** The handler runs even on bad input, and this parameter receives the violations: none if all is well. */
export function Violations(): ParameterDecorator {
  return declaring('@Violations', () => ({ rules: [], options: {}, receivesViolations: true }));
}

/** By index, as written on the class that declares the method. */
export function ownParameters(
  prototype: object,
  method: string | symbol,
): ReadonlyMap<number, ParameterDeclaration> {
  return (
    (Reflect.getOwnMetadata(PARAMETERS, prototype, method) as Map<number, ParameterDeclaration>) ?? new Map()
  );
}

export function parameterTitle(type: { name: string }, method: string | symbol, index: number): string {
  return `${type.name}.${String(method)}, parameter ${index + 1}`;
}

function declaring(decorator: string, read: () => ParameterDeclaration): ParameterDecorator {
  return (prototype, method, index) => {
    if (method === undefined || typeof prototype === 'function' || typeof index !== 'number') {
      const type = typeof prototype === 'function' ? prototype : prototype.constructor;
      throw new RulesConfigError(`${type.name}: ${decorator} belongs on a parameter of an instance method.`);
    }
    const added = locating(parameterTitle(prototype.constructor, method, index), read);
    const parameters = new Map(ownParameters(prototype, method));
    const below = parameters.get(index);
    parameters.set(index, {
      rules: [...added.rules, ...(below?.rules ?? [])],
      options: { ...below?.options, ...added.options },
      receivesViolations: added.receivesViolations ?? below?.receivesViolations,
    });
    Reflect.defineMetadata(PARAMETERS, parameters, prototype, method);
    requireModule(prototype, decorator);
  };
}
