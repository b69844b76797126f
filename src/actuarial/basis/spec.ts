import type { YieldCurveSpec } from '../interest/yield-curve';
import type { Filter } from '../levels';
import type { ImprovementSpec, ScaleSpec } from '../mortality/improvement';
import type { LawSpec } from '../mortality/laws';
import type { RatingSpec } from '../mortality/mortality';
import type { RatesSpec } from '../mortality/rates';
import type { Table } from '../mortality/table';
import type { FractionalAges } from '../mortality/year-of-age';
import type { Patch } from '../patch';
import type { ExpensesSpec, MarginsSpec } from './loadings';

export const LAPSE_TIMINGS = ['ANNIVERSARY', 'MONTHLY'] as const;
export type LapseTiming = (typeof LAPSE_TIMINGS)[number];

/** The assumptions for one policy. Stored bases name their tables and scale by id, hence the parameters. */
export interface PolicyBasisSpec<TableRef = Table, ScaleRef = ScaleSpec> {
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
  /** Yearly, by policy year; the last repeats. */
  readonly lapseRates?: readonly number[];
  /** ANNIVERSARY by default. */
  readonly lapseTiming?: LapseTiming;
  readonly expenses?: ExpensesSpec;
  readonly margins?: MarginsSpec;
}

/** Changes to the basis for the policies that meet every filter. A field replaces the basis's, and null clears one. */
export interface SegmentSpec<Fields = PolicyBasisSpec> {
  readonly name?: string;
  readonly where: readonly Filter[];
  readonly basis: Patch<Fields>;
  /** Whether `basis` stands in place of the whole basis, and does not only change it. */
  readonly replace?: boolean;
}

/** Relative changes, which come last and apply to every segment. */
export interface StressSpec {
  /** Added to the flat rate, or to every spot rate. */
  readonly interestShift?: number;
  /** Multiplies every q. */
  readonly mortalityLevel?: number;
  /** Multiplies the yearly lapse rates, up to 1. */
  readonly lapseLevel?: number;
  /** Multiplies every expense but commission. */
  readonly expenseLevel?: number;
  /** Added to the inflation of expenses. */
  readonly inflationShift?: number;
}

/** The years by which a basis has been rolled forward, after its segments and stress. No user gives this. */
export interface Roll {
  /** Its curve then has the forward rates. */
  readonly interest?: number;
  /** Its expenses then have inflated. */
  readonly expenses?: number;
}

export interface Segmented<Fields> {
  /** Applied in order. */
  readonly segments?: readonly SegmentSpec<Fields>[];
  readonly stress?: StressSpec;
  /** @internal */
  readonly roll?: Roll;
}

/** The assumptions that a value rests on. */
export interface BasisSpec<TableRef = Table, ScaleRef = ScaleSpec>
  extends PolicyBasisSpec<TableRef, ScaleRef>, Segmented<PolicyBasisSpec<TableRef, ScaleRef>> {}

/** The assumptions for one policy, as plain data. */
export interface PolicyBasisDefinition extends PolicyBasisSpec<string, string> {
  readonly law?: LawSpec;
  readonly rates?: RatesSpec;
}

/** A basis as plain data, which can be stored and sent between threads. It names tables and scales by id. */
export interface BasisDefinition extends PolicyBasisDefinition, Segmented<PolicyBasisDefinition> {}

/** A spec or a definition. */
export interface AnyBasis extends PolicyBasisSpec<Table | string, ScaleSpec | string> {
  readonly law?: LawSpec;
  readonly rates?: RatesSpec;
}
