import type { Type } from '@nestjs/common';
import { createValidator } from 'nestjs-rules';

const validator = createValidator();

/** The violations of an input, each as `path: code`. */
export function faultsOf(type: Type, input: unknown): string[] {
  const result = validator.validateSync(type, input);
  return result.ok ? [] : result.violations.map(({ path, code }) => `${path}: ${code}`);
}
