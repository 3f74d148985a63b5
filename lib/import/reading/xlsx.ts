import type { Bytes } from './bytes.js';
import { type Cell, type CellRow, isBlank } from './cell.js';
import { detached } from './detached.js';
import { type NumberStyle, plainNumber, readNumberStyles } from './number-formats.js';
import { type ImportLimits, pastLimit, type Reading } from './options.js';
import { plainRowAt, type RawCell, ROW_END } from './plain-rows.js';
import { RichText, SharedStrings, unescapeText } from './shared-strings.js';
import { shortLived } from './short-lived.js';
import { chooseSheet } from './choose-sheet.js';
import { readWorkbook, type Sheet } from './workbook.js';
import { type Attributes, scanXml, type Shortcut, type XmlHandler } from './xml.js';
import { damaged, Zip } from './zip.js';

/** Reads what all passes over a sheet share, and gives the function that makes one pass. */
export async function openXlsx(
  bytes: Bytes,
  reading: Reading,
): Promise<(pass: Reading) => AsyncGenerator<CellRow[]>> {
  const zip = await Zip.open(bytes, reading.limits);
  const workbook = await readWorkbook(zip, reading);
  const styles = await readNumberStyles(zip, workbook, reading);
  const strings = await SharedStrings.read(zip, workbook.strings, reading);

  async function* rowsOf({ part }: Sheet, pass: Reading): AsyncGenerator<CellRow[]> {
    const size = zip.sizeOf(part) ?? 1;
    const handler = new SheetHandler(strings, styles, pass.limits);
    for await (const read of scanXml(zip, part, handler)) {
      pass.progressed(read / size);
      yield handler.rows.splice(0);
    }
    if (!handler.isComplete) throw damaged('its sheet has no end');
  }

  const peeking = { ...reading, progressed: (): void => undefined };
  const sheet = await chooseSheet(workbook.sheets, (each) => rowsOf(each, peeking), reading);
  return (pass) => rowsOf(sheet, pass);
}

class SheetHandler implements XmlHandler {
  readonly rows: CellRow[] = [];
  readonly shortcut: Shortcut = { endTag: ROW_END, take: (xml, start) => this.takePlainRows(xml, start) };
  isComplete = false;
  private readonly inline: RichText;
  private row = 0;
  private cells: Cell[] = [];
  private column = -1;
  private cell = rawCellOf({});
  private isInValue = false;

  constructor(
    private readonly strings: SharedStrings,
    private readonly styles: readonly NumberStyle[],
    private readonly limits: ImportLimits,
  ) {
    this.inline = new RichText(() => pastLimit(limits, 'maxCellLength', this.row), limits.maxCellLength);
  }

  open(name: string, attributes: () => Attributes): void {
    if (this.isComplete) return;
    if (name === 'c') this.cell = rawCellOf(attributes());
    else if (name === 'v') {
      this.isInValue = true;
      this.cell.value = '';
    } else if (name === 'row') this.startRow(attributes().r);
    else if (name === 'f') this.cell.hasFormula = true;
    else this.inline.open(name);
  }

  text(text: string): void {
    if (!this.isInValue) this.inline.add(text);
    else if ((this.cell.value += text).length > this.limits.maxCellLength)
      throw pastLimit(this.limits, 'maxCellLength', this.row);
  }

  close(name: string): void {
    if (this.isComplete) return;
    if (name === 'v') this.isInValue = false;
    else if (name === 'c') this.place(this.cell);
    else if (name === 'row') this.endRow();
    else if (name === 'sheetData') this.isComplete = true;
    else this.inline.close(name);
  }

  private takePlainRows(xml: string, start: number): number {
    if (this.isComplete) return start;
    let end = start;
    for (let row = plainRowAt(xml, end); row !== undefined; row = plainRowAt(xml, end)) {
      this.startRow(row.number);
      for (const cell of row.cells) this.place(cell);
      this.endRow();
      end = row.end;
    }
    return end;
  }

  private startRow(number: string | undefined): void {
    const row = Number(number ?? this.row + 1);
    if (!Number.isInteger(row) || row <= this.row) throw damaged('its rows are out of order');
    this.row = row;
    this.column = -1;
  }

  private readCell({ value, type, style, hasFormula, inline: whole }: RawCell): Cell {
    const inline = this.inline.take(whole);
    if (value === undefined || (value === '' && type !== 'str')) {
      return inline !== '' ? detached(inline) : hasFormula ? { error: 'a formula without its value' } : null;
    }
    if (value.length > this.limits.maxCellLength) throw pastLimit(this.limits, 'maxCellLength', this.row);
    if (type === 's') return this.strings.get(Number(value));
    if (type === 'b') return value === '1' || value === 'true';
    if (type === 'e') return { error: value };
    if (type !== undefined && type !== 'n') return detached(unescapeText(value));
    const number = Number(value);
    return Number.isFinite(number)
      ? (this.styles[Number(style ?? 0)] ?? plainNumber)(number)
      : { error: value };
  }

  // Formatting alone may reach to a sheet's last column or row, so only values count against the limits.
  private place(raw: RawCell): void {
    this.column = raw.reference === undefined ? this.column + 1 : columnIn(raw.reference);
    const cell = this.readCell(raw);
    if (cell === null) return;
    if (this.column < this.cells.length) throw damaged(`the cells of row ${this.row} are out of order`);
    if (this.column >= this.limits.maxColumns) throw pastLimit(this.limits, 'maxColumns', this.row);
    while (this.cells.length < this.column) this.cells.push(null);
    this.cells.push(cell);
  }

  private endRow(): void {
    const { row, cells } = this;
    // Not a literal, for the same reason as shortLived.
    this.cells = Array.of();
    if (cells.every(isBlank)) return;
    if (row > this.limits.maxRows) throw pastLimit(this.limits, 'maxRows');
    this.rows.push(shortLived({ row, cells }));
  }
}

function rawCellOf({ r: reference, s: style, t: type }: Attributes): RawCell {
  return { reference, style, type, hasFormula: false, value: undefined, inline: undefined };
}

/** `C5` is in column 2. */
function columnIn(reference: string): number {
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 65; index++)
    column = column * 26 + (reference.charCodeAt(index) & 31);
  return column - 1;
}
