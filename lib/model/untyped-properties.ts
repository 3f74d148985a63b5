import type { Class } from '../rule/kinds.js';
import type { RuleNode } from '../rule/rule.js';
import { type PropertyModel, reachableModels } from './class-model.js';

const BLIND_TO_CONTENT = ['notNull', 'notEmpty', 'size', 'uniqueElements'];

/** Whether the rule says more of a value than that it is there, and how large it is. */
export function judgesContent({ name, behaviour }: RuleNode): boolean {
  return behaviour.kind !== 'marker' && !BLIND_TO_CONTENT.includes(name);
}

/** As `Class.property`: those in and below these classes that take any content, since their type is not recorded. */
export function untypedPropertiesOf(types: readonly Class[]): string[] {
  return reachableModels(types).flatMap(({ type, properties }) =>
    properties.filter(takesAnything).map(({ field }) => `${type.name}.${field.key}`),
  );
}

function takesAnything({ value, computed, hasOwnRules, transformation }: PropertyModel): boolean {
  const { shape, typing } = value.item ?? value;
  const isLookedAfter =
    transformation.transforms.length > 0 || typing.named !== undefined || value.rules.some(judgesContent);
  return hasOwnRules && !computed && shape.kind === 'any' && !isLookedAfter;
}
