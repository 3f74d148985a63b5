import { RulesConfigError } from '../../rule/errors.js';
import type { Class } from '../../rule/kinds.js';
import { isRulesPipe } from '../rules.pipe.js';
import { ownParameters, parameterTitle } from '../use-rules.decorator.js';
import { prototypesOf } from '../wrap-method.js';
import { type Parameter, toParameter } from './parameter.js';
import { ROUTE_ARGS, type RouteArgs, sourceOf } from './route-metadata.js';

/** What a handler method declares. It is the same in every application. */
export interface Handler {
  readonly title: string;
  readonly parameters: readonly Parameter[];
  /** The index of its `@Violations()` parameter. */
  readonly violationsAt: number | undefined;
  /** The first index that none of its parameters has. */
  readonly spareIndex: number;
}

/** `args` is Nest's metadata for the method, as the user's decorators left it. */
export function readHandler(type: Class, method: string, args: RouteArgs): Handler {
  const prototype = type.prototype as object;
  const types = (Reflect.getMetadata('design:paramtypes', prototype, method) as unknown[] | undefined) ?? [];
  // An override without decorators of its own keeps its parent's, in Nest and so here.
  const declaring = prototypesOf(prototype).find((each) => declares(each, method));
  const declarations = ownParameters(declaring ?? prototype, method);
  const entries = Object.entries(args);

  const parameters = entries.flatMap(([key, { index, data, pipes = [] }]) => {
    const source = sourceOf(key);
    const name = typeof data === 'string' && data !== '' ? data : undefined;
    const title = parameterTitle(type, method, index);
    return (
      toParameter({
        index,
        title,
        source,
        name,
        type: types[index],
        pipes: pipes.filter((pipe) => !isRulesPipe(pipe)),
        namesRulesPipe: pipes.some(isRulesPipe),
        declaration: declarations.get(index),
      }) ?? []
    );
  });

  let violationsAt: number | undefined;
  for (const [index, declaration] of declarations) {
    if (declaration.receivesViolations) violationsAt = index;
    else if (!parameters.some((parameter) => parameter.index === index)) {
      throw new RulesConfigError(
        `${parameterTitle(type, method, index)}: @UseRules has no value to check. Add @Body(), @Query() or the like.`,
      );
    }
  }

  return {
    title: `${type.name}.${method}`,
    parameters: parameters
      .map((parameter) => ({
        ...parameter,
        beforePipes: parameter.beforePipes && violationsAt === undefined,
      }))
      .sort((first, second) => first.index - second.index),
    violationsAt,
    spareIndex: Math.max(
      types.length,
      (violationsAt ?? -1) + 1,
      ...entries.map(([, { index }]) => index + 1),
    ),
  };
}

function declares(prototype: object, method: string): boolean {
  const hasDecorators = Reflect.hasOwnMetadata('design:paramtypes', prototype, method);
  const hasArgs = Reflect.hasOwnMetadata(ROUTE_ARGS, prototype.constructor, method);
  return (hasDecorators && hasArgs) || ownParameters(prototype, method).size > 0;
}
