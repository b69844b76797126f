import { AGE, check, inRange, MAX_AGE, SHARE } from '../checks';
import { badInput } from '../errors';

/** Ultimate rates as either `qx` or `lx`, one a year from `firstAge`. */
export interface RatesSpec {
  readonly firstAge?: number;
  readonly qx?: readonly number[];
  readonly lx?: readonly number[];
  readonly select?: SelectRatesSpec;
}

/**
 * A row for each age at selection from `firstAge`, and a column for each year since.
 * Ultimate rates follow where a row ends. An empty row, or a null, is a rate that the table does not give:
 * a life on an empty row is ultimate, and a row may start with nulls where its life is too young for the table.
 */
export interface SelectRatesSpec {
  readonly firstAge: number;
  readonly qx: readonly (readonly (number | null)[])[];
}

/** Checked rates whose last ultimate q is 1. */
export interface ClosedRates {
  readonly firstAge: number;
  readonly qx: readonly number[];
  readonly select?: SelectRatesSpec;
  readonly warnings: readonly string[];
}

/** Checks rates and closes the table, overwriting none of them. */
export function closeRates({ firstAge = 0, qx, lx, select }: RatesSpec): ClosedRates {
  check('rates.firstAge', firstAge, AGE);
  if (qx && lx) throw badInput('rates takes either qx or lx, not both.');
  const given = lx ? ratesFromLives(firstAge, lx) : qx;
  if (!given?.length) throw badInput('rates needs qx or lx, with at least one age.');
  const lastGivenAge = firstAge + given.length - 1;
  if (lastGivenAge > MAX_AGE) throw badInput(`rates run to age ${lastGivenAge}; the oldest allowed is ${MAX_AGE}.`);
  given.forEach((q, k) => checkProbability(`qx at age ${firstAge + k}`, q));

  const warnings: string[] = [];
  const end = given.indexOf(1);
  const closed = end < 0 ? [...given, 1] : given.slice(0, end + 1);
  if (end < 0) {
    warnings.push(`The last rate, at age ${lastGivenAge}, is below 1: age ${lastGivenAge + 1} was added with q = 1.`);
  } else if (given.slice(end).some((q) => q < 1)) {
    warnings.push(`The table ends at age ${firstAge + end}, its first q = 1. The rates after that age are not used.`);
  }
  if (select) checkSelectRates(select, firstAge);
  return { firstAge, qx: closed, select, warnings };
}

function checkProbability(place: string, q: number): void {
  if (!inRange(q, SHARE)) throw badInput(`${place} must be a probability from 0 to 1, not ${q}.`);
}

function ratesFromLives(firstAge: number, lx: readonly number[]): number[] {
  lx.forEach((lives, k) => {
    const age = firstAge + k;
    check(`lx at age ${age}`, lives, k === 0 ? { above: 0 } : { min: 0 });
    if (k > 0 && lives > lx[k - 1]) {
      throw badInput(`lx must not rise, but goes from ${lx[k - 1]} at age ${age - 1} to ${lives} at age ${age}.`);
    }
  });
  return lx.filter((lives) => lives > 0).map((lives, k) => (lives - (lx.at(k + 1) ?? 0)) / lives);
}

function checkSelectRates({ firstAge, qx }: SelectRatesSpec, firstUltimateAge: number): void {
  check('rates.select.firstAge', firstAge, AGE);
  if (!qx.some((row) => row.length)) throw badInput('rates.select.qx needs at least one rate.');
  qx.forEach((row, k) => {
    const selectedAt = firstAge + k;
    if (selectedAt + row.length - 1 > MAX_AGE) {
      throw badInput(`The select row for age ${selectedAt} runs past age ${MAX_AGE}, the oldest allowed.`);
    }
    if (!row.length) return;
    const start = row.findIndex((q) => q !== null);
    row.forEach((q, year) => {
      const place = `The select rate q[${selectedAt}]+${year}`;
      if (q !== null) checkProbability(place, q);
      else if (start < 0 || year > start) throw badInput(`${place} is missing: only a row's first years may be blank.`);
    });
    if (selectedAt + row.length < firstUltimateAge && !row.includes(1)) {
      throw badInput(
        `The select row for age ${selectedAt} ends at age ${selectedAt + row.length - 1}, ` +
          `but the ultimate rates start at age ${firstUltimateAge}: give the rates between.`,
      );
    }
  });
}
