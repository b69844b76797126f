import type { Binding } from './binding';
import { NO_COLUMN } from './columns';
import type { Header } from './header';
import { NumberReader } from './number-reader';
import { type Cell, isBlank, type Row, textOf } from './sheet';

const SPLIT_THOUSANDS = /^\D*\d{1,3},\d{3}(\.\d*)?$/;
const SPLIT_FRACTION = /^\D*[\d.]+,\d\d?$/;

/** Watches delimited text for rows whose cells are not under their headings. A workbook's always are. */
export class RowShapes {
  /** The cells up to the last heading. */
  private readonly headed: number;
  /** The cells up to the last that is read. */
  private readonly used: number;
  private readonly amounts: number[];
  /** That of the first record. */
  private usualWidth: number | undefined;
  private shortLine: number | undefined;
  private joinedLine: number | undefined;

  constructor(
    private readonly header: Header,
    bindings: readonly Binding[],
  ) {
    this.headed = header.headings[header.headings.length - 1].index + 1;
    this.used = Math.max(0, ...bindings.map(({ heading: { index } }) => (index === NO_COLUMN ? 0 : index + 1)));
    this.amounts = bindings.flatMap(({ heading, reader }) =>
      reader instanceof NumberReader && reader.format.kind === 'amount' ? heading.index : [],
    );
  }

  /** A delimiter may end every row. But 250,000 without quotes moves the later cells along, even if the last is blank. */
  problemWith(cells: readonly Cell[]): string | undefined {
    const { width, sheet } = this.header;
    if (cells.length <= this.headed || sheet.delimiter === undefined) return undefined;
    const overflows = (end: number) => !cells.slice(end).every(isBlank);
    const splits = (pattern: RegExp) =>
      sheet.delimiter === ',' && this.amounts.some((k) => pattern.test(`${textOf(cells[k])},${textOf(cells[k + 1])}`));
    const isShifted =
      overflows(width) ||
      ((cells.length > width || overflows(this.headed)) && splits(SPLIT_THOUSANDS)) ||
      (cells.length > Math.max(width, this.usualWidth ?? Infinity) && splits(SPLIT_FRACTION));
    return isShifted
      ? `the row has ${cells.length} cells, and the header ${this.headed}. Put quotes around a value that holds the delimiter.`
      : undefined;
  }

  take({ line, cells, isMultiline }: Row): void {
    const { delimiter } = this.header.sheet;
    if (delimiter === undefined) return;
    this.usualWidth ??= cells.length;
    if (cells.length < this.used && cells.length < this.usualWidth) this.shortLine ??= line;
    // Two stray quotation marks, such as ditto marks, make one valid cell of all that lies between them.
    const holdsRow = (cell: Cell) => String(cell).includes('\n') && String(cell).split(delimiter).length >= this.headed;
    if (isMultiline && cells.some(holdsRow)) this.joinedLine ??= line;
  }

  get warnings(): string[] {
    const { shortLine, joinedLine } = this;
    return [
      shortLine && `Line ${shortLine} has fewer cells than the rows above. Its last columns were read as blank.`,
      joinedLine &&
        `Line ${joinedLine} has a quoted cell that seems to hold other rows, which were not read. Check its quotation marks.`,
    ].filter((warning) => typeof warning === 'string');
  }
}
