import { inSegments } from '../actuarial/basis/changes';
import { stressed } from '../actuarial/basis/stress';
import { check } from '../actuarial/checks';
import { badInput } from '../actuarial/errors';
import { Policies, type PolicyRecord } from '../actuarial/portfolio/policies';
import { dated } from '../actuarial/scenarios/scenario';
import { listed } from '../actuarial/wording';
import type { Trace } from '../actuarial/year-end/trace';
import { defineBasis, type DefinedBasis } from './bases';
import { jobFor } from './book-jobs';
import type { BookValuation } from './book-valuation';
import { loadPortfolio, sharedPortfolio } from './portfolios';

export interface PolicyTrace extends Trace {
  /** From 1. */
  readonly row: number;
  readonly policy: PolicyRecord;
  readonly basis: DefinedBasis;
}

/** Undefined where the portfolio has no such policy. */
export async function policyTrace(
  { scope, request }: BookValuation,
  wanted: { number?: string; row?: number },
): Promise<PolicyTrace | undefined> {
  const { number } = wanted;
  if ((number === undefined) === (wanted.row === undefined))
    throw badInput('policy takes exactly one of number and row.');
  const portfolio = await loadPortfolio(scope, request.portfolio);
  const rows =
    number === undefined
      ? [check('row', wanted.row ?? 0, { min: 1, whole: true }) - 1]
      : await scope.run('rowsNumbered', [sharedPortfolio(scope, portfolio), number]);
  if (rows.length > 1) {
    throw badInput(
      `The number ${number ?? ''} is in rows ${listed(rows.map((each) => String(each + 1)))}: choose one with row.`,
    );
  }
  const row = rows.at(0);
  if (row === undefined || row >= portfolio.body.rowCount) return undefined;

  const policies = new Policies({ ...portfolio.body, chunks: portfolio.chunks });
  const trace = await scope.run('trace', [await jobFor(scope, request, 0.2), row]);
  if (!trace) {
    const why = request.only.length ? 'it is not in force, or not in this part of the book' : 'it is not in force';
    throw badInput(`${policies.describe(row)} has no reserve here: ${why}.`);
  }
  const { basis, valuationDate } = request.assumptions;
  const own = stressed(inSegments(dated(basis, valuationDate), trace.segments));
  return { ...trace, row: row + 1, policy: policies.at(row), basis: await defineBasis(scope, own) };
}
