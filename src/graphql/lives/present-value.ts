import { Benefit } from '../../actuarial/lives/benefit';
import type { DistributionColumns } from '../../actuarial/values/distribution';
import type { Pool, PresentValue } from '../../actuarial/values/present-value';
import type { Scope } from '../../services/scope';
import { Computed, Ctx, Float, Int, Interface, NonNull, Param, Root, Type } from '../common/decorators';

const Value = () => Param('value', Float, 'An amount of present value.');
const Probability = () => Param('probability', Float, 'p, from 0 to 1.');

@Type('Pool', 'S, the sum of independent present values, by the normal approximation.')
class PoolType {
  @NonNull(Float, 'E[S]') mean!: number;
  @NonNull(Float, 'Var S') variance!: number;

  @Computed(Float, 'Pr(S ≤ value)')
  cdf(@Root() pool: Pool, @Value() value: number) {
    return pool.cdf(value);
  }

  @Computed(Float, 'E[S] + z(p)·√Var S: the fund that suffices with probability p.')
  quantile(@Root() pool: Pool, @Probability() probability: number) {
    return pool.quantile(probability);
  }
}

@Type('Distribution', 'The distribution of a present value, as columns of equal length.')
class DistributionType implements DistributionColumns {
  @NonNull(Boolean, 'Whether `values` are all that can occur. Otherwise they are evenly spaced.') discrete!: boolean;
  @NonNull([Float], 'Present values, ascending.') values!: number[];
  @NonNull([Float], 'Pr(previous value < PV ≤ value)') probabilities!: number[];
  @NonNull([Float], 'Pr(PV ≤ value)') cumulative!: number[];
}

@Interface('PresentValue', 'A present value, PV, as a random variable. All but `pool` is exact for the survival model.')
export class PresentValueType {
  @NonNull(Float, 'E[PV²]; for an insurance of 1, ²A.') secondMoment!: number;
  @NonNull(Float, 'Var PV') variance!: number;
  @NonNull(Float, '√Var PV') standardDeviation!: number;

  @Computed(Float, 'E[PV], the actuarial present value: A for an insurance, ä for an annuity, and ₜV for a loss.')
  apv(@Root() value: PresentValue, @Ctx() scope: Scope) {
    if (!(value instanceof Benefit && value.commutationKey)) return value.apv;
    return scope.loaders.commutation.load(value.commutationKey).then((columns) => value.apvFrom(columns));
  }

  @Computed(Float, 'Pr(PV ≤ value)')
  cdf(@Root() presentValue: PresentValue, @Value() value: number) {
    return presentValue.cdf(value);
  }

  @Computed(Float, 'The least value whose cdf reaches p.')
  quantile(@Root() value: PresentValue, @Probability() probability: number) {
    return value.quantile(probability);
  }

  @Computed(DistributionType, 'The distribution of PV, as a chart draws it.')
  distribution(
    @Root() value: PresentValue,
    @Param('points', Int, 'The most values to give, from 2 to 10000.', 200) points: number,
  ) {
    return value.distribution(points);
  }

  @Computed(PoolType, 'S, the sum over independent lives, by the normal approximation.')
  pool(@Root() value: PresentValue, @Param('size', Int, 'n, the number of lives.') size: number) {
    return value.pool(size);
  }
}
