import {
  credibility,
  type Experience,
  experienceInterval,
  STANDARD_CREDIBILITY,
  type Weight,
} from '../../actuarial/estimation/experience';
import { Computed, ComputedOrNull, enumOf, Float, NonNull, Nullable, Param, Root, Type } from '../common/decorators';
import { IntervalType } from './curve';

export const WeightEnum = enumOf<Weight>('Weight', 'What each policy counts for.', {
  COUNT: 'One.',
  AMOUNT: 'Its `amount`.',
});

export const TOLERANCE = 'How near the truth fully credible experience is, as a share of it.';
export const LEVEL = 'The probability that it is that near.';

@Type('Experience', 'What was observed of the policies that share some levels. By amount, every figure is weighted.')
export class ExperienceType implements Partial<Experience> {
  @NonNull([String], 'In the order of `by`.') levels!: string[];
  @NonNull(Float, 'The exits that are counted.') actual!: number;
  @NonNull(Float, 'The years observed. A day is 1 over the days in its policy year.') centralExposure!: number;
  @NonNull(Float, 'That, and for each counted exit the rest of its policy year.') initialExposure!: number;
  @Nullable(Float, '`actual` / `initialExposure`; null without exposure.') rate!: number | null;
  @Nullable(
    Float,
    'For deaths, ∫μ over the time observed; for another exit, `initialExposure` times the lapse rate. Null without a basis.',
  )
  expected!: number | null;
  @Nullable(Float, '`actual` / `expected`; null where nothing is expected.') ratio!: number | null;

  @ComputedOrNull(IntervalType, 'The exact Poisson interval of `ratio`. By amount it is wider, and null without exits.')
  ratioInterval(@Root() row: Experience, @Param('level', Float, 'The confidence level.', 0.95) level: number) {
    return experienceInterval(row, level);
  }

  @Computed(Float, 'Z, by limited fluctuation: 1,082 exits are fully credible at the defaults.')
  credibility(
    @Root() row: Experience,
    @Param('tolerance', Float, TOLERANCE, STANDARD_CREDIBILITY.tolerance) tolerance: number,
    @Param('level', Float, LEVEL, STANDARD_CREDIBILITY.level) level: number,
  ) {
    return credibility(row, { tolerance, level });
  }
}
