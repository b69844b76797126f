import { badInput, GrauntError } from '../errors';
import type { Discount } from '../interest/discount';
import type { SurvivalModel } from '../mortality/life';
import type { CashFlow } from './cash-flows';

/** What is asked of a present value decides how far an endless sum must be followed. */
export type Need = 'mean' | 'variance' | 'distribution';

/** The powers of the discounted amount whose expectation must have died away. */
const POWERS: Record<Need, readonly number[]> = { mean: [1], variance: [1, 2], distribution: [0] };

/** Terms below 1e-20 of the largest leave a tail under 1e-14, even where amounts grow by steps and are squared. */
const NEGLIGIBLE = 1e-20;
/** Lives left at the horizon get nothing, which would pass for spread in a value that is all but certain. */
const NEGLIGIBLE_SQUARE = 1e-34;
const MAX_HORIZON = 1_000_000;

/**
 * The time up to which flows must be followed for their value to be right at every time up to `through`.
 * On a table that is its end or theirs. A law has no end, so it is followed until what is left is negligible.
 */
export function horizon(
  life: SurvivalModel,
  discount: Discount,
  flows: readonly CashFlow[],
  through: number,
  need: Need,
): number {
  let end = through;
  let certainEnd = 0;
  let regularFrom = Math.max(through, discount.breaks.at(-1) ?? 0);
  let growth = -1;
  for (const flow of flows) {
    end = Math.max(end, flow.end);
    if (flow.kind === 'certain') certainEnd = Math.max(certainEnd, flow.end);
    if (flow.end < Infinity) regularFrom = Math.max(regularFrom, flow.end);
    else if (flow.kind !== 'lapse') regularFrom = Math.max(regularFrom, flow.start + flow.amounts.byYear.length);
    if (flow.end === Infinity) growth = Math.max(growth, flow.amounts.growth);
  }
  let limit = life.lifespan;
  if (limit === Infinity && end === Infinity) {
    limit = Math.max(...POWERS[need].map((power) => fadesBy(life, discount, growth, Math.ceil(regularFrom), power)));
  }
  // The period of a death in the life's last moments still runs to its end.
  return Math.max(certainEnd, Math.min(end, Math.ceil(Math.max(limit, through + 1) - 1e-9)));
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
