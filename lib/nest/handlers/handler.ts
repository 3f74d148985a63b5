import { RulesConfigError } from '../../rule/errors.js';
import type { Class } from '../../rule/kinds.js';
import { isRulesPipe } from '../rules.pipe.js';
import type { Transport } from '../transports/definition.js';
import { transportsOf } from '../transports/index.js';
import { ownParameters, type ParameterDeclaration, parameterTitle } from '../use-rules.decorator.js';
import { prototypesOf } from '../wrap-method.js';
import { type Parameter, type ParameterFacts, toParameters } from './parameter.js';
import { parameterTypesOf, type RouteArg, routeArgsOf, sourceOf } from './route-metadata.js';

/** What a handler method declares. It is the same in every application. */
export interface Handler {
  readonly type: Class;
  readonly method: string;
  readonly transports: readonly Transport[];
  /** By index. A parameter with a schema may be there twice: for the schema, then for the rules on its output. */
  readonly parameters: readonly Parameter[];
  /** It has a parameter that `ValidationPipe` would look at. */
  readonly takesInput: boolean;
  /** The index of its `@Violations()` parameter. */
  readonly violationsAt: number | undefined;
  /** The first index that none of its parameters has. */
  readonly spareIndex: number;
}

export function readHandler(type: Class, method: string): Handler {
  const types = parameterTypesOf(type, method) ?? [];
  const transports = transportsOf(type.prototype as object, method);
  const [transport] = transports;
  const written = routeArgsOf(type, method);
  const entries = Object.entries(Object.keys(written).length > 0 ? written : (transport.defaultArgs ?? {}));
  const declarations = declarationsOf(type, method, Object.values(written));
  const violationsAt = [...declarations].find(([, declaration]) => declaration.receivesViolations)?.[0];

  const parameters = entries.flatMap(([key, { index, data, pipes = [], schema }]) => {
    const facts: ParameterFacts = {
      index,
      title: parameterTitle(type, method, index),
      source: sourceOf(key, transport),
      name: typeof data === 'string' && data !== '' ? data : undefined,
      type: types[index],
      pipes: pipes.filter((pipe) => !isRulesPipe(pipe)),
      namesRulesPipe: pipes.some(isRulesPipe),
      declaration: declarations.get(index),
    };
    return toParameters(transport.refine?.(facts, type, method) ?? facts, schema).map((parameter) => ({
      ...parameter,
      beforePipes: parameter.beforePipes && violationsAt === undefined,
    }));
  });

  for (const index of declarations.keys()) {
    if (index === violationsAt || parameters.some((parameter) => parameter.index === index)) continue;
    throw new RulesConfigError(
      `${parameterTitle(type, method, index)}: nothing would enforce @UseRules. Add @Body(), @Query() or the like.`,
    );
  }

  return {
    type,
    method,
    transports,
    takesInput: entries.some(([key]) => sourceOf(key, transport) !== 'custom'),
    parameters: parameters.sort((first, second) => first.index - second.index),
    violationsAt,
    spareIndex: Math.max(
      types.length,
      (violationsAt ?? -1) + 1,
      ...entries.map(([, { index }]) => index + 1),
    ),
  };
}

export function hasChecks({ parameters, violationsAt }: Handler): boolean {
  return parameters.length > 0 || violationsAt !== undefined;
}

/** An override keeps the rules of each parameter that it does not decorate anew, as it keeps Nest's decorator. */
function declarationsOf(
  type: Class,
  method: string,
  args: readonly RouteArg[],
): Map<number, ParameterDeclaration> {
  const declarations = new Map<number, ParameterDeclaration>();
  for (const prototype of prototypesOf(type.prototype as object).reverse()) {
    const theirs = Object.values(routeArgsOf(prototype.constructor, method));
    for (const [index, declaration] of ownParameters(prototype, method)) {
      if (args.every((arg) => arg.index !== index || theirs.includes(arg)))
        declarations.set(index, declaration);
    }
  }
  return declarations;
}
