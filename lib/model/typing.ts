import { ownDeclarations } from '../rule/declarations.js';
import { messageOf, RulesConfigError } from '../rule/errors.js';
import type { Class, Fields } from '../rule/kinds.js';
import { allNodes } from '../rule/nodes.js';
import type { RuleNode } from '../rule/rule.js';
import { lineageOf } from './lineage.js';
import { resolveType, unionOf } from './shape.js';
import { typeMetadataOf } from './transformer.js';
import { nestingOf, type Typing } from './value-model.js';

const TYPES_OF_DEFAULTS: readonly unknown[] = [String, Number, Boolean, Array];

/** An instance as its constructor leaves it, which shows the class's fields and defaults. */
export function probe(type: Class): Fields {
  try {
    return new (type as unknown as new () => Fields)();
  } catch (error) {
    throw new RulesConfigError(
      `${type.name} cannot be constructed without arguments (${messageOf(error)}). Give its parameters defaults.`,
    );
  }
}

/** Nest's mapped types copy no type for a property that has only class-transformer's decorators. */
function emittedType(type: Class, key: string): unknown {
  return (
    Reflect.getMetadata('design:type', type.prototype as object, key) ??
    lineageOf(type)
      .flatMap((ancestor) => [...(ownDeclarations(ancestor)?.mapping?.sources ?? [])])
      .map((source) => emittedType(source, key))
      .find(Boolean)
  );
}

/** Where a class was declared and the compiler could not refer to it, it records one of these. */
export function lostTypeMistake(recorded: unknown): string | undefined {
  const nameIt = 'or name it with Valid(() => TheClass).';
  if (recorded === Function)
    return `its type is recorded as Function, as that of a class from an "import type" is, whose rules would be lost. Import it without "type", ${nameIt}`;
  if (recorded === undefined)
    return `its type is recorded as undefined, as that of a class in a circular import is. Break the circle, ${nameIt}`;
  return undefined;
}

/** Refuses a property whose nested rules would be skipped, as its class is neither recorded nor named. */
export function refuseLostType(type: Class, key: string, rules: readonly RuleNode[]): void {
  if (!Reflect.hasMetadata('design:type', type.prototype as object, key) || typeMetadataOf(type, key)) return;
  const mistake = lostTypeMistake(emittedType(type, key));
  const isNamed = (rule: RuleNode): boolean =>
    (nestingOf(rule)?.type ?? nestingOf(rule)?.union ?? rule.parser) !== undefined;
  // The types `null` and `undefined` are recorded as a class that is not defined yet would be.
  const isNothing = ({ name }: RuleNode): boolean => name === 'null' || name === 'empty';
  if (mistake !== undefined && ![...allNodes(rules)].some((rule) => isNamed(rule) || isNothing(rule)))
    throw new RulesConfigError(`${mistake} If it is no class with rules, add @Type(() => Object).`);
}

export function typingOf(type: Class, key: string, initial: unknown): Typing {
  const metadata = typeMetadataOf(type, key);
  const emitted: unknown = emittedType(type, key) ?? metadata?.reflectedType;
  // For `page = 1` TypeScript emits no type, so the default tells it.
  const inferred = (initial as object | null | undefined)?.constructor;
  const declared =
    (emitted ?? Object) === Object && TYPES_OF_DEFAULTS.includes(inferred) ? inferred : emitted;
  const discriminator = metadata?.options?.discriminator;
  if (discriminator !== undefined) {
    const types = Object.fromEntries(
      discriminator.subTypes.map(({ name, value }) => [name, (): Class => value]),
    );
    const keepsTag = metadata?.options.keepDiscriminatorProperty === true;
    return { declared, union: unionOf(discriminator.property, types, keepsTag) };
  }
  const name = metadata?.typeFunction;
  if (name === undefined) return { declared };
  // A function of the input cannot be compiled; without its argument it throws, and start-up says so.
  return { declared, named: resolveType(() => name()) };
}
