import { type BasisDefinition, buildBasis } from '../actuarial/basis/definition';
import { parseDay } from '../actuarial/calendar';
import { type RateCardColumn, rateCardColumn, type RateCardSpec } from '../actuarial/contracts/rate-card';
import { within } from '../actuarial/errors';
import type { CurveSetData } from '../actuarial/interest/curve-set';
import { type Book, buildBook } from '../actuarial/portfolio/book';
import { lossStandardDeviation } from '../actuarial/portfolio/loss';
import { Policies, type PortfolioData } from '../actuarial/portfolio/policies';
import { PricedBook, type Share } from '../actuarial/portfolio/priced-book';
import { projection } from '../actuarial/portfolio/projection';
import { type Grouping, groupTotals, policyValues, totals } from '../actuarial/portfolio/reserves';
import { variationsBetween, type VariationsSpec } from '../actuarial/runs/variations';
import { checkNoNegativeReserves } from '../actuarial/scenarios/rules';
import { type Assumptions, buildPricingBasis, buildTerms } from '../actuarial/scenarios/scenario';
import { shocked } from '../actuarial/scenarios/shocks';
import { referencesFrom, type ReferenceSpecs } from './references';

/** All that a valuation needs, as data that crosses threads. The columns are shared, not copied. */
export interface ValuationJob extends ReferenceSpecs {
  readonly portfolio: PortfolioData;
  readonly book: Book;
  readonly assumptions: Assumptions;
  /** By default the whole book. */
  readonly share?: Share;
}

function prepare(job: ValuationJob) {
  const references = referencesFrom(job);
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
  variationReserves: (
    job: ValuationJob,
    spec: VariationsSpec,
    curves: CurveSetData | undefined,
    { first, end }: { first: number; end: number },
  ) => {
    const references = referencesFrom(job);
    const [priced] = prepare(job);
    return Float64Array.from(variationsBetween(spec, curves, first, end), (variation) =>
      within(
        `Variation ${variation.index}`,
        () => totals(priced, buildTerms(shocked(job.assumptions, variation), references)).reserve,
      ),
    );
  },
  rateCardColumn: (basis: BasisDefinition, specs: ReferenceSpecs, card: RateCardSpec, column: RateCardColumn) =>
    rateCardColumn(buildBasis(basis, referencesFrom(specs)), card, column),
  rowsNumbered: (portfolio: PortfolioData, number: string) => new Policies(portfolio).rowsNumbered(number),
};
