import { AGE, check, finite, LISTING_AGE, MAX_AGE, POSITIVE } from '../checks';
import { badInput } from '../errors';
import { cashFlow, LEVEL } from '../flows/cash-flow';
import { horizon, reachOf } from '../flows/horizon';
import { Interest } from '../interest/interest';
import { type Cohort, SingleLife } from '../mortality/life';
import type { Mortality } from '../mortality/mortality';
import { sequence, zeros } from '../numerics/arrays';

export interface RowRange {
  readonly fromAge?: number;
  readonly toAge?: number;
  readonly selectedAt?: number;
  readonly radix?: number;
}

export interface LifeTableRow {
  readonly age: number;
  readonly lx: number;
  readonly dx: number;
  readonly qx: number;
  readonly px: number;
  /** The curtate expectation of life. */
  readonly ex: number;
}

export type CommutationRow = { readonly age: number } & Readonly<
  Record<'Dx' | 'Nx' | 'Sx' | 'Cx' | 'Mx' | 'Rx', number>
>;

/** Level annual cover of 1 for `term` years after `deferral`, on a life aged `age`. All are whole numbers. */
export interface LevelCover {
  readonly age: number;
  readonly selectedAt?: number;
  readonly deferral?: number;
  readonly term?: number;
}

const WHOLE_OF_LIFE = reachOf([cashFlow('survival', LEVEL, { end: Infinity })]);

/** One cohort's columns from its first age, held as the ratios ä = N/D and A = M/D, which neither overflow nor vanish. */
class Columns {
  readonly annuity: number[];
  readonly insurance: number[];
  /** D, taken as 1 at the first age. */
  readonly discounted: number[];

  constructor(
    readonly cohort: Cohort,
    interest: Interest,
    throughAge: number,
  ) {
    const { firstAge, limitingAge } = cohort;
    const years =
      limitingAge < Infinity
        ? Math.ceil(limitingAge) - firstAge
        : horizon(
            { life: new SingleLife(cohort, firstAge) },
            interest,
            WHOLE_OF_LIFE,
            Math.max(0, throughAge - firstAge),
          );
    const v = 1 / (1 + interest.effective);
    const annuity = (this.annuity = zeros(years + 1));
    const insurance = (this.insurance = zeros(years + 1));
    const discounted = (this.discounted = zeros(years + 1));
    for (let k = years - 1; k >= 0; k--) {
      const { q, p } = cohort.year(firstAge + k);
      annuity[k] = 1 + v * p * annuity[k + 1];
      insurance[k] = v * (q + p * insurance[k + 1]);
      discounted[k + 1] = v * p;
    }
    discounted[0] = 1;
    for (let k = 0; k < years; k++) discounted[k + 1] *= discounted[k];
  }

  /** (X₍ₓ₊ᵤ₎ − X₍ₓ₊ᵤ₊ₙ₎)/Dₓ for the column X = `ratio`·D, unless the subtraction would cost more than 3 digits. */
  level(ratio: readonly number[], age: number, deferral: number, term: number): number | undefined {
    const { discounted } = this;
    const now = age - this.cohort.firstAge;
    const start = Math.min(now + deferral, ratio.length - 1);
    const end = Math.min(start + term, ratio.length - 1);
    const whole = discounted[start] * ratio[start];
    const part = whole - discounted[end] * ratio[end];
    return part > 1e-3 * whole && whole > 1e-200 && whole < 1e200 ? part / discounted[now] : undefined;
  }
}

/**
 * The commutation columns of one mortality and interest rate: the shortcut for level annual benefits.
 * Its APVs are undefined wherever the columns cannot give them in full precision; the plain path always can.
 */
export class Commutation {
  private readonly columns: (Columns | undefined)[] = [];
  /** On a law that barely kills, whole-life sums are long or diverge, though term values are neither. */
  private readonly diesOut: boolean;

  constructor(
    readonly mortality: Mortality,
    private readonly interest: Interest,
  ) {
    this.diesOut = mortality.ages.last < Infinity || mortality.cohort().year(MAX_AGE).p < 1e-30;
  }

  /** ᵤ|A¹ₓ:ₙ = (Mₓ₊ᵤ − Mₓ₊ᵤ₊ₙ)/Dₓ */
  termInsurance({ age, selectedAt, deferral = 0, term = Infinity }: LevelCover): number | undefined {
    const columns = this.serving(age, selectedAt, deferral);
    return columns?.level(columns.insurance, age, deferral, term);
  }

