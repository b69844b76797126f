import { type Day, formatDay } from '../../actuarial/calendar';
import type { Range } from '../../actuarial/checks';
import { badInput, GrauntError } from '../../actuarial/errors';
import { type Layout, remedy } from '../layout';
import { PREVIEW_ROWS, type ReadingLog, type UnderstoodRow } from '../reading-log';
import type { Source } from '../source';
import { Asides } from './asides';
import { type Binding, type CellReader, readRow, restating } from './binding';
import { ColumnUnits } from './column-units';
import { Columns } from './columns';
import { DateReader } from './date-reader';
import { CellFault, type Fault, faultsError, MAX_FAULTS } from './faults';
import { type FileKind, findHeader, type Header } from './header';
import type { FieldHeading, Heading } from './heading';
import { type NumberFormat, NumberReader } from './number-reader';
import { sheetsOf } from './open';
import { RowFilter } from './row-filter';
import { RowShapes } from './row-shapes';
import { shiftOf } from './scale';
import { type Cell, isBlank, type Row, textOf } from './sheet';
import { Stated } from './stated';
import { Styles } from './styles';
import type { Unit } from './units';
import { WorkbookDoubts } from './workbook-doubts';

/** Holds the current row's value, which is undefined for a blank cell or a column that the file lacks. */
export interface Column<T> {
  readonly value: T | undefined;
  /** Whether the file has it. */
  readonly isRead: boolean;
}

export const ABSENT: Column<never> = { value: undefined, isRead: false };

/** The last is 31 December 9999 as a spreadsheet's day. */
const NEVER = /(^|\D)9999(\D|1231|$)|^2958465$/;
const TEXT: CellReader<string> = { read: textOf };
const LIKE_TOTAL =
  'the row is labelled as a total, but is complete and is no sum of the rows above. Remove it, or change the label.';

export type Found = FieldHeading | undefined;

/**
 * The one reader of tabular files. Find each field in `columns`, declare how it is read, and then visit the rows.
 * It follows the layout: the header, the rows, and each field's column, value, unit and codes.
 * A row is visited only once all its cells are read; faults are gathered, and thrown together.
 */
export class Records {
  readonly header: Header;
  readonly columns: Columns;
  readonly stated: Stated;
  readonly log: ReadingLog;
  private readonly filter: RowFilter;
  private readonly styles: Styles;
  private readonly bindings: Binding[] = [];
  private readonly ignored = new Set<number>();
  private readonly derived: [string, () => UnderstoodRow['values'][string] | undefined][] = [];
  private readonly units: ColumnUnits;

  constructor(
    source: Source,
    private readonly kind: FileKind,
    layout: Layout,
    sheets = sheetsOf(source, layout),
  ) {
    const log = (this.log = source.log);
    log.fields = kind.fields;
    const stated = (this.stated = new Stated(layout, kind.fields));
    const score = (headings: readonly Heading[]) => kind.score(headings) + 2 * stated.namedAmong(headings);
    const header = (this.header = findHeader(sheets, score, layout, kind.needs));
    const { sheet, line, rivalLine, headings, width } = header;
    log.recognise({
      sheet: sheet.name,
      delimiter: sheet.delimiter === '\t' ? 'tab' : sheet.delimiter,
      headerRow: line,
    });
    log.headings = Array.from(
      { length: Math.min(width, 1000) },
      (_, k) => headings.find(({ index }) => index === k)?.text ?? '',
    );
    if (rivalLine)
      log.warn(
        `Line ${line} was taken as the header. The rows from line ${rivalLine} to there were not read. To read those, set ${remedy('headerRow', rivalLine)}.`,
      );
    if (sheet.isHidden && layout.sheet === undefined) {
      log.warn(
        `The sheet "${sheet.name ?? ''}" was read, although it is hidden. If that is right, name it with sheet.`,
      );
    }
    this.columns = new Columns(header, kind, stated, log);
    this.units = new ColumnUnits(stated, sheet, this.bindings, log);
    this.filter = new RowFilter(layout.only ?? [], headings, (name) => this.columns.named('only', name));
    this.styles = new Styles(header, layout, log, () => this.dataRows());
  }

  /** The headings that nothing has been declared for, and that choose no rows. */
  get unread(): Heading[] {
    const used = new Set(
      [...this.bindings.map(({ heading }) => heading), ...this.filter.headings].map(({ index }) => index),
    );
    return this.header.headings.filter(({ index }) => !used.has(index) && !this.ignored.has(index));
  }

  reads(field: string): boolean {
    return this.bindings.some(({ heading }) => heading.field === field);
  }

  /** For a column that is rightly not read, or has a warning of its own. */
  ignore(heading: Heading): void {
    this.ignored.add(heading.index);
  }

