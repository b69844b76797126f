import { badInput, GrauntError } from '../errors';
import type { Discount } from '../interest/discount';
import type { SurvivalModel } from '../mortality/life';
import type { CashFlow } from './cash-flow';
import type { Decrements } from './decrements';

/** What is asked of a present value decides how far an endless sum must be followed. */
export type Need = 'mean' | 'variance' | 'distribution';

/** The powers of the discounted amount whose expectation must have died away. */
const POWERS: Record<Need, readonly number[]> = { mean: [1], variance: [1, 2], distribution: [0] };

/** Terms below 1e-20 of the largest leave a tail under 1e-14, even where amounts grow by steps and are squared. */
const NEGLIGIBLE = 1e-20;
/** Lives left at the horizon get nothing, which would pass for spread in a value that is all but certain. */
const NEGLIGIBLE_SQUARE = 1e-34;
const MAX_HORIZON = 1_000_000;

/** All that a horizon needs to know of some flows. */
export interface Reach {
  readonly end: number;
  /** Of those that are paid although nobody is alive. */
  readonly certainEnd: number;
  /** From here on, only endless flows run, and they change by their growth alone. */
  readonly regularFrom: number;
  /** The fastest yearly growth of an endless flow. */
  readonly growth: number;
}

export function reachOf(flows: readonly CashFlow[]): Reach {
  const reach = { end: 0, certainEnd: 0, regularFrom: 0, growth: -1 };
  for (const { kind, start, end, amounts, inflation } of flows) {
    reach.end = Math.max(reach.end, end);
    if (kind === 'certain') reach.certainEnd = Math.max(reach.certainEnd, end);
    reach.regularFrom = Math.max(reach.regularFrom, end < Infinity ? end : start + amounts.byYear.length);
    const growth = amounts.growth + inflation + amounts.growth * inflation;
    if (end === Infinity) reach.growth = Math.max(reach.growth, growth);
  }
  return reach;
}

/** The reach of both sets of flows together. */
export function widerOf(a: Reach, b: Reach): Reach {
  if (a.end >= b.end && a.certainEnd >= b.certainEnd && a.regularFrom >= b.regularFrom && a.growth >= b.growth)
    return a;
  return {
    end: Math.max(a.end, b.end),
    certainEnd: Math.max(a.certainEnd, b.certainEnd),
    regularFrom: Math.max(a.regularFrom, b.regularFrom),
    growth: Math.max(a.growth, b.growth),
  };
}

/**
 * The time up to which flows must be followed for their value to be right at every time up to `through`.
 * On a table that is its end or theirs. A law has no end, so it is followed until what is left is negligible.
 */
export function horizon(
  { life, survivor }: Decrements,
  discount: Discount,
  reach: Reach,
  through: number,
  need: Need = 'mean',
): number {
  const end = Math.max(through, reach.end);
  const limitOf = (each: SurvivalModel) => {
    if (each.lifespan < Infinity || end < Infinity) return each.lifespan;
    const regularFrom = Math.ceil(Math.max(through, reach.regularFrom, discount.breaks.at(-1) ?? 0));
    return Math.max(...POWERS[need].map((power) => fadesBy(each, discount, reach.growth, regularFrom, power)));
  };
  const limit = Math.max(limitOf(life), survivor ? limitOf(survivor) : 0, through + 1);
  // The period of a death in the life's last moments still runs to its end.
  return Math.max(reach.certainEnd, Math.min(end, Math.ceil(limit - 1e-9)));
}

/** The first whole time after `from` at which ₜp·(vᵗ(1 + growth)ᵗ)^power has become negligible. */
function fadesBy(life: SurvivalModel, discount: Discount, growth: number, from: number, power: number): number {
  const yearlyWeight = (discount.factor(from, from + 1) * (1 + growth)) ** power;
  const negligible = power === 2 ? NEGLIGIBLE_SQUARE : NEGLIGIBLE;
  let size = 1;
  let peak = 1;
  let previous = Infinity;
  for (let time = from; time < MAX_HORIZON; time++) {
    const ratio = life.survival(time, time + 1) * yearlyWeight;
    size *= ratio;
    peak = Math.max(peak, size);
    if (size < negligible * peak) return time + 1;
    const stuck = ratio >= 1 - 1e-15 && ratio >= previous && time > from + 1000;
    if (stuck || size === Infinity) throw diverges(power);
    previous = ratio;
  }
  throw new GrauntError(
    'LIMIT_EXCEEDED',
    `The value has not converged within the limit of ${MAX_HORIZON} years, as mortality is so light: give a term.`,
  );
}

function diverges(power: number): GrauntError {
  if (power === 0) return badInput('Some lives never die on this basis, so the distribution diverges: give a term.');
  return badInput(
    `The ${power === 2 ? 'variance' : 'value'} diverges: mortality and interest do not outweigh the growth ` +
      'of the payments. Give a term, a higher interestRate or a lower growth.',
  );
}
