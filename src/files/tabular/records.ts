import type { Day } from '../../actuarial/calendar';
import { badInput, GrauntError } from '../../actuarial/errors';
import { Asides } from './asides';
import { DateReader } from './date-reader';
import { type Fault, faultsError, MAX_FAULTS, Unreadable } from './faults';
import { findHeader, type Header, type Heading, type Layout } from './header';
import { type NumberFormat, NumberReader } from './number-reader';
import type { TabularOptions } from './options';
import { type Cell, type Row, type Sheet, textOf } from './sheet';
import { Styles } from './styles';

/** It is given no blank cell. */
export interface CellReader<T> {
  read(cell: Cell, line: number): T | Unreadable;
}

/** Holds the current row's value, which is undefined for a blank cell or a column that the file lacks. */
export interface Column<T> {
  readonly value: T | undefined;
}

type Found = (Heading & { readonly doubt?: string }) | undefined;

interface Binding {
  readonly heading: Heading;
  readonly reader: CellReader<unknown>;
  isRequired: boolean;
  value: unknown;
}

/**
 * The one reader of tabular files. Declare the columns to read, and then visit the rows.
 * A row is visited only once all its cells are read; faults are gathered, and thrown together.
 */
export class Records {
  readonly header: Header;
  private readonly styles: Styles;
  private readonly asides: Asides;
  private readonly bindings: Binding[] = [];
  private readonly notes = new Set<string>();

  constructor(
    sheets: readonly Sheet[],
    private readonly layout: Layout,
    options: TabularOptions,
  ) {
    this.header = findHeader(sheets, layout, options.sheet);
    this.styles = new Styles(this.header, options);
    this.asides = new Asides(this.header);
  }

  /** The headings that no column has been declared for. */
  get unread(): Heading[] {
    return this.header.headings.filter(({ index }) => !this.bindings.some(({ heading }) => heading.index === index));
  }

  get warnings(): string[] {
    const names = this.unread.map(({ text }) => `"${text}"`);
    const listed = names.slice(0, 20).join(', ') + (names.length > 20 ? ` and ${names.length - 20} more` : '');
    return [
      ...this.notes,
      ...this.asides.warnings,
      ...(names.length ? [`These columns were not used: ${listed}.`] : []),
    ];
  }

  column<T>(heading: Found, readerFor: (heading: Heading) => CellReader<T>): Column<T> {
    if (!heading) return { value: undefined };
    if (heading.doubt) this.notes.add(heading.doubt);
    const binding = { heading, reader: readerFor(heading), isRequired: false, value: undefined };
    this.bindings.push(binding);
    return binding;
  }

  text(heading: Found): Column<string> {
    return this.column(heading, () => ({ read: textOf }));
  }

  number(heading: Found, format: NumberFormat): Column<number> {
    return this.column(heading, (found) => new NumberReader(found, format, this.styles));
  }

  date(heading: Found): Column<Day> {
    return this.column(heading, (found) => new DateReader(found, this.styles, this.notes));
  }

  /** The file must have the column, and each row a value in it. */
  required<T>(name: string, column: Column<T>): { readonly value: T } {
    const binding = this.bindings.find((each) => each === column);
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
    const amounts = [...this.styles.numbers].flatMap(([{ index }, kind]) => (kind === 'amount' ? index : []));
    const labels = [...new Set([0, ...this.bindings.slice(0, 1).map(({ heading }) => heading.index)])];
    const faults: Fault[] = [];
    let visited = 0;
    for (const row of sheet.rows()) {
      const { line, cells } = row;
      if (line <= headerLine || cells.every(isBlank)) continue;
      const before = faults.length;
      if (labels.some((index) => Asides.isTotal(cells[index]))) {
        this.asides.skip(line);
        continue;
      }
      this.readRow(row, amounts, faults);
      if (faults.length === before) visited += attempt(visit, line, faults);
      else if (
        this.asides.explains(
          cells,
          amounts,
          faults.slice(before).some(({ value }) => value === ''),
        )
      ) {
        faults.length = before;
        this.asides.skip(line);
      }
      if (faults.length >= MAX_FAULTS) break;
    }
    if (faults.length) throw faultsError(faults);
    if (!visited) throw badInput(`The file has no rows of data below its header, which is at line ${headerLine}.`);
  }

  private readRow({ line, cells }: Row, amounts: readonly number[], faults: Fault[]): void {
    if (cells.length > this.header.width && isShifted(cells, this.header.width, amounts)) {
      const problem = `the row has ${cells.length} cells, and the header ${this.header.width}. Put quotes around a value that holds the delimiter.`;
      faults.push({ line, problem });
      return;
    }
    for (const binding of this.bindings) {
      const { index, text: column } = binding.heading;
      const cell = index < cells.length ? cells[index] : '';
      const value = isBlank(cell) ? undefined : binding.reader.read(cell, line);
      binding.value = value;
      if (value instanceof Unreadable) faults.push({ line, column, value: textOf(cell), problem: value.problem });
      else if (value === undefined && binding.isRequired)
        faults.push({ line, column, value: '', problem: 'needs a value.' });
    }
  }
}

/** Databases write NULL for no value, and R writes NA. A spreadsheet's #N/A is a failed formula, and not a blank. */
function isBlank(cell: Cell): boolean {
  if (typeof cell === 'number' || /^[\dA-MO-Z]/.test(cell)) return false;
  return /^(null|n\/?a|\\N|)$/i.test(textOf(cell));
}

/** A delimiter may end a row. But 250,000 without quotes moves the later cells along, even if the last is blank. */
function isShifted(cells: readonly Cell[], width: number, amounts: readonly number[]): boolean {
  const isSplit = (k: number) => /^\D*\d{1,3},\d{3}(\.\d*)?$/.test(`${textOf(cells[k])},${textOf(cells[k + 1])}`);
  return !cells.slice(width).every(isBlank) || amounts.some(isSplit);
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
