export { Basis, type LifeSpec } from './basis/basis';
export type { ExpenseRates, ExpensesSpec, MarginsSpec } from './basis/loadings';
export type { BasisSpec, LapseTiming, SegmentSpec, StressSpec } from './basis/spec';
export type { Totals } from './book/totals';
export type { InsuredLife } from './contracts/insured';
export type { ReserveMethod } from './contracts/methods';
export type { ReserveApproach } from './contracts/policy-model';
export type { PreliminaryTermPremiums } from './contracts/premiums';
export type { ProductKind, ProductSpec } from './contracts/product';
export type { ProfitTest } from './contracts/profit-test';
export type { PolicyYear } from './contracts/schedule';
export type { CashFlows, Period } from './contracts/statement';
export type {
  CashFlowRequest,
  PolicySpec,
  PremiumBreakdown,
  PremiumKind,
  ReserveCurve,
  ReserveOptions,
  Valuation,
} from './contracts/valuation';
export { type ErrorCode, GrauntError } from './errors';
export type { Frequency, Timing } from './interest/frequency';
export { Interest, type RateKind } from './interest/interest';
export type { YieldCurveSpec } from './interest/yield-curve';
export type { Factor, FactorLevel, Filter } from './levels';
export type { Annuity, AnnuityApproximation, AnnuitySpec } from './lives/annuity';
export type { InsuranceKind } from './lives/benefits';
export type { Insurance, InsuranceApproximation, InsuranceSpec } from './lives/insurance';
export type { Combination, Couple, Life } from './lives/life';
export { type BuiltInTableId, builtInTable } from './mortality/built-in';
export type { ImprovementSpec, ScaleSpec } from './mortality/improvement';
export type { LawSpec } from './mortality/laws';
export type { RatingSpec } from './mortality/mortality';
export type { RatesSpec, SelectRatesSpec } from './mortality/rates';
export { Table, type TableSpec } from './mortality/table';
export type { FractionalAges } from './mortality/year-of-age';
export {
  Portfolio,
  type PortfolioPart,
  type PortfolioPolicySpec,
  type PortfolioValuation,
  type ScenarioSpec,
} from './scenarios/portfolio';
export type { CommutationRow, LifeTableRow, RowRange } from './values/commutation';
export type { DistributionColumns } from './values/distribution';
export type { Moments, Pool, PresentValue } from './values/present-value';
