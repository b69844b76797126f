import { AGE, check, checkOneOf, MAX_AGE, NOT_NEGATIVE, POSITIVE } from '../checks';
import { badInput } from '../errors';
import { INSTANT, wholePart } from '../time';
import type { Improvement } from './improvement';
import { type Cohort, SingleLife } from './life';
import type { AgeRange, Table } from './table';
import { FRACTIONAL_AGES, type FractionalAges, hazardOf, LawYear, tabulatedYear, type YearOfAge } from './year-of-age';

/** Applied in this order: the rates of age + `ageShift`; q → min(1, `rateMultiplier`·q); μ → `forceMultiplier`·μ + `extraForce`. */
export interface RatingSpec {
  readonly ageShift?: number;
  readonly rateMultiplier?: number;
  readonly forceMultiplier?: number;
  readonly extraForce?: number;
}

export interface Adjustments {
  readonly fractionalAges?: FractionalAges;
  readonly rating?: RatingSpec;
  readonly improvement?: Improvement;
}

/** Years of age are kept up to here. Only a law that barely kills is followed further. */
const KEPT_AGES = 2 * MAX_AGE;

const unrated = new WeakMap<Table, Partial<Record<FractionalAges | 'OWN', Mortality>>>();

/** A table as a basis uses it: improved, rated, and with an assumption between whole ages. */
export class Mortality {
  /** The ultimate ages, as the rated life counts them. */
  readonly ages: AgeRange;
  readonly improvement: Improvement | undefined;
  private readonly rating: Required<RatingSpec>;
  private readonly between: FractionalAges;
  private readonly followsLaw: boolean;
  private readonly cohorts = new Map<number, Cohort>();
  private lastRated: { readonly multiple: number; readonly mortality: Mortality } | undefined;

  /** An unrated table's years of age are built once, and live as long as the table does. */
  static of(table: Table, adjustments: Adjustments = {}): Mortality {
    const { fractionalAges, rating, improvement } = adjustments;
    checkOneOf('fractionalAges', fractionalAges ?? 'UDD', FRACTIONAL_AGES);
    if (rating ?? improvement) return new Mortality(table, adjustments);
    const known = unrated.get(table) ?? {};
    unrated.set(table, known);
    return (known[fractionalAges ?? 'OWN'] ??= new Mortality(table, adjustments));
  }

  private constructor(
    readonly table: Table,
    private readonly adjustments: Adjustments,
  ) {
    const { fractionalAges, rating = {}, improvement } = adjustments;
    this.improvement = improvement;
    this.rating = {
      ageShift: check('rating.ageShift', rating.ageShift ?? 0, { min: -100, max: 100, whole: true }),
      rateMultiplier: check('rating.rateMultiplier', rating.rateMultiplier ?? 1, NOT_NEGATIVE),
      forceMultiplier: check('rating.forceMultiplier', rating.forceMultiplier ?? 1, POSITIVE),
      extraForce: check('rating.extraForce', rating.extraForce ?? 0, NOT_NEGATIVE),
    };
    this.between = fractionalAges ?? 'UDD';
    this.followsLaw = table.isLaw && !fractionalAges && this.rating.rateMultiplier === 1;
    this.ages = this.shifted(table.ages);
  }

  /** Equal for equal ratings and assumptions between ages. */
  get adjustmentsKey(): string {
    return [this.followsLaw, this.between, ...Object.values(this.rating)].join();
  }

  /** With every q multiplied once more. A book comes in order of its lives' multiples, so only the last is kept. */
  times(multiple: number): Mortality {
    if (multiple === 1) return this;
    if (this.lastRated?.multiple !== multiple) {
      const rating = { ...this.rating, rateMultiplier: this.rating.rateMultiplier * multiple };
      const adjustments = { ...this.adjustments, fractionalAges: this.between, rating };
      this.lastRated = { multiple, mortality: new Mortality(this.table, adjustments) };
    }
    return this.lastRated.mortality;
  }

