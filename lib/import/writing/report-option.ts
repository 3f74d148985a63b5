import { access, constants } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { RulesConfigError } from '../../rule/errors.js';
import type { ValidateOptions } from '../../rule/options.js';
import type { ReportOptions, RunOptions } from '../import.options.js';
import type { ReportSink } from './report.js';
import { type FileFormat, requireFormat } from './sheet.js';
import { writeWhole } from './whole-file.js';

/** The two things that `run`'s `report` may say. */
interface ReportRequest {
  readonly mode: ValidateOptions['report'];
  readonly target?: { readonly format: FileFormat; readonly sink: ReportSink };
}

export async function readReportOption(report: RunOptions<unknown>['report']): Promise<ReportRequest> {
  if (report === undefined || report === 'property' || report === 'all' || report === 'first')
    return { mode: report };
  const {
    to,
    format,
    violations: mode,
  }: ReportOptions = typeof report === 'object' && report !== null && 'to' in report
    ? report
    : { to: report };
  if (typeof to === 'object' && typeof to?.write === 'function')
    return {
      mode,
      target: { format: requireFormat(format ?? 'xlsx'), sink: (content) => pipeline(content, to) },
    };

  const named = typeof to === 'string' ? (format ?? extname(to).slice(1).toLowerCase()) : undefined;
  if (typeof to !== 'string' || (format === undefined && named !== 'xlsx' && named !== 'csv'))
    throw new RulesConfigError(
      'report must be a path that ends in .xlsx or .csv, a writable stream, or { to, format }.',
    );
  // Now, rather than after rows have been written.
  await access(dirname(to), constants.W_OK);
  return { mode, target: { format: requireFormat(named), sink: (content) => writeWhole(to, content) } };
}
