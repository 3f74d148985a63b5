import { Logger } from '@nestjs/common';
import type { CompatibilityOptions } from '../compat/validation-pipe-mode.js';
import { ownPipesOf } from '../nest/handlers/handler-pipes.js';
import type { Handler } from '../nest/handlers/handler.js';
import { untypedParametersOf } from '../nest/handlers/untyped-parameters.js';
import { refuseWhitelisting } from '../nest/handlers/whitelisting-pipes.js';
import type { ValidationOptions } from '../nest/rules.options.js';
import { RulesConfigError } from '../rule/errors.js';

/** Throws, or warns, where a handler's input would be unchecked or lost although its checks compile. */
export function reportMistakes(
  handler: Handler,
  globalPipes: readonly unknown[],
  { globalPipe, validationPipe }: ValidationOptions & CompatibilityOptions,
): void {
  for (const transport of handler.transports) transport.verify?.(handler.type, handler.method);
  for (const parameter of handler.parameters)
    refuseWhitelisting([...globalPipes, ...ownPipesOf(handler), ...parameter.pipes], parameter);
  if (globalPipe === false) return;
  for (const { message, isMistake } of untypedParametersOf(handler)) {
    // An application that comes from ValidationPipe has run like that so far, and has to start.
    if (isMistake && validationPipe === undefined) throw new RulesConfigError(message);
    if (isMistake || validationPipe === undefined) new Logger('RulesModule').warn(message);
  }
}
