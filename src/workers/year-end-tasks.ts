import { checkOneRunOff } from '../actuarial/book/book-valuer';
import type { CapitalShocks } from '../actuarial/year-end/capital';
import { type Dated, matchBooks } from '../actuarial/year-end/matching';
import { agedValues, closingValues, expectedYear } from '../actuarial/year-end/movement';
import { risksOf } from '../actuarial/year-end/risks';
import type { Dates } from '../actuarial/year-end/rolled';
import { traceOf } from '../actuarial/year-end/trace';
import { policiesOf, type SharedPortfolio } from './portfolios';
import { termed, type ValuationJob } from './valuation-job';

type SharedDated = Omit<Dated, 'policies'> & { readonly portfolio: SharedPortfolio };

const opened = (book: SharedDated): Dated => ({ ...book, policies: policiesOf(book.portfolio) });

export const YEAR_END_TASKS = {
  risks: (job: ValuationJob, shocks: CapitalShocks, isProjected: boolean) =>
    risksOf((shock) => termed(job, shock), shocks, isProjected),
  trace: (job: ValuationJob, row: number) => traceOf(termed(job), row),
  matching: (opening: SharedDated, closing: SharedDated) => matchBooks(opened(opening), opened(closing)),
  expectedYear: (job: ValuationJob, dates: Dates, inForce: Float64Array) => {
    const book = termed(job);
    checkOneRunOff(book, 'movement');
    return expectedYear(book, dates, inForce);
  },
  agedValues: (job: ValuationJob, inForce: Float64Array, stayed: Float64Array) =>
    agedValues(termed(job), inForce, stayed),
  closingValues: (job: ValuationJob, stayed: Float64Array) => closingValues(termed(job), stayed),
};
