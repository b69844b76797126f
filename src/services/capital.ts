import { sequence } from '../actuarial/numerics/arrays';
import { dated } from '../actuarial/scenarios/scenario';
import {
  type Capital,
  capitalIn,
  type CapitalShocks,
  checkCost,
  checkShocks,
  type CostOfCapital,
  riskMargin,
} from '../actuarial/year-end/capital';
import { defineBasis } from './bases';
import type { BookValuation } from './book-valuation';

/** How many valuations' worth of work each is. */
const PASSES = { now: 7, projected: 100 };

/** The capital of a book under some shocks. */
export class BookCapital {
  readonly shocks: CapitalShocks;

  constructor(
    private readonly valuation: BookValuation,
    shocks?: Partial<CapitalShocks>,
  ) {
    this.shocks = checkShocks(shocks);
  }

  async now(): Promise<Capital> {
    return (await this.byYear('now'))[0];
  }

  /** At 0, 1, … years on, until there is none. */
  projected(): Promise<Capital[]> {
    return this.byYear('projected');
  }

  async riskMargin(cost: CostOfCapital): Promise<number> {
    checkCost(cost);
    const { scope, request } = this.valuation;
    const { basis } = await defineBasis(scope, dated(request.assumptions.basis, request.assumptions.valuationDate));
    const totals = (await this.projected()).map(({ total }) => total);
    return riskMargin(totals, cost, basis.discount);
  }

  private byYear(when: keyof typeof PASSES): Promise<Capital[]> {
    const { valuation, shocks } = this;
    const { scope } = valuation;
    return scope.once('capital', [valuation.key, shocks, when], async () => {
      const shares = await valuation.inShares(PASSES[when], (job) =>
        scope.run('risks', [job, shocks, when === 'projected']),
      );
      const years = sequence(0, shares[0].mortality.length - 1).map((year) => capitalIn(shares, year));
      return years.slice(
        0,
        Math.max(
          0,
          years.findLastIndex(({ total }) => total > 0),
        ) + 1,
      );
    });
  }
}
