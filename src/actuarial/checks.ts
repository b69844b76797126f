import { badInput } from './errors';

/** The oldest age that a table may list or a life may have. */
export const MAX_AGE = 200;
/** For a law without a last age, lists stop here unless told otherwise. Their values do not. */
export const LISTING_AGE = 130;
/** The longest term, deferral or duration that may be asked for. Whole-life sums are not bound by it. */
export const MAX_YEARS = 10_000;

export interface Range {
  readonly min?: number;
  readonly above?: number;
  readonly max?: number;
  readonly below?: number;
  readonly whole?: boolean;
}

export const AGE: Range = { min: 0, max: MAX_AGE, whole: true };
export const YEARS: Range = { min: 0, max: MAX_YEARS };
export const WHOLE_YEARS: Range = { ...YEARS, whole: true };
export const SHARE: Range = { min: 0, max: 1 };
export const OPEN_UNIT: Range = { above: 0, below: 1 };
export const NOT_NEGATIVE: Range = { min: 0 };
/** How many policies or lives a row stands for. */
export const COUNT: Range = { min: 0, max: 1e12 };
/** Sums assured and premiums. Beyond this a double no longer holds cents. */
export const MONEY: Range = { min: 0, max: 1e15 };
export const POSITIVE: Range = { above: 0 };

export function inRange(value: number, { min, above, max, below, whole }: Range): boolean {
  return (
    Number.isFinite(value) &&
    (min === undefined || value >= min) &&
    (above === undefined || value > above) &&
    (max === undefined || value <= max) &&
    (below === undefined || value < below) &&
    (!whole || Number.isInteger(value))
  );
}

/** For example "a whole number from 0 to 200". */
export function describeRange({ min, above, max, below, whole }: Range): string {
  const noun = whole ? 'a whole number' : 'a number';
  if (min !== undefined && max !== undefined) return `${noun} from ${min} to ${max}`;
  const bounds = [
    min !== undefined && `of at least ${min}`,
    above !== undefined && `above ${above}`,
    max !== undefined && `at most ${max}`,
    below !== undefined && `below ${below}`,
  ].filter(Boolean);
  return bounds.length ? `${noun} ${bounds.join(' and ')}` : 'a finite number';
}

/** Returns `value`, or throws an error that names the field and its valid range. */
export function check(field: string, value: number, range: Range = {}): number {
  if (inRange(value, range)) return value;
  throw badInput(`${field} must be ${describeRange(range)}, not ${value}.`);
}

/** As `check`, for a rate that people often type in percent. */
export function checkRate(field: string, value: number, range: Range = { above: -1, max: 1 }): number {
  if (inRange(value, range)) return value;
  const hint = inRange(value / 100, range) ? `: did you mean ${Number((value / 100).toPrecision(12))}?` : '.';
  throw badInput(`${field} must be ${describeRange(range)}, not ${value}${hint}`);
}

export function checkOneOf<T extends string>(field: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw badInput(`${field} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}.`);
}

/** The last guard on a result: overflow becomes an error, and −0 becomes 0. */
export function finite(what: string, value: number): number {
  if (Number.isFinite(value)) return value + 0;
  throw badInput(`${what} is too large to compute: check the interest rate, the growth and the amounts.`);
}
