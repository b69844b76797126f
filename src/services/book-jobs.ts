import type { Book } from '../actuarial/book/book';
import type { Share } from '../actuarial/book/book-valuer';
import type { Filter } from '../actuarial/levels';
import type { PortfolioLegend } from '../actuarial/portfolio/policies';
import { type Assumptions, bookSpecOf } from '../actuarial/scenarios/scenario';
import type { PortfolioDraft } from '../store/store';
import type { ValuationJob } from '../workers/valuation-job';
import { referenceSpecs } from './bases';
import { frequencyCostOf } from './limits';
import { loadPortfolio, sharedPortfolio } from './portfolios';
import type { Scope } from './scope';

/** What is to be valued. */
export interface BookRequest {
  readonly assumptions: Assumptions;
  /** A stored portfolio's id, or one that is not stored. */
  readonly portfolio: string | PortfolioDraft;
  /** Only the policies that meet all of these. */
  readonly only: readonly Filter[];
  /** A later date at which to value them, as they are on the valuation date. */
  readonly agedTo?: string;
}

/** Sorts the book if need be, and charges for `passes` valuations' worth of work on it. */
export async function jobFor(scope: Scope, request: BookRequest, passes = 1): Promise<ValuationJob> {
  const { assumptions, only } = request;
  const { books, workers } = scope.resources;
  const loaded = await loadPortfolio(scope, request.portfolio);
  const portfolio = sharedPortfolio(scope, loaded);
  const spec = { ...bookSpecOf(assumptions, only), agedTo: request.agedTo };
  const perPolicy = costPerPolicy(loaded.body);
  // A part is charged for finding it, and then by its own size.
  scope.budget.charge(only.length ? loaded.body.rowCount / 1000 : passes * (50 + loaded.body.rowCount * perPolicy));
  const key = `${portfolio.digest} ${JSON.stringify(spec)}`;
  // Another request may share the sorting of a whole book, but parts are many, and stop with their own.
  const book = only.length
    ? (books.get(key) ?? books.set(key, await scope.shared(key, () => scope.run('book', [portfolio, spec]))))
    : await books.fetch(key, () => workers.run('book', [portfolio, spec]));
  if (only.length) scope.budget.charge(passes * (50 + book.points.row.length * perPolicy));
  return {
    portfolio,
    book,
    assumptions,
    ...(await referenceSpecs(scope, [assumptions.basis, assumptions.pricingBasis])),
  };
}

/**
 * The shares into which work on a book is split, more of them where it is `heavy`.
 * It goes by the book alone, so that any machine adds in one order and gives the same digits.
 */
export function sharesOf({ points, merged = points }: Book, heavy = false): Share[] {
  const { length } = (heavy ? points : merged).row;
  const of = length < 5000 ? 1 : length < (heavy ? 200_000 : 2_000_000) ? 2 : heavy ? 8 : 4;
  return Array.from({ length: of }, (_, part) => ({ part, of }));
}

const costs = new WeakMap<PortfolioLegend, number>();

/** In the units of a query's cost, of which a thousand annual policies are one. */
function costPerPolicy(legend: PortfolioLegend): number {
  let cost = costs.get(legend);
  if (cost !== undefined) return cost;
  cost = Math.max(...new Set(legend.products.map(({ spec }) => frequencyCostOf(spec)))) / 1000;
  costs.set(legend, cost);
  return cost;
}
