import { parseDay } from '../actuarial/calendar';
import { type Book, buildBook } from '../actuarial/portfolio/book';
import { lossStandardDeviation } from '../actuarial/portfolio/loss';
import { Policies, type PortfolioData } from '../actuarial/portfolio/policies';
import { PricedBook, type Share } from '../actuarial/portfolio/priced-book';
import { projection } from '../actuarial/portfolio/projection';
import { type Grouping, groupTotals, policyValues, totals } from '../actuarial/portfolio/reserves';
import { checkNoNegativeReserves } from '../actuarial/scenarios/rules';
import { type Assumptions, buildPricingBasis, buildTerms } from '../actuarial/scenarios/scenario';
import { referencesFrom, type ReferenceSpecs } from './references';

/** All that a valuation needs, as data that crosses threads. The columns are shared, not copied. */
export interface ValuationJob extends ReferenceSpecs {
  readonly portfolio: PortfolioData;
  readonly book: Book;
  readonly assumptions: Assumptions;
  /** By default the whole book. */
  readonly share?: Share;
}

function prepare(job: ValuationJob, references = referencesFrom(job)) {
  const { portfolio, book, assumptions } = job;
  const priced = new PricedBook(new Policies(portfolio), book, buildPricingBasis(assumptions, references), job.share);
  return [priced, buildTerms(assumptions, references)] as const;
}

export const VALUATION_TASKS = {
  book: (portfolio: PortfolioData, valuationDate: string | undefined) =>
    buildBook(
      new Policies(portfolio),
      valuationDate === undefined ? undefined : parseDay('valuationDate', valuationDate),
    ),
  totals: (job: ValuationJob) => {
    const [priced, terms] = prepare(job);
    return { ...totals(priced, terms), warnings: priced.warnings(terms) };
  },
  groups: (job: ValuationJob, by: Grouping) => groupTotals(...prepare(job), by),
  projection: (job: ValuationJob, years: number | undefined) => projection(...prepare(job), years),
  lossStandardDeviation: (job: ValuationJob) => lossStandardDeviation(...prepare(job)),
  policyValues: (job: ValuationJob) => policyValues(...prepare(job)),
  noNegativeReserves: (job: ValuationJob) => checkNoNegativeReserves(...prepare(job)),
  rowsNumbered: (portfolio: PortfolioData, number: string) => new Policies(portfolio).rowsNumbered(number),
};
