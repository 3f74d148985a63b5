import type { ColumnConvention } from '../cells/conventions.js';
import { MAX_EXACT, protect, unprotect } from '../cells/spreadsheet-text.js';
import { isReportHeader, REPORT_HEADERS } from '../header.js';
import type { FailedRow } from '../import.options.js';
import type { OpenImport } from '../open-import.js';
import { type Cell, type CellRow, columnLetters, isBlank } from '../reading/cell.js';
import type { FileFormat, SheetColumn, SheetRow } from './sheet.js';
import { sheetColumnOf } from './template.js';

// An error rather than a blank, so that the row cannot come back without the value.
const WITHHELD: Cell = { error: '#N/A' };
const ADDED: readonly SheetColumn[] = [
  { header: REPORT_HEADERS.row, width: 8 },
  { header: REPORT_HEADERS.errors, width: 60, holds: 'prose' },
];

/** Lays failed rows out so that, uploaded again, each cell means what it meant in the whole file. */
export class ReportLayout {
  readonly columns: readonly SheetColumn[];
  private readonly byIndex: ReadonlyMap<number, ColumnConvention>;

  constructor(
    private readonly file: OpenImport<unknown>,
    private readonly format: FileFormat,
  ) {
    this.byIndex = new Map(file.conventions.map((convention) => [convention.column.index, convention]));
    const own = this.indexesUpTo(0).map((index): SheetColumn => {
      const model = this.byIndex.get(index)?.column.model;
      return { ...(model && sheetColumnOf(model)), header: this.unescaped(file.header.cells[index]) };
    });
    this.columns = [...ADDED, ...own];
  }

  rowOf({ row, cells }: CellRow, { violations, truncated }: FailedRow): SheetRow {
    const indexes = this.indexesUpTo(cells.length);
    const bad = new Set(violations.map(({ cell }) => cell));
    const isShifted = violations.some(({ code }) => code === 'extraCells');
    let isSecret = false;
    const shown = indexes.map((index) => {
      // In a shifted row, a secret may stand anywhere to the right of its column.
      isSecret = (isShifted && isSecret) || this.byIndex.get(index)?.column.model.field.sensitive === true;
      return isSecret && !isBlank(cells[index]) ? WITHHELD : this.cellOf(cells[index], index);
    });
    const messages = violations.map(({ message }) => message).join('; ') + (truncated ? '; …' : '');
    const marked = indexes.flatMap((index, at) =>
      bad.has(`${columnLetters(index)}${row}`) || (isShifted && index >= this.file.header.cells.length)
        ? [ADDED.length + at]
        : [],
    );
    return { cells: [row, messages, ...shown], marked: new Set(marked) };
  }

  /** Leaves out what an earlier report added. */
  private indexesUpTo(length: number): number[] {
    const { cells } = this.file.header;
    return [...Array(Math.max(length, cells.length)).keys()].filter((index) => !isReportHeader(cells[index]));
  }

  private cellOf(given: Cell | undefined, index: number): Cell {
    const cell = this.unescaped(given);
    const convention = this.byIndex.get(index);
    if (typeof cell === 'string') {
      const text = convention?.standingAlone(cell.trim()) ?? cell.trim();
      // A report is read as a CSV is, so text that only looks protected has to be.
      return this.format === 'xlsx' && unprotect(text) !== text ? protect(text) : text;
    }
    if (typeof cell !== 'number' || this.format === 'xlsx') return cell;
    // Written as a spreadsheet would, so that it is still known to be rounded.
    if (Math.abs(cell) >= MAX_EXACT) return cell.toExponential(14).toUpperCase();
    return convention?.spellNumber(String(cell)) ?? cell;
  }

  private unescaped(cell: Cell | undefined): Cell {
    return typeof cell === 'string' && this.file.readsAsCsv ? unprotect(cell.trim()) : (cell ?? null);
  }
}
