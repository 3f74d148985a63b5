import type { Type } from '@nestjs/common';
import { type ImportOptions, RowImporter, type RunOptions } from 'nestjs-rules/import';
import type { ModuleOptions } from '../../support/application.js';
import { useRules } from '../../support/service.js';
import { all } from '../reading/files.js';

/** A `RowImporter` for the enclosing `describe`. A file given as text is its content. */
export function useImporter(options?: ModuleOptions) {
  const rules = useRules(options, [RowImporter]);
  const bytesOf = (file: string | Buffer) => (typeof file === 'string' ? Buffer.from(file) : file);
  const rows = <T extends object>(type: Type<T>, file: string | Buffer, call?: ImportOptions) =>
    all(rules.get(RowImporter).rows(type, bytesOf(file), call));
  return {
    rows,
    service: () => rules.get(RowImporter),
    run: <T extends object>(type: Type<T>, file: string | Buffer, call?: RunOptions<T>) =>
      rules.get(RowImporter).run(type, bytesOf(file), call),
    /** Each row's value, or its violations as `cell:code`. */
    read: async <T extends object>(type: Type<T>, file: string | Buffer, call?: ImportOptions) =>
      (await rows(type, file, call)).map((result) =>
        result.ok ? result.value : result.violations.map(({ cell = '', code }) => `${cell}:${code}`).join(),
      ),
  };
}
