import { basisFor, INSTANT } from '../book/reference-basis';
import { termsOf } from '../book/reference-payments';
import { deathBenefitAt, reserveOf, rolledOn, rowsIn, shareInForce, sum } from './reference';

/** Capital from its definition: each row is valued afresh under each shock, in each later year. */

const STANDARD = {
  ...{ mortality: 0.15, longevity: 0.2, lapse: 0.5, massLapse: 0.4 },
  ...{ expenses: 0.1, inflation: 0.01, catastrophe: 0.0015 },
};
const RISKS = ['mortality', 'longevity', 'lapseUp', 'lapseDown', 'massLapse', 'expenses', 'catastrophe'];
export const CAPITAL_LINES = [...RISKS, 'lapse', 'diversification', 'total'];
/** More than any policy on the short tables can last. */
const YEARS = 16;

const positive = (x) => Math.max(0, x);

function risksOfOne(row, years, shocks) {
  const { policy } = row;
  const [basis, duration] = [rolledOn(row.basis, years), policy.duration + years];
  const { isAnnuity, lapsesEnd, coverEnd } = termsOf(policy);
  const reserve = reserveOf(row, basis, duration);
  const change = (shocked) => reserveOf(row, { ...basis, ...shocked }, duration) - reserve;
  const lapsing = (rateOf) => positive(change({ lapseRates: basis.lapseRates.map(rateOf) }));
  const dearer = 1 + shocks.expenses;
  const isIssued = duration > -INSTANT;
  const canLapse = isIssued && duration < lapsesEnd - INSTANT;
  const exposure = isIssued ? Math.min(1, coverEnd - duration) * (policy.secondLife && !isAnnuity ? 2 : 1) : 0;
  return {
    mortality: positive(change({ multiple: basis.multiple * (1 + shocks.mortality) })),
    longevity: positive(change({ multiple: basis.multiple * (1 - shocks.longevity) })),
    lapseUp: lapsing((w) => Math.min(1, w * (1 + shocks.lapse))),
    lapseDown: lapsing((w) => w - Math.min(shocks.lapse * w, 0.2)),
    massLapse: canLapse ? shocks.massLapse * positive(row.terms.surrenderAt(duration) - reserve) : 0,
    expenses: change({
      expense: (name, year) => dearer * basis.expense(name, year),
      perClaim: dearer * basis.perClaim,
      acquisition: dearer * basis.acquisition,
      inflation: basis.inflation + shocks.inflation,
    }),
    catastrophe: exposure && shocks.catastrophe * exposure * positive(deathBenefitAt(row, duration) - reserve),
  };
}

function capitalIn(rows, years, shocks) {
  const risks = Object.fromEntries(RISKS.map((risk) => [risk, 0]));
  for (const row of rows) {
    const duration = row.policy.duration + years;
    const hasEnded = duration > termsOf(row.policy).coverEnd - INSTANT;
    const count = row.count * (years === 0 ? 1 : hasEnded ? 0 : shareInForce(row, duration));
    if (count < 1e-14) continue;
    const own = risksOfOne(row, years, shocks);
    for (const risk of RISKS) risks[risk] += count * own[risk];
  }
  const lapse = Math.max(risks.lapseUp, risks.lapseDown, risks.massLapse);
  const five = [risks.mortality, risks.longevity, lapse, risks.expenses, risks.catastrophe];
  const [m, l, w, e, c] = five;
  const crossed = 0.25 * (-m * l + l * w + m * e + l * e + m * c + w * c + e * c) + 0.5 * w * e;
  const total = Math.sqrt(sum(five, (x) => x * x) + 2 * crossed);
  return { ...risks, lapse, total, diversification: total - sum(five) };
}

export function referenceCapital(policies, scenario, shocks = {}) {
  const rows = rowsIn(policies, scenario);
  const byYear = Array.from({ length: YEARS }, (_, years) => capitalIn(rows, years, { ...STANDARD, ...shocks }));
  const { v } = basisFor(undefined, { ...scenario.basis, segments: [] });
  return {
    ...byYear[0],
    projectedTotals: byYear.map(({ total }) => total),
    riskMargin: ({ costOfCapital, taper, taperFloor }) =>
      costOfCapital * sum(byYear.map(({ total }, t) => total * Math.max(taper ** t, taperFloor) * v(t + 1))),
  };
}
