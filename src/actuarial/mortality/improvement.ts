import { AGE, check, checkRate, type Range } from '../checks';
import { badInput } from '../errors';

export const CALENDAR_YEAR: Range = { min: 1800, max: 2500, whole: true };
const IMPROVEMENT_RATE: Range = { above: -1, below: 1 };

/** Yearly falls in q: a row for each age from `firstAge`, and a column for each calendar year from `firstYear`. */
export interface ScaleSpec {
  readonly firstAge: number;
  /** Absent on a scale by age alone, whose rows hold one rate each. */
  readonly firstYear?: number;
  readonly rates: readonly (readonly number[])[];
  /** @internal Doubts about the file that it came from, which each basis on it repeats. */
  readonly doubts?: readonly string[];
}

/** A flat `rate` or a `scale`. `baseYear` is the table's; `year` is the calendar year at time 0. */
export interface ImprovementSpec<Scale = ScaleSpec> {
  readonly baseYear?: number;
  readonly year?: number;
  readonly rate?: number;
  readonly scale?: Scale;
}

export function checkScale(scale: ScaleSpec): ScaleSpec {
  const { firstAge, firstYear, rates } = scale;
  check('scale.firstAge', firstAge, AGE);
  if (firstYear !== undefined) check('scale.firstYear', firstYear, CALENDAR_YEAR);
  const years = firstYear === undefined ? 1 : (rates.at(0)?.length ?? 0);
  if (!rates.length || !years || rates.some((row) => row.length !== years)) {
    throw badInput('A scale needs the same years at every age, and one rate for each age if it has no firstYear.');
  }
  rates.forEach((row, k) => {
    for (const rate of row) checkRate(`The improvement rate at age ${firstAge + k}`, rate, IMPROVEMENT_RATE);
  });
  return scale;
}

/** Generational improvement. The scale's last year, and its first and last ages, extend outward. */
export class Improvement {
  /** The calendar year at time 0. */
  readonly year: number;
  private readonly baseYear: number;
  private readonly scale: ScaleSpec;
  /** For each row of the scale, the factors of the years from `baseYear` to the scale's last. */
  private readonly products: (number[] | undefined)[] = [];

  constructor({ baseYear, year, rate, scale }: ImprovementSpec) {
    if (baseYear === undefined) throw badInput("improvement needs baseYear, the calendar year of the table's rates.");
    if (year === undefined) {
      throw badInput('improvement needs year, the calendar year at time 0; in a scenario, a valuationDate gives it.');
    }
    this.baseYear = check('improvement.baseYear', baseYear, CALENDAR_YEAR);
    this.year = check('improvement.year', year, { ...CALENDAR_YEAR, min: baseYear });
    if (scale && rate === undefined) this.scale = checkScale(scale);
    else if (!scale && rate !== undefined) {
      this.scale = { firstAge: 0, rates: [[checkRate('improvement.rate', rate, IMPROVEMENT_RATE)]] };
    } else throw badInput('improvement takes exactly one of rate and scale.');
    const { firstYear = 0 } = this.scale;
    if (baseYear + 1 < firstYear) {
      throw badInput(`improvement.baseYear must be at least ${firstYear - 1}, since the scale starts in ${firstYear}.`);
    }
  }

  /** Π(1 − s(age, z)) over z = `baseYear` + 1 … `year`. */
  factor(age: number, year: number): number {
    const { firstAge, rates } = this.scale;
    const row = Math.min(Math.max(0, age - firstAge), rates.length - 1);
    const products = (this.products[row] ??= this.accumulate(rates[row]));
    const years = Math.max(0, year - this.baseYear);
    const listed = Math.min(years, products.length - 1);
    return products[listed] * (1 - rates[row][rates[row].length - 1]) ** (years - listed);
  }

  private accumulate(rates: readonly number[]): number[] {
    const products = [1];
    const { firstYear } = this.scale;
    if (firstYear === undefined) return products;
    for (const rate of rates.slice(this.baseYear + 1 - firstYear)) {
      products.push(products[products.length - 1] * (1 - rate));
    }
    return products;
  }
}
