import type { SeriesValidation } from '../engine/series-validation.js';
import type { Fields } from '../rule/kinds.js';
import { add, Failure, type Outcome } from '../rule/outcome.js';
import { Place } from '../rule/place.js';
import type { Run } from '../rule/run.js';
import { type ColumnConvention, UNDECIDED } from './cells/conventions.js';
import { CellFault, type ConvertCell } from './cells/convert-cell.js';
import type { Header, PlacedColumn } from './header.js';
import type { RowResult, RowViolation } from './import.options.js';
import { type CellRow, columnLetters, isBlank } from './reading/cell.js';
import { shortLived } from './reading/short-lived.js';

/** A row on its way through the rules. */
export interface StartedRow {
  readonly run: Run;
  readonly row: number;
  readonly faults: readonly Failure[] | undefined;
}

const ROW = Place.root({ key: '', name: '', label: '{word.row}' });

/** Turns a row's cells into input for the class, and its run into a result that names columns. */
export class RowChecker<T> {
  private readonly byKey: ReadonlyMap<string, PlacedColumn>;
  private readonly width: number;
  private readonly gaps: readonly number[];

  constructor(
    private readonly header: Header,
    private readonly conventions: readonly ColumnConvention[],
    private readonly converters: readonly ConvertCell[],
    private readonly readsAsCsv: boolean,
    private readonly validation: SeriesValidation,
    private readonly foundUnheaded: (index: number) => void,
  ) {
    this.byKey = new Map(header.columns.map((column) => [column.model.field.key, column]));
    this.width = header.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
    this.gaps = [...header.cells.keys()].filter((index) => isBlank(header.cells[index]));
  }

  /** Gives `undefined` if a cell cannot be read before its column has been surveyed. */
  start({ row, cells }: CellRow): StartedRow | undefined {
    const input: Fields = {};
    let faults: Failure[] | undefined;
    for (let at = 0; at < this.converters.length; at++) {
      const { index, model } = this.conventions[at].column;
      const value = this.converters[at](cells[index]);
      if (value === UNDECIDED) return undefined;
      if (value instanceof CellFault)
        (faults ??= []).push(new Failure(value.wording, cells[index], ROW.property(undefined, model.field)));
      else input[model.field.name] = value === undefined && model.emptyIsNull ? null : value;
    }
    // An unquoted delimiter has pushed the cells along, so none of them can be trusted.
    if (
      this.readsAsCsv &&
      cells.length > this.header.cells.length &&
      !cells.slice(this.width).every(isBlank)
    ) {
      const params = { cells: cells.length, columns: this.width };
      return {
        run: this.validation.skip(),
        row,
        faults: [new Failure({ name: 'extraCells', params }, undefined, ROW)],
      };
    }
    for (const index of this.gaps) if (!isBlank(cells[index])) this.foundUnheaded(index);
    for (let index = this.header.cells.length; index < cells.length; index++)
      if (!isBlank(cells[index])) this.foundUnheaded(index);
    return shortLived({ run: this.validation.start(input, row), row, faults });
  }

  /** For a row whose run has settled. */
  finish({ run, row, faults }: StartedRow): RowResult<T> {
    if (run.outcome === undefined && faults === undefined)
      return shortLived({ ok: true, row, value: run.root as T });
    if (faults !== undefined) {
      // What the rules say of a cell that was held back is only that it is missing.
      const held = new Set(faults.map(({ place }) => this.columnAt(place)));
      const others = (run.outcome?.failures ?? []).filter(({ place }) => !held.has(this.columnAt(place)));
      run.outcome = [...faults, ...others].reduce<Outcome>(add, undefined);
    }
    const failures = run.outcome?.failures ?? [];
    const result = this.validation.resultOf<T>(run);
    if (result.ok) return { ...result, row };
    result.violations.forEach((violation: RowViolation, index) => {
      const column = this.columnAt(failures[index].place);
      if (column !== undefined)
        Object.assign(violation, { column: column.header, cell: `${columnLetters(column.index)}${row}` });
    });
    return { ...result, row };
  }

  private columnAt(place: Place): PlacedColumn | undefined {
    return place.depth > 1 ? this.columnAt(place.up as Place) : this.byKey.get(place.field.key);
  }
}
