import { shorten } from '../formats/text.js';
import { type ColumnModel, normaliseHeader } from './columns.js';
import { ImportError } from './import.error.js';
import { type Cell, type CellRow, columnLetters, isBlank } from './reading/cell.js';

/** A class's column, and where the file has it. */
export interface PlacedColumn {
  readonly model: ColumnModel;
  readonly index: number;
  /** As the file writes it. */
  readonly header: string;
}

/** The file's header row. */
export interface Header extends CellRow {
  readonly columns: readonly PlacedColumn[];
}

/** The columns that a report adds, which come back when it is uploaded again. */
export const REPORT_HEADERS = { row: '_row', errors: '_errors' };

const MAX_TITLE_ROWS = 50;
const MAX_NAMED = 20;

/** Finds the header among the first rows, below any titles. */
export class HeaderFinder {
  private readonly byName: ReadonlyMap<string, ColumnModel>;

  constructor(
    private readonly columns: readonly ColumnModel[],
    private readonly partial: boolean,
  ) {
    this.byName = new Map(columns.flatMap((column) => column.names.map((name) => [name, column] as const)));
  }

  count(cells: readonly Cell[]): number {
    return new Set(this.place(cells).map(({ model }) => model)).size;
  }

  /** Gives `undefined` while more rows might still bring a better one. */
  find(rows: readonly CellRow[], isAll: boolean): Header | undefined {
    if (rows.length <= MAX_TITLE_ROWS && !isAll) return undefined;
    const top = rows.slice(0, MAX_TITLE_ROWS + 1);
    const counts = top.map(({ cells }) => this.count(cells));
    const best = top[counts.indexOf(Math.max(...counts))] as CellRow | undefined;
    const columns = this.place(best?.cells ?? []);

    const missing = this.missingFrom(columns);
    if (best === undefined || missing.length > 0) {
      const found = best === undefined ? 'The file is empty.' : `Row ${best.row} has: ${list(best.cells)}.`;
      throw new ImportError(
        'missingColumn',
        `The file lacks the column${missing.length > 1 ? 's' : ''} ${list(missing.map(({ header }) => header))}. ${found}`,
      );
    }
    // Taken for titles, a first table would be lost.
    const rival = top.find(
      ({ row, cells }) =>
        row < best.row &&
        filled(cells) >= filled(best.cells) &&
        this.missingFrom(this.place(cells)).length === 0,
    );
    if (rival !== undefined)
      throw new ImportError(
        'severalHeaders',
        `Rows ${rival.row} and ${best.row} both look like the header. Keep only one.`,
      );
    for (const column of columns) {
      const first = columns.find(({ model }) => model === column.model) as PlacedColumn;
      if (first === column) continue;
      const [one, other] = [first, column].map(({ index }) => columnLetters(index));
      throw new ImportError(
        'duplicateColumn',
        `Columns ${one} and ${other} are both "${column.model.header}". Remove or rename one.`,
      );
    }
    return { ...best, columns };
  }

  /** Where no column is required, one has to be there at least. */
  private missingFrom(placed: readonly PlacedColumn[]): readonly ColumnModel[] {
    const needed = this.columns.filter(({ required }) => required && !this.partial);
    if (placed.length === 0 && needed.length === 0) return this.columns;
    return needed.filter((model) => !placed.some((column) => column.model === model));
  }

  private place(cells: readonly Cell[]): PlacedColumn[] {
    return cells.flatMap((cell, index) => {
      const header = typeof cell === 'string' || typeof cell === 'number' ? String(cell).trim() : '';
      const model =
        header.length > 500 || isReportHeader(header) ? undefined : this.byName.get(normaliseHeader(header));
      return model === undefined ? [] : [{ model, index, header }];
    });
  }
}

export function isReportHeader(cell: Cell | undefined): boolean {
  return cell === REPORT_HEADERS.row || cell === REPORT_HEADERS.errors;
}

/** The headers that the class does not know, as a list for a message. */
export function unknownHeadersIn({ cells, columns }: Header): string {
  return list(
    cells.filter((cell, index) => !isReportHeader(cell) && !columns.some((column) => column.index === index)),
  );
}

function filled(cells: readonly Cell[]): number {
  return cells.filter((cell) => !isBlank(cell)).length;
}

function list(cells: readonly Cell[]): string {
  const texts = cells.filter((cell) => !isBlank(cell)).map((cell) => `"${shorten(String(cell).trim(), 50)}"`);
  return texts.slice(0, MAX_NAMED).join(', ') + (texts.length > MAX_NAMED ? ', …' : '');
}
