import type { Book } from '../actuarial/portfolio/book';
import type { PortfolioLegend } from '../actuarial/portfolio/policies';
import { addTotals, type Grouping } from '../actuarial/portfolio/reserves';
import { checkAssumptions, type RuleResult, type Rules } from '../actuarial/scenarios/rules';
import { type Assumptions, type ScenarioDefinition } from '../actuarial/scenarios/scenario';
import { type Sensitivities, sensitivities } from '../actuarial/scenarios/shocks';
import type { PortfolioDraft } from '../store/store';
import type { ValuationJob } from '../workers/valuation-tasks';
import { referenceSpecs } from './bases';
import { withChunks } from './chunked';
import { FREQUENCY_COST } from './limits';
import { portfolioInUse } from './portfolios';
import type { Scope } from './scope';

/** A portfolio under some assumptions. Each result is worked out on a worker thread when it is first asked for. */
export class BookValuation {
  private readonly key: unknown;

  static of(scope: Scope, { portfolio, ...assumptions }: ScenarioDefinition): BookValuation {
    return new BookValuation(scope, assumptions, portfolio);
  }

  constructor(
    private readonly scope: Scope,
    private readonly assumptions: Assumptions,
    /** A stored portfolio's id, or one that is not stored. */
    private readonly portfolio: string | PortfolioDraft,
  ) {
    this.key = [typeof portfolio === 'string' ? portfolio : portfolio.body.digest, assumptions];
  }

  totals() {
    return this.scope.once('totals', this.key, async () => {
      const job = await this.job();
      const of = sharesFor(job.book);
      const shares = await Promise.all(
        Array.from({ length: of }, (_, part) => this.scope.run('totals', [{ ...job, share: { part, of } }])),
      );
      return { ...addTotals(shares, this.assumptions.floorAtZero), warnings: shares[0].warnings };
    });
  }

  async reserve(): Promise<number> {
    return (await this.totals()).reserve;
  }

  groups(by: Grouping) {
    return this.scope.runOnce('groups', [this.key, by], async () => [await this.job(), by]);
  }

  projection(years?: number) {
    return this.scope.runOnce('projection', [this.key, years], async () => [await this.job(30), years]);
  }

  lossStandardDeviation(): Promise<number> {
    return this.scope.runOnce('lossStandardDeviation', this.key, async () => [await this.job(5)]);
  }

  async policyValues() {
    const job = await this.job();
    return { portfolio: job.portfolio, values: await this.scope.run('policyValues', [job]) };
  }

  sensitivities(): Promise<Sensitivities> {
    return sensitivities(this.assumptions, (assumptions) =>
      new BookValuation(this.scope, assumptions, this.portfolio).reserve(),
    );
  }

  async check(rules: Rules): Promise<RuleResult[]> {
    await Promise.all((rules.approvedTables ?? []).map((id) => this.scope.loaders.tables.get(id)));
    const results = checkAssumptions(this.assumptions, rules);
    if (!rules.noNegativeReserves) return results;
    return [...results, await this.scope.runOnce('noNegativeReserves', this.key, async () => [await this.job()])];
  }

  /** `passes` is how many valuations' worth of work it is for. */
  async job(passes = 1): Promise<ValuationJob> {
    const { scope, assumptions, portfolio: given } = this;
    const { books, workers } = scope.services;
    const { valuationDate, basis, pricingBasis } = assumptions;
    const portfolio =
      typeof given === 'string'
        ? await withChunks(scope, scope.store.portfolios, await portfolioInUse(scope, given))
        : { ...given.body, chunks: given.chunks };
    scope.budget.charge(passes * costOf(portfolio));
    const bookKey = `${valuationDate ?? ''} ${typeof given === 'string' ? given : given.body.digest}`;
    const book = await books.fetch(bookKey, () => workers.run('book', [portfolio, valuationDate]));
    return { portfolio, book, assumptions, ...(await referenceSpecs(scope, [basis, pricingBasis])) };
  }
}

/** How many tasks to split a book's totals into. It goes by the book alone, so any machine gives the same digits. */
function sharesFor({ groups }: Book): number {
  const { length } = groups.duration;
  return length < 5000 ? 1 : length < 2_000_000 ? 2 : 4;
}

/** In the units of a query's cost, of which a thousand annual policies are one. */
function costOf({ rowCount, products }: PortfolioLegend): number {
  const frequencies = new Set(products.flatMap(({ spec }) => [spec.premiumFrequency, spec.benefitFrequency]));
  return (
    50 + (rowCount / 1000) * Math.max(...[...frequencies].map((frequency = 'ANNUAL') => FREQUENCY_COST[frequency]))
  );
}
