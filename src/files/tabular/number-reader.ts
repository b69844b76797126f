import { describeRange, inRange, type Range } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import { Unreadable } from './faults';
import type { Heading } from './header';
import { parseNumber } from './number-text';
import { type Decimal, DECIMALS } from './options';
import type { CellReader } from './records';
import { type Cell, textOf } from './sheet';
import type { NumberKind, Styles } from './styles';

export interface NumberFormat {
  readonly kind: NumberKind;
  readonly range: Range;
  /** The values are per 10 to this power. */
  readonly shift?: number;
  /** Added to the message for a value out of range. */
  readonly advice?: string;
}

const OTHER_UNITS =
  /000|\b(k|m|mm|thousands?|miles|millions?|millones|cents|months?|monthly|mes|meses|mensual|days|dias|week\w*|quarter\w*|trimestral)\b/;

/** Reads a column of numbers that share a decimal mark, a currency and a unit. */
export class NumberReader implements CellReader<number> {
  private decimal: Decimal | undefined;
  private currency: string | undefined;
  private isShare: boolean | undefined;
  private readonly shift: number;

  constructor(
    private readonly heading: Heading,
    private readonly format: NumberFormat,
    private readonly styles: Styles,
  ) {
    if (format.kind !== 'rate' && OTHER_UNITS.test(heading.remark)) {
      throw badInput(
        `The column "${heading.text}" is in other units. Give whole currency units, yearly amounts and years.`,
      );
    }
    this.decimal = styles.givenDecimal;
    this.shift = format.shift ?? 0;
    styles.numbers.set(heading, format.kind);
  }

  read(cell: Cell, line: number): number | Unreadable {
    const { range, advice = '' } = this.format;
    const value = this.parse(cell, line);
    if (value instanceof Unreadable || inRange(value, range)) return value;
    return new Unreadable(`must be ${describeRange(range)}.${advice}`);
  }

  private parse(cell: Cell, line: number): number | Unreadable {
    if (typeof cell === 'number') return parseNumber(String(cell), this.shift)?.point ?? NaN;
    const { kind } = this.format;
    const isPlain = (this.decimal === 'point' ? /^\d{1,15}(\.\d+)?$/ : /^\d{1,15}$/).test(cell);
    if (isPlain && kind !== 'rate') return Number(cell);

    const text = textOf(cell);
    const number = parseNumber(text, this.shift);
    if (!number || (number.isShare && kind !== 'rate') || (number.currency && kind !== 'amount')) {
      return new Unreadable(`must be ${describeRange(this.format.range)}.`);
    }
    if (number.currency && number.currency !== (this.currency ??= number.currency)) {
      return new Unreadable(`is in another currency than the ${this.currency} above it.`);
    }
    const isExtreme = number.point === 0 || number.point === 1;
    if (!isExtreme && number.isShare !== (this.isShare ??= number.isShare)) {
      return new Unreadable('must have a % or ‰ sign if the other rates do, and not otherwise.');
    }
    if (number.point !== undefined && number.point === number.comma) return number.point;

    const decimal = (this.decimal ??= this.styles.decimal({ heading: this.heading, line, text }));
    const value = number[decimal];
    const hasThousands = Math.abs(value ?? 0) > Math.abs(number[decimal === 'point' ? 'comma' : 'point'] ?? Infinity);
    if (value !== undefined && (kind === 'amount' || !hasThousands)) return value;
    return new Unreadable(`must have a decimal ${decimal}, as in ${DECIMALS[decimal]}, like the rest of its column.`);
  }
}
