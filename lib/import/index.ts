export { Column, type ColumnOptions } from './column.decorator.js';
export { ImportError, type ImportErrorCode } from './import.error.js';
export type {
  BatchInfo,
  FailedRow,
  ImportOptions,
  ImportProgress,
  ImportSummary,
  ReportOptions,
  RowResult,
  RowViolation,
  RulesImportOptions,
  RunOptions,
  TemplateOptions,
  UploadedRowsOptions,
} from './import.options.js';
export type { Cell, CellError, CellRow } from './reading/cell.js';
export type { ImportLimits, ImportSource, ReadOptions } from './reading/options.js';
export { readCells } from './reading/table.js';
export { RowImporter } from './row-importer.js';
export { RulesImportModule } from './rules-import.module.js';
export { RowUpload } from './upload/row-upload.js';
export { UploadedRows } from './upload/uploaded-rows.decorator.js';
