import { createRule, isListOfText, type NodeSpec } from '../rule/create-rule.js';
import { RulesConfigError } from '../rule/errors.js';
import type { Rule } from '../rule/rule.js';
import type { ExistsOptions, RepositorySettings, UniqueOptions } from './repository-options.js';
import { asking } from './validated-by.js';

/** The token of the provider that judges these rules. The provider itself would bring Nest into a browser. */
export abstract class RepositoryValidator {}

/** No row has this value yet, and no other item of the same payload has it. */
export function Unique(entity: unknown, options: UniqueOptions = {}): Rule {
  return createRule('unique', options, () => {
    const { field, anyOf, together } = options;
    const keys = anyOf ?? together;
    if ([field, anyOf, together].filter((given) => given !== undefined).length > 1) {
      throw new RulesConfigError('it takes only one of field, anyOf and together.');
    }
    if (keys !== undefined && (!isListOfText(keys) || keys.length === 0)) {
      throw new RulesConfigError("anyOf and together take a list, as in ['name', 'email'].");
    }
    const spec = specify({ ...options, entity, mustExist: false });
    if (keys === undefined || spec.behaviour.kind !== 'judge') return spec;
    const { build } = spec.behaviour;
    return {
      ...spec,
      siblings: [...keys],
      params: together ? { keys: Object.freeze([...keys]) } : {},
      behaviour: {
        kind: 'judge',
        build: (scope, rule) => {
          if (scope.onWholeObject) return build(scope, rule);
          throw new RulesConfigError('Unique with anyOf or together belongs on the class or parameter.');
        },
      },
    };
  });
}

/** A row has this value, by default as its primary key. */
export function Exists(entity: unknown, options: ExistsOptions = {}): Rule {
  return createRule('exists', options, () => specify({ ...options, entity, mustExist: true }));
}

function specify(settings: RepositorySettings): NodeSpec {
  if (settings.entity === undefined) {
    throw new RulesConfigError(
      'the entity is undefined. With circular imports, name it in a function: () => TheEntity.',
    );
  }
  for (const name of ['ignore', 'where'] as const) {
    if (settings[name] !== undefined && typeof settings[name] !== 'function')
      throw new RulesConfigError(`${name} must be a function of the context.`);
  }
  return { ...asking(RepositoryValidator), settings };
}