  /**
   * The life [`selectedAt`] + (`age` − `selectedAt`). `field` names the age in an error.
   * The improvement's `year` is the one that the life is in `elapsed` years from now.
   */
  life(age: number, selectedAt?: number, field = 'age', elapsed = 0): SingleLife {
    check(field, age, { min: 0, max: MAX_AGE });
    if (selectedAt !== undefined && check('selectedAt', selectedAt, AGE) > age + INSTANT) {
      throw badInput(`selectedAt must be at most the age, ${age}, not ${selectedAt}.`);
    }
    const cohort = this.cohort(selectedAt, this.improvement && this.improvement.year - wholePart(age + elapsed));
    if (age < cohort.firstAge - INSTANT || age > cohort.limitingAge - INSTANT) {
      const last = Math.ceil(cohort.limitingAge) - 1;
      const range = last === Infinity ? `from ${cohort.firstAge}` : `${cohort.firstAge} to ${last}`;
      const row = this.selectYears(selectedAt) ? ` for a life selected at ${String(selectedAt)}` : '';
      const shift = this.rating.ageShift ? ` after an ageShift of ${this.rating.ageShift}` : '';
      throw badInput(`${field} ${age} is outside the table, which covers ages ${range}${row}${shift}.`);
    }
    return new SingleLife(cohort, age);
  }

  /** The years for which a life selected at this age has select rates. */
  selectYears(selectedAt?: number): number {
    return selectedAt === undefined ? 0 : this.table.selectYears(selectedAt + this.rating.ageShift);
  }

  /** The lives selected at this age, or the ultimate lives where the table has no such row. */
  cohort(selectedAt?: number, birthYear = 0): Cohort {
    const row = this.selectYears(selectedAt) ? selectedAt : undefined;
    const key = birthYear * KEPT_AGES + (row ?? -1);
    let cohort = this.cohorts.get(key);
    if (!cohort) this.cohorts.set(key, (cohort = this.buildCohort(row, birthYear)));
    return cohort;
  }

  private buildCohort(selectedAt: number | undefined, birthYear: number): Cohort {
    const { table, followsLaw } = this;
    const { ageShift } = this.rating;
    const row = selectedAt === undefined ? undefined : selectedAt + ageShift;
    const ages = row === undefined ? this.ages : this.shifted(table.selectAges(row));
    const ultimateFrom = selectedAt === undefined ? Infinity : selectedAt + this.selectYears(selectedAt);
    const build = (age: number) =>
      age >= ultimateFrom
        ? this.cohort(undefined, birthYear).year(age)
        : this.buildYear(age + ageShift, row, this.improvement?.factor(age + ageShift, birthYear + age) ?? 1);
    const years = new Array<YearOfAge | undefined>(Math.max(0, Math.min(ages.last + 1, KEPT_AGES)));
    const year = (age: number) => (age < years.length ? (years[age] ??= build(age)) : build(age));
    return {
      firstAge: ages.first,
      limitingAge: followsLaw ? table.limitingAge - ageShift : ages.last + 1,
      followsLaw,
      year,
    };
  }

  private buildYear(tableAge: number, selectedAt: number | undefined, improved: number): YearOfAge {
    const { rateMultiplier, forceMultiplier, extraForce } = this.rating;
    const rate = this.table.rate(tableAge, selectedAt);
    const law = typeof rate !== 'number' && this.followsLaw ? rate : undefined;
    let { q, p } = typeof rate === 'number' ? { q: rate, p: 1 - rate } : new LawYear(rate, tableAge);
    if (law && (improved === 1 || q === 1 || q === 0)) return new LawYear(law, tableAge, forceMultiplier, extraForce);
    if (q === 1 || improved * q >= 1) return tabulatedYear(1, 0, 'UDD');
    if (law) {
      // The law keeps its shape within the year, scaled to the improved q.
      const scale = -Math.log1p(-improved * q) / hazardOf(q, p);
      return new LawYear(law, tableAge, scale * forceMultiplier, extraForce);
    }
    if (improved * rateMultiplier !== 1) {
      q = Math.min(1, improved * rateMultiplier * q);
      p = 1 - q;
    }
    if (forceMultiplier !== 1 || extraForce !== 0) {
      const hazard = forceMultiplier * hazardOf(q, p) + extraForce;
      [q, p] = [-Math.expm1(-hazard), Math.exp(-hazard)];
    }
    return tabulatedYear(q, p, this.between);
  }

  private shifted({ first, last }: AgeRange): AgeRange {
    return { first: Math.max(0, first - this.rating.ageShift), last: last - this.rating.ageShift };
  }
}
