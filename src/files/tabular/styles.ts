import { GrauntError } from '../../actuarial/errors';
import { keysOf } from '../../actuarial/records';
import type { Layout } from '../layout';
import { excerpt } from '../messages';
import { ReadingLog } from '../reading-log';
import { parseDate } from './date-text';
import type { Header } from './header';
import type { Heading } from './heading';
import { parseNumber } from './number-text';
import { ask, chosen, chosenDecimal, DATE_ORDERS, type DateOrder, type Decimal, DECIMALS } from './options';
import { type Row, textOf } from './sheet';

/** Past this many rows, a survey goes on only until it finds a cell that decides. */
const SURVEYED_ROWS = 2000;
const REMEMBERED = 40_000;

/** How a column's cells bear on its style. */
class Votes<Style extends string> {
  /** For each style, the cells that it can read and some other cannot. */
  readonly counts = new Map<Style, number>();
  /** The cells that two styles read differently. */
  doubtful = 0;
  /** For each style, the doubtful cells that it reads as the largest number. */
  readonly largest = new Set<Style>();

  constructor(private readonly styles: readonly Style[]) {}

  add(readings: Partial<Record<Style, number>>): void {
    const able = this.styles.filter((style) => readings[style] !== undefined);
    if (able.length < this.styles.length) for (const style of able) this.counts.set(style, this.of(style) + 1);
    if (able.every((style) => readings[style] === readings[able[0]])) return;
    this.doubtful++;
    this.largest.add(able.reduce((a, b) => (Math.abs(readings[b] ?? 0) > Math.abs(readings[a] ?? 0) ? b : a)));
  }

  of(style: Style): number {
    return this.counts.get(style) ?? 0;
  }

  /** The styles that read the most cells. */
  get leaders(): Style[] {
    const most = Math.max(...this.styles.map((style) => this.of(style)));
    return this.styles.filter((style) => this.of(style) === most);
  }
}

interface Doubt {
  readonly heading: Heading;
  readonly line: number;
  readonly text: string;
}

/** Decides a decimal mark or a date order for a whole column, by reading ahead when a cell first depends on it. */
export class Styles {
  readonly lastYear = new Date().getUTCFullYear() + 1;
  readonly givenDecimal: Decimal | undefined;
  readonly givenOrder: DateOrder | undefined;
  /** For each column of numbers, the largest that may have thousands separators. */
  readonly numbers = new Map<Heading, number>();
  readonly dates = new Set<Heading>();
  private readonly decimals = new Set<Decimal>();
  private readonly orders = new Set<DateOrder>();
  private readonly mixed = new Set<Heading>();

  constructor(
    private readonly header: Header,
    options: Layout,
    private readonly log: ReadingLog,
    /** The rows of data. */
    private readonly rows: () => Iterable<Row>,
  ) {
    this.givenDecimal = chosenDecimal(options);
    this.givenOrder = chosen('dateOrder', options.dateOrder, DATE_ORDERS);
  }

  /** For a column of a workbook in which only some cells were converted from text. */
  noteMixture(heading: Heading, what: string, risk: string): void {
    if (this.header.sheet.name === undefined || this.mixed.has(heading)) return;
    this.mixed.add(heading);
    this.log.warn(`The column "${heading.text}" mixes ${what} and text. If a spreadsheet converted them, ${risk}.`);
  }

  decimal(doubt: Doubt): Decimal {
    const decimal = this.decideDecimal(doubt);
    // A layout has one mark, so it says nothing of a file whose columns differ.
    this.decimals.add(decimal);
    this.log.recognised = { ...this.log.recognised, decimal: this.decimals.size === 1 ? decimal : undefined };
    return decimal;
  }

  dateOrder(doubt: Doubt): DateOrder {
    const order = this.decideOrder(doubt);
    this.orders.add(order);
    this.log.recognised = { ...this.log.recognised, dateOrder: this.orders.size === 1 ? order : undefined };
    return order;
  }