  /** ᵤ|äₓ:ₙ = (Nₓ₊ᵤ − Nₓ₊ᵤ₊ₙ)/Dₓ */
  annuityDue({ age, selectedAt, deferral = 0, term = Infinity }: LevelCover): number | undefined {
    const columns = this.serving(age, selectedAt, deferral);
    return columns?.level(columns.annuity, age, deferral, term);
  }

  rows(range: RowRange = {}): CommutationRow[] {
    const { ages, lives, columns } = this.listing(range);
    const { cohort, annuity, insurance } = columns;
    const v = 1 / (1 + this.interest.effective);
    const risingAnnuity = zeros(annuity.length);
    const risingInsurance = zeros(annuity.length);
    for (let k = annuity.length - 2; k >= 0; k--) {
      const endowment = v * cohort.year(cohort.firstAge + k).p;
      risingAnnuity[k] = annuity[k] + endowment * risingAnnuity[k + 1];
      risingInsurance[k] = insurance[k] + endowment * risingInsurance[k + 1];
    }
    return ages.map((age) => {
      const k = age - cohort.firstAge;
      const Dx = lives[k] * v ** age;
      const Sx = finite(`S at age ${age}`, Dx * risingAnnuity[k]);
      const Rx = finite(`R at age ${age}`, Dx * risingInsurance[k]);
      return { age, Dx, Nx: Dx * annuity[k], Sx, Cx: Dx * v * cohort.year(age).q, Mx: Dx * insurance[k], Rx };
    });
  }

  /** The life table is the columns at no interest, where eₓ = pₓ·äₓ₊₁. */
  static lifeTable(mortality: Mortality, range: RowRange = {}): LifeTableRow[] {
    const { ages, lives, columns } = new Commutation(mortality, Interest.ZERO).listing(range);
    return ages.map((age) => {
      const k = age - columns.cohort.firstAge;
      const { q, p } = columns.cohort.year(age);
      return { age, lx: lives[k], dx: lives[k] * q, qx: q, px: p, ex: p * columns.annuity[k + 1] };
    });
  }

  private serving(age: number, selectedAt: number | undefined, deferral: number): Columns | undefined {
    if (!this.diesOut || age + deferral > LISTING_AGE) return undefined;
    const columns = this.columnsFor(selectedAt);
    return age >= columns.cohort.firstAge && Number.isInteger(age) ? columns : undefined;
  }

  private columnsFor(selectedAt?: number): Columns {
    const row = selectedAt !== undefined && this.mortality.selectYears(selectedAt) ? selectedAt + 1 : 0;
    return (this.columns[row] ??= new Columns(this.mortality.cohort(selectedAt), this.interest, LISTING_AGE + 1));
  }

  private listing({ fromAge, toAge, selectedAt, radix = 100_000 }: RowRange) {
    check('radix', radix, { ...POSITIVE, max: 1e15 });
    if (selectedAt !== undefined) check('selectedAt', selectedAt, AGE);
    const cohort = this.mortality.cohort(selectedAt);
    const from = check('fromAge', fromAge ?? Math.max(cohort.firstAge, selectedAt ?? 0), AGE);
    this.mortality.life(from, selectedAt, fromAge === undefined ? 'selectedAt' : 'fromAge');
    if (toAge !== undefined && check('toAge', toAge, AGE) < from) {
      throw badInput(`toAge must be at least the first age listed, ${from}, not ${toAge}.`);
    }
    const lastAge = Math.ceil(cohort.limitingAge) - 1;
    const to = Math.min(lastAge, toAge ?? (lastAge < Infinity ? lastAge : Math.max(from, LISTING_AGE)));
    const kept = this.diesOut && to <= LISTING_AGE;
    const columns = kept ? this.columnsFor(selectedAt) : new Columns(cohort, this.interest, to + 1);
    return { ages: sequence(from, to), lives: this.lives(cohort, selectedAt, radix, to), columns };
  }

  /** l from the cohort's first age: `radix` at the first ultimate age, with select l worked back from where they join. */
  private lives(cohort: Cohort, selectedAt: number | undefined, radix: number, toAge: number): number[] {
    const { mortality } = this;
    const ultimate = mortality.cohort();
    const selectEnd = Math.min((selectedAt ?? 0) + mortality.selectYears(selectedAt), mortality.ages.last);
    let [join, atJoin] = [cohort.firstAge, 1];
    while (cohort !== ultimate && join < selectEnd && cohort.year(join).p > 0) atJoin *= cohort.year(join++).p;
    let ultimateLives = radix;
    for (let age = ultimate.firstAge; age < join; age++) ultimateLives *= ultimate.year(age).p;
    const lives = [ultimateLives / atJoin];
    for (let age = cohort.firstAge; age < toAge; age++) lives.push(lives[lives.length - 1] * cohort.year(age).p);
    return lives;
  }
}
