import type { Day } from '../../actuarial/calendar';
import type { Range } from '../../actuarial/checks';
import { badInput, GrauntError } from '../../actuarial/errors';
import { Asides } from './asides';
import type { Binding, CellReader } from './binding';
import { DateReader } from './date-reader';
import { type Fault, faultsError, MAX_FAULTS, Unreadable } from './faults';
import { findHeader, type Header, type Heading, type Layout } from './header';
import { type NumberFormat, NumberReader } from './number-reader';
import type { TabularOptions } from './options';
import { RowShapes } from './row-shapes';
import { shiftOf } from './scale';
import { isBlank, type Row, type Sheet, textOf } from './sheet';
import { Styles } from './styles';
import { doubtAboutUnit } from './units';

export type { CellReader };

/** Holds the current row's value, which is undefined for a blank cell or a column that the file lacks. */
export interface Column<T> {
  readonly value: T | undefined;
  /** Whether the file has it. */
  readonly isRead: boolean;
}

export const ABSENT: Column<never> = { value: undefined, isRead: false };

const TEXT: CellReader<string> = { read: textOf };
const LIKE_TOTAL =
  'the row is labelled as a total, but is complete and is no sum of the rows above. Remove it, or change the label.';

export type Found = (Heading & { readonly doubt?: string }) | undefined;

/**
 * The one reader of tabular files. Declare the columns to read, and then visit the rows.
 * A row is visited only once all its cells are read; faults are gathered, and thrown together.
 */
export class Records {
  readonly header: Header;
  private readonly styles: Styles;
  private readonly bindings: Binding[] = [];
  private readonly notes = new Set<string>();
  private hasNotedUnit = false;

  constructor(
    sheets: readonly Sheet[],
    private readonly layout: Layout,
    options: TabularOptions,
  ) {
    this.header = findHeader(sheets, layout, options.sheet);
    this.styles = new Styles(this.header, options, this.notes);
    const { line, rivalLine } = this.header;
    if (rivalLine)
      this.notes.add(`Line ${line} was taken as the header. The rows from line ${rivalLine} to there were not read.`);
  }

  /** The headings that no column has been declared for. */
  get unread(): Heading[] {
    return this.header.headings.filter(({ index }) => !this.bindings.some(({ heading }) => heading.index === index));
  }

  get warnings(): string[] {
    const names = this.unread.map(({ text }) => `"${text}"`);
    const listed = names.slice(0, 20).join(', ') + (names.length > 20 ? ` and ${names.length - 20} more` : '');
    return [...this.notes, ...(names.length ? [`These columns were not used: ${listed}.`] : [])];
  }

  column<T>(heading: Found, readerFor: (heading: Heading) => CellReader<T | undefined>): Column<T> {
    if (!heading) return ABSENT;
    if (heading.doubt) this.notes.add(heading.doubt);
    const reader = readerFor(heading);
    const binding = { heading, reader, isText: reader === TEXT, isRequired: false, isRead: true, value: undefined };
    this.bindings.push(binding);
    return binding;
  }

  /** If it is the first column to be declared, it identifies a record, and so helps to tell one from a total. */
  text(heading: Found): Column<string> {
    return this.column(heading, () => TEXT);
  }

  number(heading: Found, format: NumberFormat): Column<number> {
    return this.column<number>(heading, (found) => new NumberReader(found, format, this.styles));
  }

  /** A share or a yearly rate, which may be written as a percentage. */
  rate(heading: Found, range: Range): Column<number> {
    const advice = ' If the column is in percent, put (%) after its heading.';
    return this.number(heading, { kind: 'rate', range, shift: heading && shiftOf(heading, undefined), advice });
  }

  date(heading: Found): Column<Day> {
    return this.column(heading, (found) => new DateReader(found, this.styles, this.notes));
  }

  /** The file must have the column, and each row a value in it. */
  required<T>(name: string, column: Column<T>): { readonly value: T } {
    const binding = this.bindings.find((each: object) => each === column);
    if (!binding) throw this.missing(name);
    binding.isRequired = true;
    return column as { value: T };
  }

  missing(name: string): GrauntError {
    const found = this.header.headings.slice(0, 30).map(({ text }) => `"${text}"`);
    return badInput(
      `The header at line ${this.header.line} has no ${name}: it has ${found.join(', ')}. ${this.layout.needs}`,
    );
  }

  /** Bad input that `visit` throws becomes a fault of its row. */
  each(visit: (line: number) => void): void {
    const { sheet, line: headerLine } = this.header;
    const asides = new Asides(this.header, this.layout, this.bindings);
    const shapes = new RowShapes(this.header, this.bindings);
    const faults: Fault[] = [];
    let visited = 0;
    for (const row of sheet.rows()) {
      const { line, cells } = row;
      if (line < headerLine) this.noteUnit(row);
      if (line <= headerLine || cells.every(isBlank)) continue;
      const before = faults.length;
      this.readRow(row, faults);
      const verdict = faults.length === before ? asides.judgeSound(cells) : undefined;
      if (verdict ? verdict === 'total' : asides.explains(cells)) {
        faults.length = before;
        asides.skip(line, cells);
        this.noteUnit(row);
        continue;
      }
      const problem = shapes.problemWith(cells) ?? (verdict === 'doubtful' ? LIKE_TOTAL : undefined);
      asides.take();
      if (problem) faults.splice(before, Infinity, { line, problem });
      else if (verdict) {
        shapes.take(row);
        visited += attempt(visit, line, faults);
      }
      if (faults.length >= MAX_FAULTS) break;
    }
    if (faults.length) throw faultsError(faults);
    if (!visited) throw badInput(`The file has no rows of data below its header, which is at line ${headerLine}.`);
    for (const warning of [...asides.warnings, ...shapes.warnings]) this.notes.add(warning);
  }

  private readRow({ line, cells, percents }: Row, faults: Fault[]): void {
    for (const binding of this.bindings) {
      const { index, text: column } = binding.heading;
      const cell = index < cells.length ? cells[index] : '';
      const value = isBlank(cell) ? undefined : binding.reader.read(cell, line, percents?.has(index));
      binding.value = value;
      if (value instanceof Unreadable) faults.push({ line, column, value: textOf(cell), problem: value.problem });
      else if (value === undefined && binding.isRequired)
        faults.push({ line, column, value: '', problem: 'needs a value.' });
    }
  }

  /** One warning is enough, where a title comes again on each page. */
  private noteUnit({ line, cells }: Row): void {
    if (this.hasNotedUnit) return;
    const kinds = this.bindings.flatMap(({ reader }) =>
      reader instanceof NumberReader && !reader.format.shift && !reader.format.isRelative ? reader.format.kind : [],
    );
    const doubt = doubtAboutUnit(
      line,
      cells
        .map(textOf)
        .filter(Boolean)
        .join(this.header.sheet.delimiter ?? ' '),
      kinds,
    );
    if (doubt) this.notes.add(doubt);
    this.hasNotedUnit = doubt !== undefined;
  }
}

/** The number of rows that were taken: 1 or 0. */
function attempt(visit: (line: number) => void, line: number, faults: Fault[]): number {
  try {
    visit(line);
    return 1;
  } catch (error) {
    if (!(error instanceof GrauntError) || error.code !== 'BAD_USER_INPUT' || 'parameter' in error.details) throw error;
    faults.push({ line, problem: error.message });
    return 0;
  }
}
