import { check, finite, MAX_AGE } from '../checks';
import { byPeriod, type MonthlyCashFlows } from '../contracts/statement';
import { INSTANT } from '../time';
import { BookValuer, type TermedBook } from './book-valuer';
import { Widowhood } from './widowhood';
import { YearlyReserves } from './yearly-reserves';

/** Expected and undiscounted. `policyCount` and `reserve` are for the policies in force at the year's end. */
export interface ProjectionYear {
  readonly year: number;
  readonly policyCount: number;
  readonly premiums: number;
  readonly benefits: number;
  readonly expenses: number;
  readonly reserve: number;
}

export function checkYears(years: number | undefined): number | undefined {
  return years === undefined ? undefined : check('years', years, { min: 0, max: MAX_AGE, whole: true });
}

/** The yearly cash flows, with `reservesInForce` for their reserves. By default it runs until nothing is left. */
export function projection(flows: MonthlyCashFlows, reserves: Float64Array, years?: number): ProjectionYear[] {
  const yearly = byPeriod(flows, 'YEAR', years);
  return yearly.ends.map((year, k) => ({
    year,
    policyCount: yearly.policyCount[k],
    premiums: yearly.premiums[k],
    benefits: yearly.deathBenefits[k] + yearly.maturities[k] + yearly.annuities[k] + yearly.surrenders[k],
    expenses: yearly.expenses[k] + yearly.commission[k],
    reserve: finite('The projection', reserves[k]),
  }));
}

/**
 * At the end of each year, the reserves of the policies then in force, each with any floor. That leaves out what is
 * owed for the dead. A policy that matures then has been paid, and one not yet issued has no reserve.
 */
export function reservesInForce(book: TermedBook, years = MAX_AGE): Float64Array {
  const reserves = new Float64Array(MAX_AGE);
  const floor = book.floorAtZero ? 0 : -Infinity;
  const widowhood = new Widowhood();
  const yearly = new YearlyReserves();
  new BookValuer(book, { isLinear: !book.floorAtZero, ahead: 'listed' }).each((policy) => {
    const { duration, count, values } = policy;
    const last = Math.max(0, Math.min(years, yearsInForce(policy)));
    const hasSurvivor = values[0].decrements.survivor !== undefined;
    if (!hasSurvivor) yearly.fill(policy, last, false);
    for (let year = last; year >= 1 && duration + year > INSTANT; year--) {
      if (!hasSurvivor && !Number.isNaN(yearly.reserves[year])) {
        reserves[year - 1] += count * yearly.inForce[year] * Math.max(floor, yearly.reserves[year]);
        continue;
      }
      const { inForce, firstDied, secondAlive } = values[0].chances(duration, duration + year);
      const add = (chance: number, reserve: () => number) => {
        if (chance > 0) reserves[year - 1] += count * chance * Math.max(floor, reserve());
      };
      if (!hasSurvivor) {
        add(inForce, () => policy.reserve(year, policy.size, false));
        continue;
      }
      // A first death before vesting also brings the survivor the years of the guarantee.
      const vesting = Math.min(duration + year, Math.max(duration, policy.product.accrualEnd));
      const diedEarly = values[0].chances(duration, vesting).firstDied;
      add(inForce * secondAlive, () => policy.reserve(year, policy.size, false));
      add(inForce * (1 - secondAlive), () => widowhood.firstAlone(policy, year, false));
      add(diedEarly * secondAlive, () => widowhood.secondAlone(policy, year, false, true));
      add((firstDied - diedEarly) * secondAlive, () => widowhood.secondAlone(policy, year, false, false));
    }
  });
  return reserves;
}

/** The most whole years after which a policy can still be in force, as far as a statement lists it. */
export function yearsInForce({ product, span, duration }: BookValuer): number {
  const beforeCoverEnds = Math.ceil(product.coverEnd - duration - INSTANT) - 1;
  return Math.min(MAX_AGE, beforeCoverEnds, Math.floor(span.through - duration + INSTANT));
}
