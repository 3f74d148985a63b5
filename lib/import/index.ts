export { Column, type ColumnOptions } from './column.decorator.js';
export { ImportError, type ImportErrorCode } from './import.error.js';
export type {
  BatchInfo,
  FailedRow,
  ImportOptions,
  ImportProgress,
  ImportSummary,
  RowResult,
  RowViolation,
  RulesImportOptions,
  RunOptions,
} from './import.options.js';
export type { Cell, CellError, CellRow } from './reading/cell.js';
export type { ImportLimits, ImportSource, ReadOptions } from './reading/options.js';
export { readCells } from './reading/table.js';
export { RowImporter } from './row-importer.js';
export { RulesImportModule } from './rules-import.module.js';
