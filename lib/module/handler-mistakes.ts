import { Logger, ValidationPipe } from '@nestjs/common';
import type { CompatibilityOptions } from '../compat/validation-pipe-mode.js';
import { usesOwnRules } from '../model/class-model.js';
import { hasRules } from '../model/shape.js';
import { untypedPropertiesOf } from '../model/untyped-properties.js';
import { ownPipesOf } from '../nest/handlers/handler-pipes.js';
import type { Handler } from '../nest/handlers/handler.js';
import { untypedParametersOf } from '../nest/handlers/untyped-parameters.js';
import { refuseWhitelisting } from '../nest/handlers/whitelisting-pipes.js';
import type { ValidationOptions } from '../nest/rules.options.js';
import { isRulesPipe } from '../nest/rules.pipe.js';
import { isRoute } from '../nest/transports/index.js';
import { RulesConfigError } from '../rule/errors.js';

const logger = new Logger('RulesModule');

/** Throws, or warns, where the handlers' input would be unchecked or lost although their checks compile. */
export function reportMistakes(
  handlers: readonly Handler[],
  globalPipes: readonly unknown[],
  { globalPipe, validationPipe }: ValidationOptions & CompatibilityOptions,
): void {
  for (const handler of handlers) {
    for (const transport of handler.transports) transport.verify?.(handler.type, handler.method);
    for (const parameter of handler.parameters)
      refuseWhitelisting([...globalPipes, ...ownPipesOf(handler), ...parameter.pipes], parameter);
  }
  if (globalPipe === false) return;
  if (globalPipes.some((pipe) => pipe instanceof ValidationPipe))
    logger.warn(
      'A global ValidationPipe is still mounted, and changes values before the rules see them. Remove it.',
    );

  // An application with another pipe has run like this so far, and has to start.
  const isAlone = validationPipe === undefined && globalPipes.every(isRulesPipe);
  for (const { message, isMistake } of handlers.flatMap(untypedParametersOf)) {
    if (isMistake && isAlone) throw new RulesConfigError(message);
    if (isMistake || isAlone) logger.warn(message);
  }
  warnOfUntypedProperties(handlers.filter(({ transports }) => isRoute(transports)));
}

function warnOfUntypedProperties(routes: readonly Handler[]): void {
  const types = routes.flatMap(({ parameters }) => parameters.map(({ type }) => type)).filter(hasRules);
  const untyped = untypedPropertiesOf(types.filter(usesOwnRules));
  if (untyped.length === 0) return;
  logger.warn(
    `Any content passes in ${untyped.join(', ')}: TypeScript records no items, unions or interfaces. ` +
      'Name the type, as in @Valid(() => Line) or @Valid(() => String). To take anything, add @Type(() => Object).',
  );
}
