import { AGE, check, checkRate, finite, SHARE, YEARS } from '../checks';
import { type PolicySpec, Valuation } from '../contracts/valuation';
import { Commutation, type CommutationRow, type LifeTableRow, type RowRange } from '../engine/commutation';
import { badInput, within } from '../errors';
import { Interest } from '../interest/interest';
import { YieldCurve, type YieldCurveSpec } from '../interest/yield-curve';
import type { CommutationKey } from '../lives/benefit';
import { Couple, Life } from '../lives/life';
import { Improvement, type ImprovementSpec, type ScaleSpec } from '../mortality/improvement';
import { type Adjustments, Mortality, type RatingSpec } from '../mortality/mortality';
import type { Table } from '../mortality/table';
import type { FractionalAges } from '../mortality/year-of-age';
import { sequence } from '../numerics/arrays';
import {
  checkExpenses,
  checkMargins,
  type Expenses,
  type ExpensesSpec,
  expenseWarnings,
  type MarginsSpec,
} from './loadings';

/** The assumptions that a value rests on. Stored bases name their tables and scale by id, hence the parameters. */
export interface BasisSpec<TableRef = Table, ScaleRef = ScaleSpec> {
  readonly table?: TableRef;
  /** Tables for policies by risk class. Case and spaces are ignored. */
  readonly classTables?: readonly { readonly riskClass: string; readonly table: TableRef }[];
  /** Annual effective: 0.05 is 5%. */
  readonly interestRate?: number;
  /** In place of `interestRate`. */
  readonly yieldCurve?: YieldCurveSpec;
  /** By default UDD for rates, and the law itself for a law. */
  readonly fractionalAges?: FractionalAges;
  /** Whether policies are select at their issue age; true by default. */
  readonly select?: boolean;
  readonly rating?: RatingSpec;
  readonly improvement?: ImprovementSpec<ScaleRef>;
  /** By policy year; the last repeats. */
  readonly lapseRates?: readonly number[];
  readonly expenses?: ExpensesSpec;
  readonly margins?: MarginsSpec;
}

/** One of two lives. `table` defaults to the basis's. */
export interface LifeSpec {
  readonly age: number;
  readonly selectedAt?: number;
  readonly table?: Table;
}

/** Risk classes match whatever their case and spaces. */
export function classKey(riskClass: string): string {
  return riskClass.normalize().replace(/\s+/g, '').toLowerCase();
}

/** Checked assumptions: the place to start for any value of a life or a policy. */
export class Basis {
  /** @internal */
  readonly discount: Interest | YieldCurve;
  /** @internal */
  readonly expenses: Expenses;
  /** @internal */
  readonly margins: Required<MarginsSpec>;
  /** @internal Empty unless some policies lapse. */
  readonly lapseRates: readonly number[];
  private readonly adjustments: Adjustments;
  private readonly own: Mortality | undefined;
  private readonly classes = new Map<string, Mortality>();

  constructor(readonly spec: BasisSpec) {
    const { table, classTables = [], fractionalAges, rating, improvement, lapseRates = [] } = spec;
    if (!table && !classTables.length) throw badInput('A basis needs mortality: give one of table, law and rates.');
    this.discount = discountOf(spec);
    this.adjustments = { fractionalAges, rating, improvement: improvement && new Improvement(improvement) };
    this.own = table && Mortality.of(table, this.adjustments);
    for (const { riskClass, table: classTable } of classTables) {
      const key = classKey(riskClass);
      if (!key) throw badInput('classTables needs a riskClass that is not blank.');
      if (this.classes.has(key)) throw badInput(`classTables names the risk class "${riskClass}" twice.`);
      this.classes.set(key, Mortality.of(classTable, this.adjustments));
    }
    lapseRates.forEach((rate, k) => checkRate(`lapseRates[${k}]`, rate, SHARE));
    this.lapseRates = lapseRates.some(Boolean) ? lapseRates : [];
    this.expenses = checkExpenses(spec.expenses);
    this.margins = checkMargins(spec.margins);
  }

  /** Undefined on a yield curve. */
  get interest(): Interest | undefined {
    return this.discount instanceof Interest ? this.discount : undefined;
  }

