import type { Measurement } from './reader.js';

/** The readers of each format, by their modules' names. The first is the baseline. */
export const READERS = {
  csv: ['csv-parse', 'nestjs-rules', 'nestjs-rules-unique'],
  'xlsx-shared': ['exceljs', 'nestjs-rules', 'nestjs-rules-unique'],
  'xlsx-inline': ['exceljs', 'nestjs-rules', 'nestjs-rules-unique'],
} as const;

export type Format = keyof typeof READERS;
export type Reader = (typeof READERS)[Format][number];

export interface Result extends Measurement {
  format: Format;
  reader: Reader;
}
