import { Inject, type OnApplicationBootstrap, Optional, type PipeTransform } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Engine } from '../../engine/engine.js';
import { Refusals } from '../../nest/refusals.js';
import { RulesService } from '../../nest/rules.service.js';
import { markRefused } from '../../nest/transport.js';
import { locating } from '../../rule/errors.js';
import type { Class } from '../../rule/kinds.js';
import {
  IMPORT_OPTIONS,
  type ImportOptions,
  type RowViolation,
  type RulesImportOptions,
  type UploadedRowsOptions,
} from '../import.options.js';
import { readImportLimits } from '../reading/options.js';
import { RowImporter } from '../row-importer.js';
import { RowUpload } from './row-upload.js';
import { uploadedFileOf, type UploadRequest } from './uploaded-file.js';

export interface UploadParameter {
  readonly title: string;
  readonly type: Class;
  readonly options: UploadedRowsOptions;
  readonly wantsArray: boolean;
}

// An array is held in memory whole.
const MAX_ROWS_OF_ARRAY = 100_000;
const ANYWHERE = { strict: false };

/** Turns a request into what an `@UploadedRows` parameter is given. */
export abstract class UploadedRowsPipe implements PipeTransform, OnApplicationBootstrap {
  protected abstract readonly parameter: UploadParameter;
  private readonly importer: RowImporter;
  private readonly maxRowsOfArray: number;

  constructor(
    @Inject(RulesService) private readonly rules: RulesService,
    @Inject(ModuleRef) private readonly application: ModuleRef,
    @Optional() @Inject(IMPORT_OPTIONS) defaults?: RulesImportOptions,
  ) {
    // Its own, so that the controller's module need not import RulesImportModule.
    this.importer = new RowImporter(rules, defaults);
    this.maxRowsOfArray = Math.min(MAX_ROWS_OF_ARRAY, readImportLimits(defaults?.limits).maxRows);
  }

  onApplicationBootstrap(): void {
    const { title, type, options } = this.parameter;
    locating(title, () => this.importer.verify(type, options));
  }

  async transform(requestOf: () => UploadRequest): Promise<unknown> {
    const { type, wantsArray } = this.parameter;
    const { field = 'file', ...declared } = this.parameter.options;
    const request = requestOf();
    const options: ImportOptions = { ...declared, request };
    const upload = new RowUpload(this.importer, type, () => uploadedFileOf(request, field), options);
    if (!wantsArray) return upload;
    try {
      return await this.allOf(upload, {
        ...options,
        limits: { maxRows: this.maxRowsOfArray, ...options.limits },
      });
    } catch (error) {
      markRefused({ transport: 'http', request });
      throw error;
    }
  }

  private async allOf(upload: RowUpload<unknown>, options: ImportOptions): Promise<unknown[]> {
    const { maxViolations } = this.application.get(Engine, ANYWHERE).limits;
    const values: unknown[] = [];
    const violations: RowViolation[] = [];
    const wording = this.rules.series(this.parameter.type, options, true);
    let isTruncated = false;
    for await (const result of upload.rows(options)) {
      if (result.ok) {
        values.push(result.value);
        continue;
      }
      const { row } = result;
      for (const violation of result.violations) {
        const message = wording.translate('{word.inRow}', { row }) + violation.message;
        violations.push({ ...violation, message, row, in: 'body' });
      }
      isTruncated ||= result.truncated === true || violations.length > maxViolations;
      if (isTruncated || options.report === 'first') break;
    }
    if (violations.length === 0) return values;
    throw await this.application
      .get(Refusals, ANYWHERE)
      .errorFor(violations.slice(0, maxViolations), isTruncated);
  }
}
