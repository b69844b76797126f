import type { Shock } from '../actuarial/basis/stress';
import type { Book } from '../actuarial/book/book';
import type { Share, TermedBook } from '../actuarial/book/book-valuer';
import { type Assumptions, buildTerms } from '../actuarial/scenarios/scenario';
import { policiesOf, type SharedPortfolio } from './portfolios';
import { referencesFrom, type ReferenceSpecs } from './references';

/** All that a valuation needs, as data that crosses threads. The columns are shared, not copied. */
export interface ValuationJob extends ReferenceSpecs {
  readonly portfolio: SharedPortfolio;
  readonly book: Book;
  readonly assumptions: Assumptions;
  readonly shock?: Shock;
  /** By default the whole book. */
  readonly share?: Share;
}

export function termed(job: ValuationJob, shock = job.shock): TermedBook {
  const { portfolio, book, assumptions, share } = job;
  return { ...buildTerms(assumptions, referencesFrom(job), shock), policies: policiesOf(portfolio), book, share };
}
