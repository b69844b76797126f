import { finite } from '../checks';
import { type Ledger, lossFlows, type Measure, MEASURES } from '../contracts/ledger';
import type { Engine } from '../engine/engine';
import { stepAt } from '../engine/grid';
import type { Solution } from '../engine/prospect';
import { badInput } from '../errors';
import { Sum } from '../numerics/sum';
import { INSTANT } from '../time';
import type { ValuationTerms } from './cell';
import type { PricedBook } from './priced-book';

/** The loss on one unit of a measure. */
interface UnitLoss extends Solution {
  readonly per: Measure;
}

function unitLosses(engine: Engine, { entries }: Ledger): UnitLoss[] {
  return MEASURES.flatMap((per) => {
    const flows = lossFlows(
      entries.filter((entry) => entry.per === per),
      { sum: 1, policy: 1, premium: 1 },
    );
    return flows.length ? [{ per, ...engine.solve(flows) }] : [];
  });
}

/** With lapses, `EXPENSE` is a difference between two models of the policy, and not the value of one loss. */
export function checkOneLedger({ method, basis }: ValuationTerms, field: string): void {
  if (method === 'EXPENSE' && basis.lapseRates.length) {
    throw badInput(`${field} has no meaning for the EXPENSE method with lapseRates, since net reserves ignore lapses.`);
  }
}

/** Of the total future loss, lives being independent. A row's count stands for that many lives. */
export function lossStandardDeviation(priced: PricedBook, terms: ValuationTerms): number {
  checkOneLedger(terms, 'lossStandardDeviation');
  const { groups, policies } = priced.book;
  const amount = (per: Measure, j: number) => (per === 'policy' ? 1 : policies[per][j]);
  const variance = new Sum();
  priced.eachCell(terms, (cell) => {
    const [ledger] = cell.ledgers;
    for (const range of cell.sharingEngines()) {
      const engine = cell.engine(ledger, range, 'variance');
      const { times } = engine.timeline;
      const losses = unitLosses(engine, ledger);
      const pairs = losses.flatMap((a, k) => losses.slice(k).map((b) => ({ a, b, at: engine.covariances(a, b) })));
      for (let group = range.first; group < range.end; group++) {
        const duration = cell.duration(group);
        const k = stepAt(times, duration);
        const prospect = duration - times[k] > INSTANT ? engine.prospect(k, duration) : undefined;
        for (const { a, b, at } of pairs) {
          const covariance = (a === b ? 1 : 2) * (prospect ? prospect.covariance(a, b, at[k + 1]) : at[k]);
          for (let j = groups.starts[group]; j < groups.starts[group + 1]; j++) {
            variance.add(policies.count[j] * amount(a.per, j) * amount(b.per, j) * covariance);
          }
        }
      }
    }
  });
  return Math.sqrt(Math.max(0, finite('The variance', variance.value)));
}
