import { type Day, formatDay } from '../../actuarial/calendar';
import { ReadingLog } from '../reading-log';
import type { CellReader } from './binding';
import { parseDate } from './date-text';
import { Unreadable } from './faults';
import type { FieldHeading } from './heading';
import { DATE_ORDERS, type DateOrder } from './options';
import { type Cell, textOf } from './sheet';
import type { Styles } from './styles';

/** A century of days; times of day could make the distinct cells endless. */
const REMEMBERED = 40_000;
/** Between the two days from which workbooks count. */
const DAYS_TO_1904 = 1462;

/** Systems write the year 9999, its last day number, or zeros for an end that has not come. */
const NEVER = /^9999\D?\d\d\D?\d\d\b|^\d\d\W?\w{2,3}\W?9999\b|^2958465$|^0[0 :./-]*$/;
const ENDINGS = new Set(['maturity_date', 'exit_date', 'death_date']);

/** Reads a column of dates that share an order. */
export class DateReader implements CellReader<Day | undefined> {
  private order: DateOrder | undefined;
  private hasIsoDates = false;
  private hasOrderedDates = false;
  private readonly known = new Map<Cell, Day>();

  constructor(
    private readonly heading: FieldHeading,
    private readonly styles: Styles,
    private readonly log: ReadingLog,
    private readonly isFrom1904 = false,
  ) {
    this.order = styles.givenOrder;
    styles.dates.add(heading);
  }

  read(cell: Cell, line: number): Day | undefined | Unreadable {
    const known = this.known.get(cell);
    if (known !== undefined) return known;
    if (ENDINGS.has(this.heading.field ?? '') && NEVER.test(textOf(cell))) return undefined;
    const day = this.parse(textOf(cell), line);
    if (typeof day === 'number' && this.known.size < REMEMBERED) this.known.set(cell, day);
    return day;
  }

  show(day: Day | undefined): string {
    return day === undefined ? '' : formatDay(day);
  }

  private parse(text: string, line: number): Day | Unreadable {
    const { heading, styles } = this;
    const date = parseDate(text, styles.lastYear, styles.givenOrder);
    if (!date) return new Unreadable('must be a real date, such as 2020-03-31.');
    if (date.assumed) {
      const assumptions = {
        century: `years of two digits were read as ${styles.lastYear - 99} to ${styles.lastYear}`,
        serial: `numbers were read as a spreadsheet's days, counted from ${this.isFrom1904 ? 1904 : 1900}`,
      };
      this.log.warn(`In the column "${heading.text}", ${assumptions[date.assumed]}.`);
    }
    const { dmy, mdy, ymd = dmy } = date;
    const isPlain = dmy !== undefined && dmy === mdy && dmy === ymd;
    // A spreadsheet that opens a file from another country turns 03/04 into the wrong date, and leaves 13/04 as text.
    this.hasIsoDates ||= /^\d{4}-/.test(text);
    this.hasOrderedDates ||= !isPlain;
    if (this.hasIsoDates && this.hasOrderedDates)
      styles.noteMixture(heading, 'dates', 'some may have day and month swapped');
    if (isPlain) return date.assumed === 'serial' && this.isFrom1904 ? dmy + DAYS_TO_1904 : dmy;
    const order = (this.order ??= styles.dateOrder({ heading, line, text }));
    return date[order] ?? new Unreadable(`must be a date with the ${DATE_ORDERS[order]}, like the rest of its column.`);
  }
}
