import type { Shock } from '../actuarial/basis/stress';
import { addParts } from '../actuarial/book/parts';
import { checkYears, projection, type ProjectionYear } from '../actuarial/book/projection';
import { addTotals, type Grouping, type Totals } from '../actuarial/book/totals';
import { addCashFlows, byPeriod, type CashFlows, noCashFlows, type Period } from '../actuarial/contracts/statement';
import type { Filter } from '../actuarial/levels';
import { sum } from '../actuarial/numerics/sum';
import { checkFactors, filtersFor } from '../actuarial/portfolio/factors';
import { checkAssumptions, type RuleResult, type Rules } from '../actuarial/scenarios/rules';
import type { ScenarioDefinition } from '../actuarial/scenarios/scenario';
import { type Sensitivities, sensitivities } from '../actuarial/scenarios/sensitivities';
import type { ValuationJob } from '../workers/valuation-job';
import { type BookRequest, jobFor, sharesOf } from './book-jobs';
import { portfolioDoubts } from './doubts';
import { loadPortfolio, portfolioBody } from './portfolios';
import type { Scope } from './scope';

/** How many valuations' worth of work each result is. */
const PASSES = { cashFlows: 6, reservesInForce: 24, lossVariance: 5 };

/** A portfolio, or a part of one, under some assumptions. Each result is worked out on worker threads when asked for. */
export class BookValuation {
  /** Settles every result, for good. */
  readonly key: unknown;

  static of(
    scope: Scope,
    { portfolio, ...assumptions }: ScenarioDefinition,
    only: readonly Filter[] = [],
  ): BookValuation {
    return new BookValuation(scope, { assumptions, portfolio, only });
  }

  constructor(
    readonly scope: Scope,
    readonly request: BookRequest,
    /** Where a breakdown has found them already. */
    private readonly knownTotals?: Totals,
  ) {
    const { portfolio, assumptions, only, agedTo } = request;
    this.key = [typeof portfolio === 'string' ? portfolio : portfolio.body.digest, assumptions, only, agedTo];
  }

  async totals(shock?: Shock): Promise<Totals> {
    if (this.knownTotals && !shock) return this.knownTotals;
    return this.scope.once('totals', [this.key, shock], async () => {
      const shares = await this.inShares(1, (job) => this.scope.run('totals', [{ ...job, shock }]));
      return addTotals(shares, this.request.assumptions.floorAtZero);
    });
  }

  async reserve(): Promise<number> {
    return (await this.totals()).reserve;
  }

  /** Portfolios with the same policies share a key, but each has its own doubts. */
  async warnings(): Promise<string[]> {
    const own = await this.scope.runOnce('warnings', this.key, async () => [await this.job()]);
    return [...own, ...portfolioDoubts(await portfolioBody(this.scope, this.request.portfolio))];
  }

  groups(by: Grouping) {
    return this.scope.runOnce('groups', [this.key, by], async () => [await this.job(), by]);
  }

  async only(where: readonly Filter[]): Promise<BookValuation> {
    const { request, scope } = this;
    checkFactors(
      await portfolioBody(scope, request.portfolio),
      where.map(({ factor }) => factor),
    );
    return new BookValuation(scope, { ...request, only: [...request.only, ...where] });
  }

  /** The parts' totals take one pass together. Any other result takes a valuation of each part. */
  async breakdown(by: readonly string[]): Promise<{ levels: readonly string[]; result: BookValuation }[]> {
    const { request, scope } = this;
    const parts = await scope.once('parts', [this.key, by], async () =>
      addParts(await this.inShares(2, (job) => scope.run('parts', [job, by])), request.assumptions.floorAtZero),
    );
    return parts.map(({ levels, totals }) => ({
      levels,
      result: new BookValuation(scope, { ...request, only: [...request.only, ...filtersFor(by, levels)] }, totals),
    }));
  }

  async cashFlows(period: Period, periods?: number): Promise<CashFlows> {
    // Bad arguments are refused before any work is done.
    byPeriod(noCashFlows(), period, periods);
    return byPeriod(await this.monthlyCashFlows('cashFlows'), period, periods);
  }

  async projection(years?: number): Promise<ProjectionYear[]> {
    checkYears(years);
    const reserves = this.scope.once('reservesInForce', [this.key, years], async () => {
      const shares = await this.inShares(PASSES.reservesInForce, (job) =>
        this.scope.run('reservesInForce', [job, years]),
      );
      return shares[0].map((_, year) => sum(shares.map((share) => share[year])));
    });
    return projection(...(await Promise.all([this.monthlyCashFlows('projection'), reserves])), years);
  }

  lossStandardDeviation(): Promise<number> {
    return this.scope.once('lossStandardDeviation', this.key, async () => {
      const variances = await this.inShares(PASSES.lossVariance, (job) => this.scope.run('lossVariance', [job]));
      return Math.sqrt(Math.max(0, sum(variances)));
    });
  }

  async policyValues() {
    const { body, chunks } = await loadPortfolio(this.scope, this.request.portfolio);
    return { portfolio: { ...body, chunks }, values: await this.scope.run('policyValues', [await this.job()]) };
  }

  sensitivities(): Promise<Sensitivities> {
    return sensitivities(async (shock) => (await this.totals(shock)).reserve);
  }

  async check(rules: Rules): Promise<RuleResult[]> {
    await Promise.all((rules.approvedTables ?? []).map((id) => this.scope.loaders.tables.get(id)));
    const results = checkAssumptions(this.request.assumptions, rules);
    if (!rules.noNegativeReserves) return results;
    return [...results, await this.scope.runOnce('noNegativeReserves', this.key, async () => [await this.job()])];
  }

  job(passes = 1): Promise<ValuationJob> {
    return jobFor(this.scope, this.request, passes);
  }

  /** Does a task of so many passes on each share of the book. */
  async inShares<Result>(passes: number, task: (job: ValuationJob) => Promise<Result>): Promise<Result[]> {
    const job = await this.job(passes);
    return Promise.all(sharesOf(job.book, passes > 2).map((share) => task({ ...job, share })));
  }

  /** `field` is what asks for them. */
  monthlyCashFlows(field: string) {
    return this.scope.once('cashFlows', this.key, async () => {
      const shares = await this.inShares(PASSES.cashFlows, (job) => this.scope.run('cashFlows', [job, field]));
      return shares.reduce((total, share) => addCashFlows(total, share));
    });
  }
}
