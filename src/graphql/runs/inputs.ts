import { type DrawsSpec, type GridSpec, MAX_VARIATIONS, type VariationsSpec } from '../../actuarial/runs/variations';
import { Float, ID, Input, Int, NonNull, Nullable, TypeAndInput } from '../common/decorators';

export const GRID = 'Every pair of a shift and a level. Levels vary fastest.';
export const CURVE_SET = "Each curve of a stored set, in place of the scenario's interest.";
export const DRAWS = 'Seeded random draws of a normal shift and an independent lognormal level.';

@TypeAndInput('ShockGrid', GRID)
export class ShockGrid implements GridSpec {
  @NonNull([Float], 'Each is added to i, or to every spot rate: 0.01 is one point.', [0]) interestShifts!: number[];
  @NonNull([Float], 'Each multiplies every q: 1.1 is 10% more.', [1]) mortalityLevels!: number[];
}

@TypeAndInput('RandomDraws', DRAWS)
export class RandomDraws implements DrawsSpec {
  @NonNull(Int, `n, at most ${MAX_VARIATIONS}.`) count!: number;
  @NonNull(Int, 'The same seed gives the same variations, on any number of workers.') seed!: number;
  @NonNull(Float, 'The mean of the shift to i, or to every spot rate.', 0) interestShiftMean!: number;
  @NonNull(Float, "The shift's standard deviation, at most 0.1.", 0) interestShiftDeviation!: number;
  @NonNull(Float, 'The mean of the multiple of every q.', 1) mortalityLevelMean!: number;
  @NonNull(Float, "The multiple's own standard deviation, and not its logarithm's.", 0)
  mortalityLevelDeviation!: number;
}

@Input('VariationsInput', 'Exactly one way to vary the valuation basis. No gross premium is repriced.')
export class VariationsInput implements VariationsSpec {
  @Nullable(ShockGrid, GRID) grid?: ShockGrid;
  @Nullable(ID, CURVE_SET) curveSet?: string;
  @Nullable(RandomDraws, DRAWS) draws?: RandomDraws;
}
