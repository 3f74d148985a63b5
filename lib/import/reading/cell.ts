/** A cell that shows an error such as `#N/A`, or a formula that was saved without its value. */
export interface CellError {
  readonly error: string;
}

/** CSV has only text. A workbook's `Date` shows the cell's date and time when read as UTC. `null` is an empty cell. */
export type Cell = string | number | boolean | Date | CellError | null;

/** A row that is not empty. */
export interface CellRow {
  /** The number that a person sees in the spreadsheet, from 1. */
  readonly row: number;
  readonly cells: Cell[];
}

export function isCellError(cell: Cell | undefined): cell is CellError {
  return typeof cell === 'object' && cell !== null && !(cell instanceof Date);
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || cell === null || (typeof cell === 'string' && cell.trim() === '');
}

/** 0 is `A`, 26 is `AA`. */
export function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
  );
}
