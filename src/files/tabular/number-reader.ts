import { describeRange, inRange, type Range } from '../../actuarial/checks';
import type { CellReader } from './binding';
import { Unreadable } from './faults';
import type { Heading } from './heading';
import { parseNumber } from './number-text';
import { type Decimal, DECIMALS } from './options';
import { type Cell, textOf } from './sheet';
import type { Styles } from './styles';
import type { Measured, Unit } from './units';

export interface NumberFormat extends Measured {
  readonly range: Range;
  /** The values are per 10 to this power. */
  readonly shift?: number;
  /** Added to the message for a value out of range. */
  readonly advice?: string;
  /** Only the values' ratios matter, so any unit will do. */
  readonly isRelative?: boolean;
  /** A dash stands for no value. Among amounts it might as well stand for 0. */
  readonly dashIsBlank?: boolean;
}

/** The commonest forms, which need none of the general parser's work. */
const PLAIN = { point: /^\d{1,15}\.\d{1,20}$/, comma: /^\d{1,15},\d{1,20}$/ };
const GROUPED = {
  point: /^[1-9]\d{0,2}(?:,\d{3}){1,5}(?:\.\d{1,20})?$/,
  comma: /^[1-9]\d{0,2}(?:\.\d{3}){1,5}(?:,\d{1,20})?$/,
};

/** Up to 15 digits, which a double holds exactly. */
function wholeNumber(text: string): number | undefined {
  if (text.length === 0 || text.length > 15) return undefined;
  let value = 0;
  for (let k = 0; k < text.length; k++) {
    const digit = text.charCodeAt(k) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = 10 * value + digit;
  }
  return value;
}

/** Reads a column of numbers that share a decimal mark, a currency and a unit. */
export class NumberReader implements CellReader<number | undefined> {
  private decimal: Decimal | undefined;
  private currency: string | undefined;
  private isShare: boolean | undefined;
  private hasNumberCells = false;
  private hasGroupedText = false;
  private readonly shift: number;
  /** The largest value, as written, that may have thousands separators. */
  private readonly groupsUpTo: number;

  constructor(
    private readonly heading: Heading,
    readonly format: NumberFormat,
    private readonly styles: Styles,
    readonly unit?: Unit,
  ) {
    this.decimal = styles.givenDecimal;
    this.shift = format.shift ?? 0;
    const largestRate = (format.range.max ?? 1) * 10 ** this.shift;
    this.groupsUpTo = { amount: Infinity, measure: 0, rate: largestRate }[format.kind];
    styles.numbers.set(heading, this.groupsUpTo);
  }

  read(cell: Cell, line: number, isPercent = false): number | undefined | Unreadable {
    const { range, advice = '' } = this.format;
    const written =
      typeof cell === 'number' ? this.fromNumber(cell, isPercent) : (this.quickly(cell) ?? this.parse(cell, line));
    if (typeof written !== 'number') return written;
    const value = this.converted(written);
    if (inRange(value, range)) return value;
    const converted = value === written ? '' : `, but in the unit ${this.unit?.name ?? ''} it comes to ${value}`;
    return new Unreadable(`must be ${describeRange(range)}${converted}.${advice}`);
  }

  /** What a cell might stand for, whatever the column's style and range. */
  readings(cell: Cell): number[] {
    const { point, comma } = parseNumber(textOf(cell), this.shift) ?? {};
    return (typeof cell === 'number' ? [point] : [point, comma]).flatMap((value) =>
      value === undefined ? [] : this.converted(value),
    );
  }

  private converted(value: number): number {
    return this.unit ? (value * this.unit.times) / this.unit.per : value;
  }

  /** A cell that shows 0.5% holds 0.005, whatever its heading says. */
  private fromNumber(cell: number, isPercent: boolean): number {
    this.hasNumberCells = true;
    this.noteMixture();
    if (this.shift && !isPercent) return parseNumber(String(cell), this.shift)?.point ?? NaN;
    // A spreadsheet shows 15 digits, so a formula's 40.00000000000001 is 40 to its user.
    return this.format.range.whole && !Number.isInteger(cell) ? Number(cell.toPrecision(15)) : cell + 0;
  }

  private quickly(cell: string): number | undefined {
    const { decimal, currency, format } = this;
    // A rate's column must first show that it has no % signs.
    if (this.shift || (format.kind === 'rate' && this.isShare !== false)) return undefined;
    const whole = wholeNumber(cell);
    if (whole !== undefined) return whole;
    if (!decimal) return undefined;
    const text = currency && cell.startsWith(currency) ? cell.slice(currency.length) : cell;
    if (PLAIN[decimal].test(text)) return Number(decimal === 'point' ? text : text.replace(',', '.'));
    if (format.kind !== 'amount' || !GROUPED[decimal].test(text)) return undefined;
    this.hasGroupedText = true;
    this.noteMixture();
    return Number(decimal === 'point' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.'));
  }

  /** A spreadsheet that opens a file from another country turns 250.000 into 250, and leaves 1.250.000 as text. */
  private noteMixture(): void {
    if (this.hasNumberCells && this.hasGroupedText)
      this.styles.noteMixture(this.heading, 'numbers', 'some may be 1000 times too small');
  }

  private parse(cell: string, line: number): number | undefined | Unreadable {
    const { kind, dashIsBlank } = this.format;
    const text = textOf(cell);
    if (dashIsBlank && /^[-–—]+$/.test(text)) return undefined;
    const number = parseNumber(text, this.shift);
    if (!number || (number.isShare && kind !== 'rate') || (number.currency && kind !== 'amount')) {
      return new Unreadable(`must be ${describeRange(this.format.range)}.`);
    }
    if (number.currency && number.currency !== (this.currency ??= number.currency)) {
      return new Unreadable(`is in another currency than the ${this.currency} above it.`);
    }
    this.hasGroupedText ||= kind === 'amount' && /[.,]\d{3}[.,]/.test(text);
    this.noteMixture();
    const isExtreme = number.point === 0 || number.point === 1;
    if (!isExtreme && number.isShare !== (this.isShare ??= number.isShare)) {
      return new Unreadable('must have a % or ‰ sign if the other rates do, and not otherwise.');
    }
    if (number.point !== undefined && number.point === number.comma) return number.point;

    const decimal = (this.decimal ??= this.styles.decimal({ heading: this.heading, line, text }));
    const value = number[decimal];
    const hasThousands = Math.abs(value ?? 0) > Math.abs(number[decimal === 'point' ? 'comma' : 'point'] ?? Infinity);
    if (value !== undefined && (!hasThousands || Math.abs(value) * 10 ** this.shift <= this.groupsUpTo)) return value;
    return new Unreadable(`must have a decimal ${decimal}, as in ${DECIMALS[decimal]}, like the rest of its column.`);
  }
}
