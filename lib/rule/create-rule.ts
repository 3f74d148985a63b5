import { declare } from './declarations.js';
import { RulesConfigError } from './errors.js';
import { isFields } from './kinds.js';
import { titleOf } from './nodes.js';
import type { AnyRule, Rule, RuleNode, RuleOptions } from './rule.js';

const NODE = Symbol.for('nestjs-rules:node');

// Without its parentheses, a factory returns the rule where a property descriptor is expected, and that is then read.
const UNCALLED: PropertyDescriptor = {
  get(this: AnyRule): never {
    throw new RulesConfigError(`A rule is written with parentheses: @${titleOf(nodeOf(this))}().`);
  },
};

export type NodeSpec = Pick<RuleNode, 'behaviour'> & Partial<Omit<RuleNode, 'name' | keyof RuleOptions>>;

/**
 * Makes a rule. If `specify` finds a mistake in the arguments, the rule keeps it until it is placed,
 * so that the error can name the class and property.
 */
export function createRule<Value = unknown>(
  name: string,
  options: RuleOptions | undefined,
  specify: () => NodeSpec,
): Rule<Value> {
  let node: RuleNode;
  try {
    node = { name, params: {}, ...readOptions(options ?? {}), ...specify() };
  } catch (error) {
    if (!(error instanceof RulesConfigError)) throw error;
    node = { name, params: {}, groups: [], behaviour: { kind: 'marker' }, mistake: error.message };
  }
  Object.freeze(node.params);

  const decorator = (target: object | undefined, key?: string | symbol, position?: unknown): void => {
    if (target === undefined || typeof key === 'object') {
      throw new RulesConfigError(
        'Rules are legacy decorators: set "experimentalDecorators" in tsconfig.json.',
      );
    }
    declare(node, target, key, position);
  };
  const { code = name, params, groups, message } = node;
  return Object.defineProperty(
    Object.assign(decorator, { [NODE]: node, code, params, groups, message }),
    'writable',
    UNCALLED,
  );
}

export function isRule(candidate: unknown): candidate is AnyRule {
  return typeof candidate === 'function' && NODE in candidate;
}

export function nodeOf(rule: unknown): RuleNode {
  if (isRule(rule)) return (rule as unknown as Record<symbol, RuleNode>)[NODE] as RuleNode;
  const found = typeof rule === 'function' ? `the function ${rule.name}`.trimEnd() : String(rule);
  throw new RulesConfigError(`expected a rule, got ${found}. Rules are called, as in NotBlank().`);
}

/** Splits arguments such as `(Email(), Size(...), { groups })`. */
export function splitOptions<Options extends object>(args: readonly unknown[]): [unknown[], Options] {
  const options = Object.assign({}, ...args.filter(isFields)) as Options;
  return [args.filter((arg) => !isFields(arg)), options];
}

export function isListOfText(candidate: unknown): candidate is readonly string[] {
  return Array.isArray(candidate) && candidate.every((item) => typeof item === 'string');
}

function readOptions(options: RuleOptions): Pick<RuleNode, keyof RuleOptions> {
  const { code, message, payload, groups = [] } = options;
  if (!isListOfText(groups)) throw new RulesConfigError("groups must be a list of names, as in ['update'].");
  if (typeof (code ?? '') !== 'string') throw new RulesConfigError('code must be text.');
  if (typeof (message ?? '') !== 'string') throw new RulesConfigError('message must be a template text.');
  return { code, message, payload, groups: [...groups] };
}
