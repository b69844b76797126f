import type { CheckedBasis } from '../basis/checked-basis';
import { segmentsOf } from '../basis/segments';
import type { BasisDefinition } from '../basis/spec';
import { badInput } from '../errors';
import { classKey } from '../levels';
import type { Cohort } from '../mortality/life';
import type { Mortality } from '../mortality/mortality';
import { dated } from '../scenarios/scenario';
import type { Coded, StudyRows } from './study-rows';

const LAST_DATE = '2500-12-31';

/** The factors on which a policy's assumptions depend. */
export function factorsOfBasis({ spec: { segments = [] } }: CheckedBasis): string[] {
  const names = segments.flatMap(({ where }) => where.map(({ factor }) => factor));
  return [...new Map(names.map((name) => [classKey(name), name])).values()];
}

/** The basis of the policies that have these levels of these factors. */
export function basisAt(basis: CheckedBasis, factors: readonly string[], levels: readonly string[]): CheckedBasis {
  return basis.inSegments(
    segmentsOf(
      basis.spec.segments ?? [],
      factors.map((name, k) => ({ name, level: levels[k] })),
    ),
  );
}

/** The yearly lapse rates, by policy year. The last repeats. */
export function yearlyLapseRates({ lapses }: CheckedBasis): readonly number[] {
  return lapses
    ? lapses.shares.map((share) => (lapses.m === 1 ? share : -Math.expm1(lapses.m * Math.log1p(-share))))
    : [0];
}

/** What a basis expects of a study's rows, one row at a time. */
export class Expectation {
  private readonly groups: Coded<readonly string[]>;
  private readonly bases: readonly CheckedBasis[];
  private readonly mortalities: (Mortality | undefined)[] = [];
  private readonly lapseRates: (readonly number[])[];
  private readonly hasClasses: boolean;
  private cohort: Cohort | undefined;
  private group = 0;

  constructor(
    private readonly rows: StudyRows,
    basis: CheckedBasis,
    private readonly ofDeaths: boolean,
  ) {
    const factors = factorsOfBasis(basis);
    const { classFactor } = rows;
    this.hasClasses = classFactor !== undefined;
    this.groups = rows.combinations(classFactor === undefined ? factors : [...factors, classFactor]);
    this.bases = this.groups.levels.map((levels) => basisAt(basis, factors, levels));
    this.lapseRates = this.bases.map(yearlyLapseRates);
  }

  moveTo(row: number): void {
    const { rows } = this;
    const group = (this.group = this.groups.codes[row]);
    if (!this.ofDeaths) return;
    const mortality = (this.mortalities[group] ??= this.mortalityOf(group));
    const issueAge = rows.issueAge[row];
    const selectedAt = rows.isCensus && this.bases[group].spec.select !== false ? issueAge : undefined;
    // A policy year has the rates of the calendar year in which it starts.
    const birthYear = mortality.improvement && rows.calendars.levels[rows.calendars.codes[row]].issueYear - issueAge;
    this.cohort = mortality.cohort(selectedAt, birthYear);
  }

  /** ∫μ between two fractions of a year of age. */
  hazard(age: number, from: number, to: number): number {
    const { cohort } = this;
    if (from === to) return 0;
    const hazard =
      cohort && age >= cohort.firstAge && age < cohort.limitingAge ? cohort.year(age).hazard(from, to) : Infinity;
    if (hazard < Infinity) return hazard;
    throw badInput(
      `Lives were observed at age ${age}, which the expected table does not cover in full. Extend the table, with extendTo, or leave those lives out.`,
    );
  }

  /** In policy year k = 0, 1, …. */
  lapseRate(k: number): number {
    const rates = this.lapseRates[this.group];
    return rates[Math.min(k, rates.length - 1)];
  }

  private mortalityOf(group: number): Mortality {
    const basis = this.bases[group];
    const riskClass = this.hasClasses ? this.groups.levels[group].at(-1) : undefined;
    if (basis.spec.classTables?.length && !this.hasClasses) {
      throw badInput(
        'The expected basis has classTables, but the study has no factor called risk class, class, sex or gender.',
      );
    }
    return this.rows.isCensus
      ? basis.mortalityOf(riskClass)
      : basis.tabulated('A study without dates of issue', riskClass);
  }
}

/** A study discounts nothing, and has a calendar of its own, so its basis needs no interest and no improvement year. */
export function forStudy(basis: BasisDefinition): BasisDefinition {
  const hasInterest = (basis.interestRate ?? basis.yieldCurve) !== undefined;
  return dated(hasInterest ? basis : { ...basis, interestRate: 0 }, LAST_DATE);
}
