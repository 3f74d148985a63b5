import type { Handler } from './handler.js';
import { ownParameters, parameterTitle } from '../use-rules.decorator.js';
import { isRoute } from '../transports/index.js';
import { parameterTypesOf, routeArgsOf, sourceOf } from './route-metadata.js';
import { lostTypeMistake } from '../../model/typing.js';
import { prototypesOf } from '../wrap-method.js';

/** A parameter that looks checked and is not. */
export interface UntypedParameter {
  readonly message: string;
  /** It was declared as a class, whose rules are being skipped. Otherwise it may be meant that way. */
  readonly isMistake: boolean;
}

const NAME_IT = 'add @UseRules(Valid(() => TheClass))';
const LET_BE = 'To take it as it comes, add @UseRules(NotNull()).';

/** The whole bodies and queries whose class TypeScript has not recorded. */
export function untypedParametersOf({ type, method, transports }: Handler): UntypedParameter[] {
  const types = parameterTypesOf(type, method);
  return Object.entries(routeArgsOf(type, method)).flatMap(([key, { index, data, pipes = [], schema }]) => {
    const hasRules = prototypesOf(type.prototype as object).some(
      (each) => ownParameters(each, method).get(index)?.rules.length,
    );
    const isWhole = data === undefined && ['body', 'query'].includes(sourceOf(key, transports[0]));
    if (!isWhole || hasRules || pipes.length > 0 || schema !== undefined) return [];

    const lost = types && lostTypeMistake(types[index]);
    const doubt = isRoute(transports) ? doubtAbout(types, index) : undefined;
    const reason = lost ?? doubt;
    return reason === undefined
      ? []
      : [{ message: `${parameterTitle(type, method, index)}: ${reason}`, isMistake: lost !== undefined }];
  });
}

function doubtAbout(types: readonly unknown[] | undefined, index: number): string | undefined {
  if (types === undefined)
    return `nothing checks it, since no types are recorded. Set "emitDecoratorMetadata" and compile with tsc or SWC, or ${NAME_IT}.`;
  if (types[index] === Array)
    return `nothing checks its items, whose class is not recorded. To name it, ${NAME_IT}. ${LET_BE}`;
  if (types[index] !== Object) return undefined;
  return `nothing checks it, since its type is an interface, a union, "any" or from an "import type". Declare it as a class with rules, or ${NAME_IT}. ${LET_BE}`;
}
