import * as nest from '@nestjs/common';
import type { Class } from '../../rule/kinds.js';
import type { Parameter } from './parameter.js';

// Nest 11 has neither this pipe nor the option that it enforces.
const SchemaPipe = (nest as Partial<typeof nest>).StandardSchemaValidationPipe;

/** Whether one of these pipes, instances or classes, is Nest's own and enforces the parameter's schema. */
export function enforcesSchema(pipes: readonly unknown[], { source }: Parameter): boolean {
  if (SchemaPipe === undefined) return false;
  return pipes.some((pipe) => {
    const isOne = [pipe, (pipe as Class | undefined)?.prototype].some((each) => each instanceof SchemaPipe);
    if (!isOne && pipe !== SchemaPipe) return false;
    return (
      source !== 'custom' ||
      (pipe as { validateCustomDecorators?: boolean }).validateCustomDecorators === true
    );
  });
}
