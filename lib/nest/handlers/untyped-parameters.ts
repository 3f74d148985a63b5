import { hasRules } from '../../model/shape.js';
import { lostTypeMistake } from '../../model/typing.js';
import { judgesContent } from '../../model/untyped-properties.js';
import { isRulesPipe } from '../rules.pipe.js';
import { isRoute } from '../transports/index.js';
import { parameterTitle } from '../use-rules.decorator.js';
import { ownPipesOf } from './handler-pipes.js';
import type { Handler } from './handler.js';
import { PLAIN_TYPES } from './parameter.js';
import { parameterTypesOf, routeArgsOf, sourceOf } from './route-metadata.js';

/** A parameter that looks checked and is not. */
export interface UntypedParameter {
  readonly message: string;
  /** It was declared as a class, whose rules are being skipped. Otherwise it may be meant that way. */
  readonly isMistake: boolean;
}

const NAME_IT = 'add @UseRules(Valid(() => TheClass))';
const LET_BE = 'To take it as it comes, add @UseRules(NotNull()).';

/** The bodies, and whole queries and route parameters, that neither a class nor a pipe checks. */
export function untypedParametersOf(handler: Handler): UntypedParameter[] {
  const { type, method, transports } = handler;
  const types = parameterTypesOf(type, method);
  return Object.entries(routeArgsOf(type, method)).flatMap(([key, { index, data, pipes = [], schema }]) => {
    const source = sourceOf(key, transports[0]);
    const isObject = source === 'body' || (data === undefined && (source === 'query' || source === 'param'));
    const rules = handler.parameters.find((each) => each.index === index)?.declaration?.rules ?? [];
    const isLetBe =
      rules.some(({ name }) => name === 'notNull') || (types !== undefined && rules.some(judgesContent));
    const isPiped = schema !== undefined || ![...pipes, ...ownPipesOf(handler)].every(isRulesPipe);
    if (!isObject || isLetBe || isPiped) return [];

    const lost = types && lostTypeMistake(types[index]);
    const reason = lost ?? (isRoute(transports) && data === undefined ? doubtAbout(types, index) : undefined);
    if (reason === undefined) return [];
    return [
      {
        message: `${parameterTitle(type, method, index)}: ${reason} ${LET_BE}`,
        isMistake: lost !== undefined,
      },
    ];
  });
}

function doubtAbout(types: readonly unknown[] | undefined, index: number): string | undefined {
  if (types === undefined)
    return 'its types are not checked, since none are recorded. Set "emitDecoratorMetadata", and compile with tsc or SWC.';
  const type = types[index];
  if (type === Array) return `nothing checks its items, whose class is not recorded. To name it, ${NAME_IT}.`;
  if (type === Object)
    return `nothing checks it, since its type is an interface, a union, "any" or from an "import type". Declare it as a class with rules, or ${NAME_IT}.`;
  if (PLAIN_TYPES.includes(type) || hasRules(type)) return undefined;
  return `nothing checks it, since ${(type as { name: string }).name} has no rules. Give its properties some, and Valid() to nested classes.`;
}
