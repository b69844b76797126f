import { buildBasis } from '../actuarial/basis/definition';
import { type RateCardColumn, rateCardColumn, type RateCardSpec } from '../actuarial/basis/rate-card';
import type { BasisDefinition } from '../actuarial/basis/spec';
import { type BookSpec, buildBook } from '../actuarial/book/book';
import { checkOneRunOff } from '../actuarial/book/book-valuer';
import { monthlyCashFlows } from '../actuarial/book/cash-flows';
import { partTotals } from '../actuarial/book/parts';
import { reservesInForce } from '../actuarial/book/projection';
import { type Grouping, groupTotals, policyValues, totals } from '../actuarial/book/totals';
import { lossVariance } from '../actuarial/book/variance';
import { bookWarnings } from '../actuarial/book/warnings';
import { Factors } from '../actuarial/portfolio/factors';
import { makeUpByFactor, makeUpByIssueAge } from '../actuarial/portfolio/make-up';
import { checkNoNegativeReserves } from '../actuarial/scenarios/rules';
import { policiesOf, type SharedPortfolio } from './portfolios';
import { referencesFrom, type ReferenceSpecs } from './references';
import { termed, type ValuationJob } from './valuation-job';

/** For a view, named by `field`, that needs each policy to have one run-off. */
function withOneRunOff(job: ValuationJob, field: string) {
  const book = termed(job);
  checkOneRunOff(book, field);
  return book;
}

export const VALUATION_TASKS = {
  book: (portfolio: SharedPortfolio, spec: BookSpec) => buildBook(policiesOf(portfolio), spec),
  totals: (job: ValuationJob) => totals(termed(job)),
  warnings: (job: ValuationJob) => bookWarnings(termed(job)),
  groups: (job: ValuationJob, by: Grouping) => groupTotals(termed(job), by),
  parts: (job: ValuationJob, by: readonly string[]) => partTotals(termed(job), by, job.assumptions.valuationDate),
  cashFlows: (job: ValuationJob, field: string) => monthlyCashFlows(withOneRunOff(job, field)),
  reservesInForce: (job: ValuationJob, years?: number) => reservesInForce(withOneRunOff(job, 'projection'), years),
  lossVariance: (job: ValuationJob) => lossVariance(withOneRunOff(job, 'lossStandardDeviation')),
  policyValues: (job: ValuationJob) => policyValues(termed(job)),
  noNegativeReserves: (job: ValuationJob) => checkNoNegativeReserves(termed(job)),
  rateCardColumn: (basis: BasisDefinition, specs: ReferenceSpecs, card: RateCardSpec, column: RateCardColumn) =>
    rateCardColumn(buildBasis(basis, referencesFrom(specs)), card, column),
  rowsNumbered: (portfolio: SharedPortfolio, number: string) => policiesOf(portfolio).rowsNumbered(number),
  makeUp: (portfolio: SharedPortfolio, factor?: string) => makeUpByFactor(policiesOf(portfolio), factor),
  makeUpByIssueAge: (portfolio: SharedPortfolio, years: number) => makeUpByIssueAge(policiesOf(portfolio), years),
  factors: (portfolio: SharedPortfolio) => new Factors(policiesOf(portfolio)).list(),
};
