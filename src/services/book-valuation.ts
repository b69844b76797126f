import type { Grouping } from '../actuarial/portfolio/reserves';
import { checkAssumptions, type RuleResult, type Rules } from '../actuarial/scenarios/rules';
import { type Assumptions, referencedIds, type ScenarioDefinition } from '../actuarial/scenarios/scenario';
import { type Sensitivities, sensitivities, SENSITIVITY_SHOCKS, shocked } from '../actuarial/scenarios/shocks';
import type { PortfolioDraft } from '../store/portfolio-draft';
import type { ValuationJob } from '../workers/tasks';
import { loadReferences } from './bases';
import { portfolioData } from './portfolios';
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
    return this.scope.runOnce('totals', this.key, async () => [await this.job()]);
  }

  async reserve(): Promise<number> {
    return (await this.totals()).reserve;
  }

  groups(by: Grouping) {
    return this.scope.runOnce('groups', [this.key, by], async () => [await this.job(), by]);
  }

  projection(years?: number) {
    return this.scope.runOnce('projection', [this.key, years], async () => [await this.job(), years]);
  }

  lossStandardDeviation(): Promise<number> {
    return this.scope.runOnce('lossStandardDeviation', this.key, async () => [await this.job()]);
  }

  async policyValues() {
    const job = await this.job();
    return { portfolio: job.portfolio, values: await this.scope.run('policyValues', [job]) };
  }

  async sensitivities(): Promise<Sensitivities> {
    const { scope, assumptions, portfolio } = this;
    const shocks = Object.values(SENSITIVITY_SHOCKS);
    const valuations = shocks.map((shock) => new BookValuation(scope, shocked(assumptions, shock), portfolio));
    const [reserve, ...others] = await Promise.all([this, ...valuations].map((valuation) => valuation.reserve()));
    return sensitivities(reserve, others);
  }

  async check(rules: Rules): Promise<RuleResult[]> {
    await Promise.all((rules.approvedTables ?? []).map((id) => this.scope.loaders.tables.get(id)));
    const results = checkAssumptions(this.assumptions, rules);
    if (!rules.noNegativeReserves) return results;
    return [...results, await this.scope.runOnce('noNegativeReserves', this.key, async () => [await this.job()])];
  }

  async job(): Promise<ValuationJob> {
    const { scope, assumptions, portfolio: given } = this;
    const { books, workers } = scope.services;
    const { valuationDate, basis, pricingBasis } = assumptions;
    const portfolio =
      typeof given === 'string'
        ? await portfolioData(scope, await scope.loaders.portfolios.get(given))
        : { ...given.body, chunks: given.chunks };
    const bookKey = `${valuationDate ?? ''} ${typeof given === 'string' ? given : given.body.digest}`;
    const book = await books.fetch(bookKey, () => workers.run('book', [portfolio, valuationDate]));
    const references = await loadReferences(scope, [basis, pricingBasis]);
    const ids = referencedIds([basis, pricingBasis]);
    return {
      ...{ portfolio, book, assumptions },
      tables: Object.fromEntries(ids.tables.map((id) => [id, references.table(id).spec])),
      scales: Object.fromEntries(ids.scales.map((id) => [id, references.scale(id)])),
    };
  }
}