  get warnings(): string[] {
    const { table, classTables = [], expenses } = this.spec;
    const ofTables = [table, ...classTables.map((each) => each.table)].flatMap((each) => each?.warnings ?? []);
    return [...new Set(ofTables), ...expenseWarnings(expenses)];
  }

  discountFactor(years: number): number {
    return finite('The discount factor', this.discount.factor(0, check('years', years, YEARS)));
  }

  /** The life [`selectedAt`] + (`age` − `selectedAt`), which is ultimate without `selectedAt`. */
  life(age: number, selectedAt?: number): Life {
    return this.lifeOn(this.ownMortality(), age, selectedAt);
  }

  lives(fromAge: number, toAge: number, step = 1): Life[] {
    check('toAge', toAge, { ...AGE, min: check('fromAge', fromAge, AGE) });
    return sequence(fromAge, toAge, check('step', step, { ...AGE, min: 1 })).map((age) => this.life(age));
  }

  couple(first: LifeSpec, second: LifeSpec): Couple {
    const lifeOf = (place: string, { age, selectedAt, table }: LifeSpec) =>
      within(place, () =>
        this.lifeOn(table ? Mortality.of(table, this.adjustments) : this.ownMortality(), age, selectedAt),
      );
    return new Couple(lifeOf('first', first), lifeOf('second', second));
  }

  /** A policy without a premium is priced on `pricingBasis`, or else on this basis. */
  value(policy: PolicySpec, pricingBasis: Basis = this): Valuation {
    return Valuation.of(policy, this, pricingBasis);
  }

  lifeTable(range?: RowRange): LifeTableRow[] {
    return Commutation.lifeTable(this.tabulated('A life table'), range);
  }

  commutation(range?: RowRange): CommutationRow[] {
    const { mortality, interest } = this.commutationKey;
    return new Commutation(mortality, interest).rows(range);
  }

  /** @internal */
  get commutationKey(): CommutationKey {
    if (!this.interest) throw badInput('Commutation columns need a flat interestRate, not a yieldCurve.');
    return { mortality: this.tabulated('A commutation table'), interest: this.interest };
  }

  /** @internal The class's own mortality, otherwise the basis's. */
  mortalityOf(riskClass: string | undefined): Mortality {
    const ofClass = this.classes.size ? this.classes.get(classKey(riskClass ?? '')) : undefined;
    return ofClass ?? this.own ?? this.noTable(riskClass);
  }

  /** @internal Whether a policy falls back on the basis's own table although there are class tables. */
  lacksTableFor(riskClass: string | undefined): boolean {
    return this.classes.size > 0 && !this.classes.has(classKey(riskClass ?? ''));
  }

  private ownMortality(): Mortality {
    return this.own ?? this.noTable(undefined);
  }

  private noTable(riskClass: string | undefined): never {
    const known = (this.spec.classTables ?? []).map((each) => `"${each.riskClass}"`).join(', ');
    const wanted = riskClass ? `the risk class "${riskClass}"` : 'a life without a riskClass';
    throw badInput(
      `The basis has no table for ${wanted}: its classTables cover ${known}, and it has no table of its own.`,
    );
  }

  /** @internal The mortality of a class or of the basis, for a use that needs one rate for each age. */
  tabulated(what: string, riskClass?: string): Mortality {
    if (!this.adjustments.improvement) return this.mortalityOf(riskClass);
    throw badInput(`${what} needs one rate for each age, but with improvement each generation has its own.`);
  }

  private lifeOn(mortality: Mortality, age: number, selectedAt: number | undefined): Life {
    const row = mortality.improvement ? undefined : { mortality, selectedAt };
    return new Life({ life: mortality.life(age, selectedAt), discount: this.discount, row });
  }
}

function discountOf({ interestRate, yieldCurve }: BasisSpec): Interest | YieldCurve {
  if (yieldCurve && interestRate === undefined) return YieldCurve.of(yieldCurve);
  if (!yieldCurve && interestRate !== undefined) return Interest.of(interestRate);
  throw badInput('A basis needs exactly one of interestRate and yieldCurve.');
}
