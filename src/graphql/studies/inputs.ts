import type { AgeSpan } from '../../actuarial/estimation/observed';
import type { GraduationScale, GraduationSpec } from '../../actuarial/estimation/graduation';
import type { FittedLaw } from '../../actuarial/estimation/law-search';
import type { ObservationInput as Observation } from '../../services/studies';
import { ArgsType, enumOf, Float, Input, Int, NonNull, Nullable, Param } from '../common/decorators';
import { FactorLevelInput } from '../common/factors';

@Input('ObservationInput', 'A life observed from `entry` to `exit`, both ages or both times.')
export class ObservationInput implements Observation {
  @NonNull(Float, 'When observation began.', 0) entry!: number;
  @NonNull(Float, 'When it ended.') exit!: number;
  @NonNull(Boolean, 'Whether it ended in death; otherwise the life is censored.') died!: boolean;
  @NonNull(Float, 'How many such lives this stands for.', 1) count!: number;
  @Nullable([FactorLevelInput], "What a stored study's lives can be chosen and grouped by.")
  factors?: FactorLevelInput[];
}

export const FittedLawEnum = enumOf<FittedLaw>('FittedLaw', 'A law that can be fitted.', {
  GOMPERTZ: 'μ = b·cˣ',
  MAKEHAM: 'μ = a + b·cˣ, with a ≥ 0.',
});

const GraduationScaleEnum = enumOf<GraduationScale>('GraduationScale', 'What a graduation smooths.', {
  LOG_FORCE: 'ln μ: it maximises Σ(d·ln μ − Eᶜ·μ) − ½λ·Σ(Δᶻ ln μ)². Rates stay within 0 and 1.',
  Q: 'q, in the classical form: it minimises Σw·(q − q̂)² + λ·Σ(Δᶻq)², with w = Eᶜ over its mean.',
});

@Input('GraduationInput', 'A Whittaker-Henderson graduation.')
export class GraduationInput implements GraduationSpec {
  @NonNull(Float, 'λ, the weight of smoothness against fit.', 1000) smoothing!: number;
  @NonNull(Int, 'z, the order of the differences, from 1 to 4.', 2) order!: number;
  @NonNull(GraduationScaleEnum, 'What is smoothed.', 'LOG_FORCE') scale!: GraduationScale;
}

@ArgsType()
export class AgeSpanArgs implements AgeSpan {
  @Nullable(Int, 'The first age; by default the youngest observed. Age x covers (x, x + 1].') fromAge?: number;
  @Nullable(Int, 'The last age; by default the oldest observed.') toAge?: number;
}

export const Observations = () => Param('observations', [ObservationInput], 'The lives.');
export const Level = () => Param('level', Float, 'The confidence, between 0 and 1.', 0.95);
