import { AGE, check } from '../checks';
import { badInput } from '../errors';
import { implausibleRates } from '../plausibility';
import { createLaw, type Law, type LawSpec, selectMakeham } from './laws';
import { type ClosedRates, closeRates, type RatesSpec } from './rates';

/** A survival model: either `rates` or a `law`. */
export interface TableSpec {
  readonly rates?: RatesSpec;
  readonly law?: LawSpec;
  /** A law's first age; 0 by default. */
  readonly firstAge?: number;
  /** For a Makeham law: μ₍ₓ₎₊ₛ = factor^(period − s)·μₓ₊ₛ while s < period. */
  readonly selection?: { readonly period: number; readonly factor: number };
  /** @internal Doubts about the file that it came from, which each basis on it repeats. */
  readonly doubts?: readonly string[];
}

/** The whole ages that a table covers. `last` is infinite for a law without a last age. */
export interface AgeRange {
  readonly first: number;
  readonly last: number;
}

/** A checked, closed survival model, before any rating or assumption between ages. */
export class Table {
  readonly ages: AgeRange;
  /** ω, by which all ultimate lives have died. */
  readonly limitingAge: number;
  readonly selectPeriod: number;
  readonly warnings: readonly string[];
  private readonly source: { law: Law; rates?: undefined } | { rates: ClosedRates; law?: undefined };

  constructor(readonly spec: TableSpec) {
    const { law, rates, selection, firstAge = 0 } = spec;
    if (rates && !law && !selection && spec.firstAge === undefined) {
      const closed = closeRates(rates);
      this.source = { rates: closed };
      this.limitingAge = closed.firstAge + closed.qx.length;
      this.ages = { first: closed.firstAge, last: this.limitingAge - 1 };
      this.selectPeriod = Math.max(0, ...(closed.select?.qx.map((row) => row.length) ?? []));
      this.warnings = [...closed.warnings, ...implausibleRates(closed.firstAge, closed.qx)];
    } else if (law && !rates) {
      this.source = { law: createLaw(law, check('firstAge', firstAge, AGE)) };
      this.limitingAge = this.source.law.limitingAge;
      this.ages = { first: firstAge, last: Math.ceil(this.limitingAge) - 1 };
      if (selection && !law.makeham) throw badInput('selection applies to a Makeham law only.');
      if (selection) check('selection.factor', selection.factor, { above: 0, max: 1 });
      this.selectPeriod = check('selection.period', selection?.period ?? 0, AGE);
      this.warnings = [];
    } else {
      throw badInput('A table takes either law or rates; rates carry their own firstAge and select rates.');
    }
  }

  get isLaw(): boolean {
    return this.source.law !== undefined;
  }

  /** The years for which a life selected at this age has select rates; 0 where the table has no such row. */
  selectYears(selectedAt: number): number {
    if (this.source.rates) return this.selectRow(selectedAt).length;
    return selectedAt >= this.ages.first ? this.selectPeriod : 0;
  }

  /** The ages at which a life on this select row can be valued. */
  selectAges(selectedAt: number): AgeRange {
    if (this.source.law) return { first: selectedAt, last: this.ages.last };
    const row = this.selectRow(selectedAt);
    const end = row.includes(1) ? row.indexOf(1) : row.length;
    return { first: selectedAt + row.findIndex((q) => q !== null), last: Math.max(this.ages.last, selectedAt + end) };
  }

  /** q for the year from `age`, or the law that the year follows. Past the table, q is 1. */
  rate(age: number, selectedAt?: number): number | Law {
    const { law, rates } = this.source;
    if (rates) {
      const select = selectedAt === undefined ? undefined : this.selectRow(selectedAt)[age - selectedAt];
      return select ?? (age < rates.firstAge || age > this.ages.last ? 1 : rates.qx[age - rates.firstAge]);
    }
    if (age > this.ages.last) return 1;
    const { selection, law: given } = this.spec;
    if (selectedAt === undefined || !selection || !given?.makeham || age >= selectedAt + selection.period) return law;
    return selectMakeham(given.makeham, selection.factor, selectedAt + selection.period);
  }

  private selectRow(selectedAt: number): readonly (number | null)[] {
    const select = this.source.rates?.select;
    return select?.qx[selectedAt - select.firstAge] ?? [];
  }
}
