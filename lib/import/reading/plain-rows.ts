import { textOf } from './xml.js';

/** A cell's markup, taken apart. */
export interface RawCell {
  reference: string | undefined;
  style: string | undefined;
  type: string | undefined;
  hasFormula: boolean;
  value: string | undefined;
  inline: string | undefined;
}

export interface PlainRow {
  readonly number: string;
  readonly cells: readonly RawCell[];
  /** Where its markup ends. */
  readonly end: number;
}

const ROW = /<row r="(\d+)"(?: [\w:]+="[^"<>]*")*>/y;
const CELL =
  /<c r="(\w+)"(?: s="(\d+)")?(?: t="(\w+)")?(?:\/>|>(<f(?: \w+="[^"<>]*")*(?:\/>|>[^<]*<\/f>))?(?:<v>([^<]*)<\/v>|<is><t(?: xml:space="preserve")?>([^<]*)<\/t><\/is>)?<\/c>)/y;
export const ROW_END = '</row>';

/** The row at `start`, if it is whole and in Excel's usual markup. One match for a cell is far quicker than its XML events. */
export function plainRowAt(xml: string, start: number): PlainRow | undefined {
  ROW.lastIndex = start;
  const row = ROW.exec(xml);
  if (row === null) return undefined;
  const cells: RawCell[] = [];
  let at = (CELL.lastIndex = ROW.lastIndex);
  for (let cell = CELL.exec(xml); cell !== null; cell = CELL.exec(xml)) {
    cells.push({
      reference: cell[1],
      style: cell[2],
      type: cell[3],
      hasFormula: cell[4] !== undefined,
      value: cell[5] && textOf(cell[5]),
      inline: cell[6] && textOf(cell[6]),
    });
    at = CELL.lastIndex;
  }
  return xml.startsWith(ROW_END, at) ? { number: row[1], cells, end: at + ROW_END.length } : undefined;
}
