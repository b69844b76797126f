import { type IntervalKind, MAX_POINTS, type SurvivalPoint } from '../../actuarial/estimation/survival-curve';
import type { EstimatedCurve } from '../../services/estimates';
import { pageByIndex } from '../../store/paging';
import {
  Computed,
  ComputedOrNull,
  enumOf,
  Float,
  Int,
  NonNull,
  Nullable,
  OptionalParam,
  Param,
  Root,
  Type,
} from '../common/decorators';
import { AFTER, connectionOf, FIRST } from '../common/pages';
import { WARNINGS } from '../common/stored';
import { Level } from './inputs';

const IntervalKindEnum = enumOf<IntervalKind>('IntervalKind', 'How a confidence interval is formed.', {
  LINEAR: 'The estimate ± z·sd, clipped to the valid range.',
  LOG_TRANSFORMED: '(H/U, H·U) with U = exp(z·sd(H)/H), and for S their exponentials.',
});
export const Kind = () => Param('kind', IntervalKindEnum, 'How it is formed.', 'LOG_TRANSFORMED');

@Type('Interval', 'A confidence interval.')
export class IntervalType {
  @NonNull(Float, 'Its lower bound.') lower!: number;
  @NonNull(Float, 'Its upper bound.') upper!: number;
}

type Point = SurvivalPoint & { readonly countAtRisk?: () => Promise<number> };

@Type(
  'SurvivalPoint',
  'The estimate at one time. Variances and intervals are null where S is 0, and past the last exit.',
)
class SurvivalPointType {
  @NonNull(Float, 't') time!: number;
  @NonNull(Float, 'd: the deaths at exactly t.') deaths!: number;
  @NonNull(Float, 'Ŝ(t)') survival!: number;
  @Nullable(Float, "Var Ŝ = Ŝ²·Var Ĥ, which for Kaplan-Meier is Greenwood's.") survivalVariance?: number;
  @Nullable(Float, 'Ĥ(t) = −ln Ŝ(t); null where S is 0.') cumulativeHazard?: number;
  @Nullable(Float, "Var Ĥ: Σd/(r(r − d)) for Kaplan-Meier, and Klein's Σd(r − d)/r³ for Nelson-Aalen.")
  hazardVariance?: number;

  @Computed(Float, 'r: those with entry < t ≤ exit.')
  atRisk(@Root() point: Point) {
    return point.atRisk ?? point.countAtRisk?.();
  }

  @ComputedOrNull(IntervalType, 'For S(t).')
  survivalInterval(@Root() point: Point, @Level() level: number, @Kind() kind: IntervalKind) {
    return point.survivalInterval(level, kind);
  }

  @ComputedOrNull(IntervalType, 'For H(t).')
  hazardInterval(@Root() point: Point, @Level() level: number, @Kind() kind: IntervalKind) {
    return point.hazardInterval(level, kind);
  }
}

@Type('SurvivalColumns', 'Steps of a curve, as columns of equal length that a chart can draw.')
class SurvivalColumnsType {
  @NonNull([Float], 't, each a time of death.') times!: number[];
  @NonNull([Float], 'r') atRisk!: number[];
  @NonNull([Float], 'Ŝ(t)') survival!: number[];
  @NonNull([Float], "The lower bound of each point's interval; 0 where Ŝ is.") lower!: number[];
  @NonNull([Float], 'The upper bound; 0 where Ŝ is.') upper!: number[];
}

@Type('SurvivalCurve', 'Ŝ, an estimate of survival, which steps down at each death.')
export class SurvivalCurveType {
  @Computed(connectionOf('SurvivalPoint', SurvivalPointType), 'A point for each time of death.')
  steps(
    @Root() { curve }: EstimatedCurve,
    @Param('first', Int, FIRST, 1000) first: number,
    @OptionalParam('after', String, AFTER) after?: string,
  ) {
    return pageByIndex(curve.length, { first, after }, (k) => curve.step(k));
  }

  @Computed(SurvivalPointType, 'Ŝ(t). Past the last exit t*, it is Ŝ(t*)^((t − from)/(t* − from)).')
  at(@Root() { curve, atRisk }: EstimatedCurve, @Param('time', Float, 't') time: number): Point {
    return Object.assign(curve.at(time), { countAtRisk: () => atRisk(time) });
  }

  @ComputedOrNull(Float, 'The first time at which Ŝ ≤ 1 − p; null if the observations do not go that far.')
  quantile(
    @Root() { curve }: EstimatedCurve,
    @Param('probability', Float, 'p: 0.5 gives the median.') probability: number,
  ) {
    return curve.quantile(probability);
  }

  @ComputedOrNull(IntervalType, 'Where the log-transformed band crosses 1 − p; null if either side never does.')
  quantileInterval(
    @Root() { scanned }: EstimatedCurve,
    @Param('probability', Float, 'p: 0.5 gives the median.') probability: number,
    @Level() level: number,
  ) {
    return scanned().quantileInterval(probability, level);
  }

  @Computed(Float, '∫Ŝ from `from`, or else 0, to `to`: the mean time lived between them.')
  restrictedMean(
    @Root() { scanned }: EstimatedCurve,
    @Param('to', Float, 'Past the last exit, Ŝ is as `at` continues it.') to: number,
  ) {
    return scanned().restrictedMean(to);
  }

  @Computed(SurvivalColumnsType, 'Ŝ with its band, thinned evenly along the curve. The first and last steps are kept.')
  columns(
    @Root() { curve }: EstimatedCurve,
    @Param('points', Int, `The most steps to give, from 2 to ${MAX_POINTS}.`, 500) points: number,
    @Level() level: number,
    @Kind() kind: IntervalKind,
  ) {
    return curve.columns(points, level, kind);
  }

  @Computed([String], WARNINGS)
  warnings(@Root() { curve }: EstimatedCurve) {
    return curve.warnings;
  }
}
