import { finite } from '../checks';
import { Engine } from '../engine/engine';
import { stepAt } from '../engine/grid';
import { Timeline } from '../engine/outcomes';
import { Interest } from '../interest/interest';
import { sequence } from '../numerics/arrays';
import type { Account } from './account';
import { type Entry, lossFlows } from './ledger';

/**
 * Expected amounts for a life in force at the year's start:
 * opening + premiums − expenses + interest − survivalBenefits − surrenders − costOfInsurance = closing.
 */
export interface PolicyYear {
  readonly year: number;
  readonly opening: number;
  readonly premiums: number;
  readonly expenses: number;
  readonly interest: number;
  readonly survivalBenefits: number;
  /** Surrender values paid, less the reserves released. */
  readonly surrenders: number;
  /** Death outgo, less the reserves released. */
  readonly costOfInsurance: number;
  readonly closing: number;
}

const AMOUNTS = [
  'opening',
  'premiums',
  'expenses',
  'interest',
  'survivalBenefits',
  'surrenders',
  'costOfInsurance',
  'closing',
] as const;

/** The accounts' schedules, added up. */
export function schedule(accounts: readonly Account[], years: number): PolicyYear[] {
  const [first, ...others] = accounts.map((account) => scheduleOf(account, years));
  return first.map((row, k) => {
    for (const name of AMOUNTS) {
      row[name] = finite(
        name,
        others.reduce((total, other) => total + other[k][name], row[name]),
      );
    }
    return row;
  });
}

/** Interest is what discounting takes off each step's amounts, so the identity holds only if the reserves are right. */
function scheduleOf(account: Account, years: number) {
  const engine = account.engine(years);
  const { times, v } = engine.timeline;
  const undiscounted = new Engine(account.setting, new Timeline(times, Interest.ZERO));
  const flowsWhere = (holds: (entry: Entry) => boolean) => lossFlows(account.entries.filter(holds), account.size);
  const amountsWhere = (holds: (entry: Entry) => boolean) => undiscounted.outcomes(flowsWhere(holds));
  const isPaidOnSurvival = ({ flow }: Entry) => flow.kind === 'survival' || flow.kind === 'single';

  const all = engine.solve(account.flows);
  const allAmounts = undiscounted.outcomes(account.flows);
  const premiums = amountsWhere((entry) => entry.role === 'premiums');
  const expenses = amountsWhere((entry) => entry.role === 'expenses' && isPaidOnSurvival(entry));
  const claims = amountsWhere(({ flow }) => flow.kind === 'death' || flow.kind === 'refund');
  const annuity = amountsWhere((entry) => entry.role === 'benefits' && isPaidOnSurvival(entry));
  const guaranteed = flowsWhere(({ flow }) => flow.kind === 'certain');
  const guarantee = { discounted: engine.solve(guaranteed), amounts: undiscounted.solve(guaranteed) };
  const guaranteedFrom = guaranteed.at(0)?.flow.start ?? Infinity;
  const guaranteeAsAnnuity = undiscounted.outcomes(
    guaranteed.map(({ flow, weight }) => ({ flow: { ...flow, kind: 'survival' }, weight })),
  );
  const reserves = account.reserves(sequence(0, years));

  return sequence(1, years).map((year) => {
    const [first, end] = [stepAt(times, year - 1), stepAt(times, year)];
    const expected = (amounts: typeof allAmounts) => undiscounted.partial(amounts, first, end).apv;
    let [inForce, interest, lapsing] = [1, 0, 0];
    for (let k = first; k < end; k++) {
      const onPayments = undiscounted.stepMean(allAmounts, k) - engine.stepMean(all.outcomes, k);
      interest += inForce * (onPayments + (1 - v[k]) * engine.stays(k) * all.values[k + 1]);
      lapsing = inForce * engine.p[k] * engine.lapses[k];
      inForce *= engine.stays(k);
    }
    const dying = account.setting.life.mortality(year - 1, year);
    const closing = inForce + lapsing > 0 ? reserves[year] : 0;
    // Death within a guarantee costs the payments still to come, with those of later years valued at this year's end.
    const laterDiscount =
      year > guaranteedFrom ? dying * (guarantee.amounts.values[end] - guarantee.discounted.values[end]) : 0;
    const guaranteeOnDeath = expected(guarantee.amounts.outcomes) - expected(guaranteeAsAnnuity) - laterDiscount;
    return {
      year,
      opening: reserves[year - 1],
      premiums: -expected(premiums),
      expenses: expected(expenses),
      interest: interest - laterDiscount,
      survivalBenefits: expected(annuity) + expected(guaranteeAsAnnuity),
      surrenders: lapsing * ((allAmounts.lapsed?.[end - 1] ?? 0) - closing),
      costOfInsurance: expected(claims) + guaranteeOnDeath - dying * closing,
      closing,
    };
  });
}