  /** The rows that the layout chooses, unread: for a reader that must look ahead. */
  *dataRows(): Generator<Row> {
    for (const row of this.header.sheet.rows()) {
      if (row.line > this.stated.lastLine) return;
      if (row.line > this.header.line && row.line >= this.stated.firstLine && this.filter.keeps(row.cells)) yield row;
    }
  }

  column<T>(heading: Found, readerFor: (heading: FieldHeading) => CellReader<T | undefined>): Column<T> {
    if (!heading) return ABSENT;
    this.columns.adopt(heading);
    const reader = readerFor(heading);
    const restate = restating(heading, this.stated);
    const binding = {
      heading,
      reader,
      restate,
      isText: reader === TEXT,
      isRequired: false,
      isRead: true,
      value: undefined,
    };
    this.bindings.push(binding);
    return binding;
  }

  /** If it is the first column to be declared, it identifies a record, and so helps to tell one from a total. */
  text(heading: Found): Column<string> {
    return this.column(heading, () => TEXT);
  }

  number(heading: Found, format: NumberFormat): Column<number> {
    return this.column<number>(
      heading,
      (found) => new NumberReader(found, format, this.styles, this.units.unitOf(found, format)),
    );
  }

  /** A share or a yearly rate, which may be written as a percentage. */
  rate(heading: Found, range: Range): Column<number> {
    const advice = ` If the column is in percent, set ${remedy('unit', heading?.field ?? '', 0.01)}.`;
    const shift = heading && !this.statedUnit(heading) ? shiftOf(heading, undefined) : 0;
    return this.number(heading, { kind: 'rate', range, shift, advice });
  }

  date(heading: Found): Column<Day> {
    return this.column<Day>(
      heading,
      (found) => new DateReader(found, this.styles, this.log, this.header.sheet.isFrom1904),
    );
  }

  /** A date that may not have come yet, which systems write as the year 9999. */
  endDate(heading: Found): Column<Day> {
    return this.column(heading, (found) => {
      const dates = new DateReader(found, this.styles, this.log, this.header.sheet.isFrom1904);
      return {
        read: (cell, line) => (NEVER.test(String(cell)) ? undefined : dates.read(cell, line)),
        show: (day) => formatDay(day ?? 0),
      };
    });
  }

  /** That of a column of numbers, where it has one. */
  unit(column: Column<number>): Unit | undefined {
    const reader = this.bindings.find((each: object) => each === column)?.reader;
    return reader instanceof NumberReader ? reader.unit : undefined;
  }

  /** The headings that hold no field and choose no rows. They may be kept as factors. */
  get withoutField(): Heading[] {
    const used = [...this.bindings.map(({ heading }) => heading).filter(({ field }) => field), ...this.filter.headings];
    return this.header.headings.filter((heading) => !used.some(({ index }) => index === heading.index));
  }

  /** A unit that nobody asks for is refused, since it would change nothing. */
  statedUnit(heading: FieldHeading): string | undefined {
    return this.units.statedUnit(heading);
  }

  /** Each row must have a value in the column. If the file lacks it, `each` is refused, naming all that it lacks. */
  required<T>(name: string, column: Column<T>, ...alternatives: string[]): { readonly value: T } {
    const binding = this.bindings.find((each: object) => each === column);
    if (binding) binding.isRequired = true;
    else this.columns.lack(name, ...alternatives);
    return column as { value: T };
  }

  /** Adds to a preview's rows something that is worked out from their cells. */
  show(field: string, value: () => UnderstoodRow['values'][string] | undefined): void {
    this.derived.push([field, value]);
  }

  /** Throws if the file lacks a column that it needs. `each` does this too. */
  checkColumns(): void {
    const refusal = this.columns.refusal(this.unread);
    if (refusal) throw refusal;
  }

