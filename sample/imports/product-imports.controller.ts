import {
  BadRequestException,
  Controller,
  Get,
  HttpCode,
  NotFoundException,
  Param,
  Post,
  Query,
  StreamableFile,
  UploadedFile,
  UseInterceptors,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { Omittable, Pattern, UseRules, Uuid } from 'nestjs-rules';
import type { ImportStatus } from 'nestjs-rules/bullmq';
import { RowImporter } from 'nestjs-rules/import';
import { CreateProduct } from '../products/create-product.dto.js';
import { EXAMPLE_FILE } from './example-file.js';
import { ProductImports } from './product-imports.js';

const MAX_FILE_BYTES = 20 * 2 ** 20;
const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const languageTag = Pattern(/[a-z]{2,3}(-[A-Z]{2})?/, { message: '{label} must be a tag such as de-DE' });
const saveAs = (name: string, type: string): { type: string; disposition: string } => ({
  type,
  disposition: `attachment; filename="${name}"`,
});

@Controller('product-imports')
export class ProductImportsController {
  constructor(
    private readonly imports: ProductImports,
    private readonly importer: RowImporter,
  ) {}

  @Post()
  @HttpCode(202)
  @ApiConsumes('multipart/form-data')
  @ApiBody({ schema: { type: 'object', properties: { file: { type: 'string', format: 'binary' } } } })
  @UseInterceptors(FileInterceptor('file', { limits: { fileSize: MAX_FILE_BYTES } }))
  async start(
    @UploadedFile() file: { buffer: Buffer } | undefined,
    @Query('locale') @UseRules(Omittable(), languageTag) locale?: string,
  ): Promise<{ id: string }> {
    if (!file) throw new BadRequestException('Send a CSV or XLSX file in the form field "file"');
    return { id: await this.imports.start(file.buffer, locale) };
  }

  @Get('template')
  async template(): Promise<StreamableFile> {
    return new StreamableFile(await this.importer.template(CreateProduct), saveAs('products.xlsx', XLSX));
  }

  @Get('example')
  example(): StreamableFile {
    return new StreamableFile(Buffer.from(EXAMPLE_FILE), saveAs('example.csv', 'text/csv; charset=utf-8'));
  }

  @Get(':id')
  async status(@Param('id') @UseRules(Uuid()) id: string): Promise<ImportStatus> {
    const status = await this.imports.status(id);
    if (!status) throw new NotFoundException(`There is no import ${id}`);
    return status;
  }

  @Get(':id/report')
  async report(@Param('id') @UseRules(Uuid()) id: string): Promise<StreamableFile> {
    const report = await this.imports.report(id);
    if (!report) throw new NotFoundException(`There is no report of the import ${id}`);
    return new StreamableFile(report, saveAs('failed-rows.xlsx', XLSX));
  }
}