  private decideDecimal({ heading, line, text }: Doubt): Decimal {
    const ungrouped = new Set<Heading>();
    const votesOf = (each: Heading, wholeFile: boolean) =>
      this.survey(each, keysOf(DECIMALS), wholeFile, (cell) => {
        if (/^\d*$/.test(cell)) {
          if (Number(cell) >= 1000) ungrouped.add(each);
          return undefined;
        }
        const number = parseNumber(cell);
        if (number?.point === undefined || number.comma === undefined) return number;
        const mayBeGrouped = Math.max(Math.abs(number.point), Math.abs(number.comma)) <= (this.numbers.get(each) ?? 0);
        return mayBeGrouped ? number : withoutThousands(number.point, number.comma);
      });
    const votes = votesOf(heading, true);
    const [leader] = votes.leaders;
    const isCommaSeparated = this.header.sheet.delimiter === ',';
    const others = () =>
      [...this.numbers.keys()].filter((each) => each !== heading).map((each) => votesOf(each, false).leaders);

    if (votes.of(leader) > 0) {
      // Among amounts such as 250.000, a stray 1234.5 is too little to make them all a thousand times smaller.
      const shrinksMost = votes.doubtful >= votes.of(leader) && !votes.largest.has(leader);
      const isBacked = () =>
        (isCommaSeparated && leader === 'point') || others().some((marks) => marks.join() === leader);
      if (!shrinksMost || isBacked()) return leader;
    } else if (votes.largest.size === 1) {
      // Every last group has three digits, so these are thousands, unless the rest of the file writes decimals so.
      const [style] = votes.largest;
      const marks = others()
        .filter(({ length }) => length === 1)
        .flat();
      if (marks.length ? marks.includes(style) : isCommaSeparated && style === 'point') return style;
      // Beside 1500, which has no separator, 2.125 is as likely a fraction.
      if (!marks.length && !isCommaSeparated && !ungrouped.has(heading)) {
        const other = style === 'point' ? 'comma' : 'point';
        this.log.warn(
          `In the column "${heading.text}", the mark in "${excerpt(text)}" was read as parting thousands. If it is a decimal mark, set decimal=${other}.`,
        );
        return style;
      }
    }
    const problem = `Line ${line}, column "${heading.text}": the file does not show which decimal mark "${excerpt(text)}" has.`;
    throw ask(problem, 'decimal', DECIMALS);
  }

  private decideOrder({ heading, line, text }: Doubt): DateOrder {
    const votesOf = (each: Heading) =>
      this.survey(each, keysOf(DATE_ORDERS), true, (cell) => parseDate(cell, this.lastYear));
    const votes = votesOf(heading);
    let orders = votes.leaders;
    if (orders.length === 1 || votes.doubtful === 0) return orders[0];
    const hinted = /^(d+ ?m+ ?[ya]+|m+ ?d+ ?[ya]+)$/.exec(heading.remark)?.[0][0];
    const hints = [
      orders.filter((order) => order[0] === hinted),
      ...[...this.dates].filter((each) => each !== heading).map((each) => votesOf(each).leaders),
    ];
    for (const hint of hints)
      if (orders.some((order) => hint.includes(order))) orders = orders.filter((order) => hint.includes(order));
    if (orders.length === 1) return orders[0];
    const problem = `Line ${line}, column "${heading.text}": the file does not show which part of "${excerpt(text)}" is the day.`;
    throw ask(problem, 'dateOrder', DATE_ORDERS, orders);
  }

  private survey<Style extends string>(
    { index }: Heading,
    styles: readonly Style[],
    wholeFile: boolean,
    read: (text: string) => Partial<Record<Style, number>> | undefined,
  ): Votes<Style> {
    const votes = new Votes(styles);
    // Where nothing decides, a long file is read to its end, and its cells mostly repeat.
    const known = new Map<string, Partial<Record<Style, number>> | undefined>();
    let rows = 0;
    try {
      for (const { cells } of this.rows()) {
        const cell = cells[index];
        if (typeof cell === 'string') {
          const readings = known.get(cell) ?? read(textOf(cell));
          if (readings && known.size < REMEMBERED) known.set(cell, readings);
          if (readings) votes.add(readings);
        }
        if (++rows % SURVEYED_ROWS === 0 && (!wholeFile || votes.leaders.length === 1)) break;
      }
    } catch (error) {
      // The reading proper will meet this fault in its turn.
      if (!(error instanceof GrauntError)) throw error;
    }
    return votes;
  }
}

/** Of two readings of the same digits, the one that takes the mark for a decimal mark. */
function withoutThousands(point: number, comma: number): Partial<Record<Decimal, number>> {
  if (point === comma) return { point, comma };
  return Math.abs(point) < Math.abs(comma) ? { point } : { comma };
}
