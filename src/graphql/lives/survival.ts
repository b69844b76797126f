import type { Lifetime } from '../../actuarial/lives/lifetime';
import type { Moments } from '../../actuarial/values/present-value';
import {
  Computed,
  ComputedOrNull,
  Float,
  Int,
  Interface,
  NonNull,
  OptionalParam,
  Param,
  Root,
  Type,
} from '../common/decorators';

@Type('Moments', 'The first two moments of a random variable X.')
export class MomentsType implements Moments {
  @NonNull(Float, 'E[X]') mean!: number;
  @NonNull(Float, 'E[X²]') secondMoment!: number;
  @NonNull(Float, 'Var X') variance!: number;
  @NonNull(Float, '√Var X') standardDeviation!: number;
}

const After = () => Param('after', Float, 't, in years from now.', 0);

@Interface('Survival', 'The future lifetime of a life aged x.')
export class Survival {
  @NonNull(Float, 'x') age!: number;

  @Computed(Float, 'ₜpₓ, the probability of being alive after t years.')
  survival(@Root() life: Lifetime, @Param('years', Float, 't', 1) years: number) {
    return life.survival(years);
  }

  @Computed(Float, 'ᵤ|ₜqₓ, the probability of surviving u years and dying in the next t.')
  mortality(
    @Root() life: Lifetime,
    @Param('years', Float, 't', 1) years: number,
    @Param('deferral', Float, 'u', 0) deferral: number,
  ) {
    return life.mortality(years, deferral);
  }

  @ComputedOrNull(
    Float,
    'μₓ₊ₜ, the force of mortality; at a whole age its right-hand limit. Null where it is infinite.',
  )
  force(@Root() life: Lifetime, @After() after: number) {
    return life.force(after);
  }

  @Computed(Float, 'ₜpₓ·μₓ₊ₜ, the density of the future lifetime.')
  density(@Root() life: Lifetime, @After() after: number) {
    return life.density(after);
  }

  @ComputedOrNull(Float, 'H(t) = −ln ₜpₓ. Null where it is infinite.')
  cumulativeHazard(@Root() life: Lifetime, @Param('years', Float, 't') years: number) {
    return life.cumulativeHazard(years);
  }

  @Computed(MomentsType, 'Tₓ, or min(Tₓ, n): the complete future lifetime, whose mean is e̊ₓ.')
  futureLifetime(@Root() life: Lifetime, @OptionalParam('term', Float, 'n, in years.') term?: number) {
    return life.futureLifetime(term);
  }

  @Computed(MomentsType, 'Kₓ, or min(Kₓ, n): the whole years still to be lived, whose mean is eₓ.')
  curtateLifetime(@Root() life: Lifetime, @OptionalParam('term', Int, 'n, in years.') term?: number) {
    return life.curtateLifetime(term);
  }
}

@Type('Lifetime', 'A life on a table alone.', Survival)
export class LifetimeType extends Survival {}