  /** Bad input that `visit` throws becomes a fault of its row. A row for which it returns false counts as left out. */
  each(visit: (line: number, cells: readonly Cell[]) => unknown): void {
    this.checkColumns();
    this.checkStatedIsRead();
    const { header, stated, filter, bindings, log } = this;
    const { totals } = log;
    const asides = new Asides(header, this.kind, bindings);
    const shapes = new RowShapes(header, bindings);
    const shown = new WorkbookDoubts(header.sheet, bindings);
    const faults: Fault[] = [];
    let visited = 0;
    let filtered = 0;
    let last: Row | undefined;
    for (const row of header.sheet.rows()) {
      const { line, cells } = row;
      if (line < header.line || line < stated.firstLine) this.units.noteUnit(row);
      if (line <= header.line || cells.every(isBlank)) continue;
      const isWithin = line >= stated.firstLine && line <= stated.lastLine;
      // A row is not left out by a cell that has slipped from its column, or that holds an error.
      if (!isWithin || (!filter.keeps(cells) && !shapes.problemWith(cells) && !filter.faultIn(row))) {
        totals.rowsLeftOut++;
        if (isWithin) filtered++;
        continue;
      }
      const before = faults.length;
      readRow(row, bindings, faults);
      const verdict = faults.length === before ? asides.judgeSound(cells) : undefined;
      if (verdict ? verdict === 'total' : asides.explains(cells)) {
        faults.length = before;
        totals.rowsLeftOut++;
        asides.skip(line, cells);
        this.units.noteUnit(row);
        continue;
      }
      const problem =
        shapes.problemWith(cells) ?? filter.faultIn(row) ?? (verdict === 'doubtful' ? LIKE_TOTAL : undefined);
      last = row;
      asides.take();
      shown.take(row);
      if (problem) faults.splice(before, Infinity, { line, problem });
      else if (verdict) {
        shapes.take(row);
        if (this.attempt(visit, row, faults)) visited++;
      }
      if (faults.length >= MAX_FAULTS) break;
    }
    if (visited) log.warn(...filter.warnings, ...shapes.warnings);
    log.warn(...shown.warnings);
    log.note(...asides.warnings);
    this.noteUnread();
    if (visited && last && faults.at(0)?.line === last.line && isStub(last, header)) {
      const rows = remedy('rows', Math.max(stated.firstLine, header.line + 1), last.line - 1);
      faults.push({ line: last.line, problem: `if this last line is a trailer, leave it out with ${rows}.` });
    }
    if (faults.length) throw faultsError(faults);
    if (!visited && filtered) throw filter.refusal;
    if (!visited)
      throw badInput(
        `The file has no rows of data${stated.layout.rows ? ' within rows' : ` below its header, which is at line ${header.line}`}.`,
      );
  }

  private attempt(visit: Parameters<Records['each']>[0], { line, cells }: Row, faults: Fault[]): boolean {
    const { totals, understood } = this.log;
    try {
      if (visit(line, cells) === false) totals.rowsLeftOut++;
      else if (totals.rowsRead++ < PREVIEW_ROWS) understood.push({ line, values: this.values() });
      return true;
    } catch (error) {
      if (error instanceof CellFault) {
        const heading = this.bindings.find((each) => each.heading.field === error.field)?.heading;
        faults.push({
          line,
          column: heading?.text,
          value: textOf(cells.at(heading?.index ?? cells.length)),
          problem: error.problem,
        });
        return false;
      }
      if (!(error instanceof GrauntError) || error.code !== 'BAD_USER_INPUT' || 'parameter' in error.details)
        throw error;
      faults.push({ line, problem: error.message });
      return false;
    }
  }

  private values(): UnderstoodRow['values'] {
    const isAlone = (field?: string) =>
      field !== undefined && this.bindings.filter(({ heading }) => heading.field === field).length === 1;
    const read = this.bindings.slice(0, 200).map(({ heading, reader, value }) => {
      const shown = value === undefined ? null : (reader.show?.(value) ?? (value as string | number));
      return [isAlone(heading.field) ? heading.field : heading.text, shown];
    });
    return Object.fromEntries([
      ...read,
      ...this.derived.map(([field, value]) => [field, value() ?? null]),
    ]) as UnderstoodRow['values'];
  }

  /** Nothing that is stated may be ignored. */
  private checkStatedIsRead(): void {
    const { columns, values, units, meanings } = this.stated;
    const isRead = (field: string) => this.reads(field);
    const idle = [
      ...[...columns].flatMap(([field, name]) => (name && !isRead(field) ? `map=${field}` : [])),
      ...[...values.keys()].flatMap((field) => (isRead(field) ? [] : `set=${field}`)),
      ...[...meanings.keys()].flatMap((field) => (isRead(field) ? [] : `recode=${field}`)),
      ...[...units.keys()].flatMap((field) => (isRead(field) && this.units.asked.has(field) ? [] : `unit=${field}`)),
    ];
    if (idle.length) {
      throw badInput(
        `${idle.join(' and ')} would have no effect: that field is not read from this file, or not in that way. Give its column with map, or leave it out.`,
      );
    }
  }

  private noteUnread(): void {
    const names = this.header.line ? this.unread.map(({ text }) => `"${text}"`) : [];
    const list = names.slice(0, 20).join(', ') + (names.length > 20 ? ` and ${names.length - 20} more` : '');
    if (names.length) this.log.note(`These columns were not used: ${list}.`);
  }
}

/** Whether a row fills at most half of the columns, as a trailer such as "TRL,3" does. */
function isStub({ cells }: Row, { headings }: Header): boolean {
  return 2 * cells.filter((cell) => !isBlank(cell)).length <= headings.length;
}
