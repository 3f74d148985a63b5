import { ParseArrayPipe, ValidationPipe } from '@nestjs/common';
import { reachableModels } from '../../model/class-model.js';
import { hasRules } from '../../model/shape.js';
import { RulesConfigError } from '../../rule/errors.js';
import { itemTypeOf, type Parameter } from './parameter.js';

/** Nest's whitelist knows only class-validator's decorators, and would drop or refuse what has only ours. */
export function refuseWhitelisting(pipes: readonly unknown[], parameter: Parameter): void {
  if (parameter.source === 'custom') return;
  for (const pipe of pipes) {
    const isForItems = pipe instanceof ParseArrayPipe;
    const { options, validatorOptions } = pipe as Record<string, { whitelist?: boolean } | undefined>;
    const type = isForItems
      ? itemTypeOf(parameter)
      : pipe instanceof ValidationPipe
        ? parameter.type
        : undefined;
    if (!hasRules(type) || !(isForItems ? options : validatorOptions)?.whitelist) continue;
    for (const model of reachableModels([type])) {
      const lost = model.properties.find(
        (each) => each.hasOwnRules && !each.hasForeignRules && !each.computed,
      );
      if (lost === undefined) continue;
      throw new RulesConfigError(
        `${parameter.title}: the whitelist of a ${isForItems ? 'ParseArrayPipe' : 'ValidationPipe'} would drop ${model.type.name}.${lost.field.key}, which has no decorator of class-validator. ` +
          (isForItems ? 'Remove its "whitelist"' : 'Remove that pipe') +
          '; the option "unknown" of RulesModule or @UseRules does its work.',
      );
    }
  }
}
