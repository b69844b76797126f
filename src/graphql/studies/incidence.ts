import type { CumulativeIncidence, ExitIncidence } from '../../actuarial/estimation/cumulative-incidence';
import { type IntervalKind, MAX_POINTS } from '../../actuarial/estimation/survival-curve';
import type { TimeScale } from '../../actuarial/estimation/time-scale';
import type { Scope } from '../../services/scope';
import { Computed, ComputedOrNull, Ctx, enumOf, Float, Int, NonNull, Param, Root, Type } from '../common/decorators';
import { WARNINGS } from '../common/stored';
import { IntervalType, Kind } from './curve';
import { Level } from './inputs';

const TimeScaleEnum = enumOf<TimeScale>('TimeScale', 'What the times of an estimate measure.', {
  AGE: 'Age, or whatever the entries and exits of a study of lives measure.',
  DURATION: 'Years since issue. Only a census has it.',
});
export const Scale = () => Param('timeScale', TimeScaleEnum, 'What t measures.', 'AGE');

const EXIT = 'Its name.';
const INCIDENCE = 'F̂(t) = Σ Ŝ(s−)·d/r over the times s ≤ t, where d leave by this exit.';
const REMAINING = 'Ŝ(t): the chance of having left by no exit.';
const IN_ORDER = "In the order of the study's exits.";

@Type('ExitIncidence', 'The chance of having left by one exit, by some time.')
class ExitIncidenceType {
  @NonNull(String, EXIT) exit!: string;
  @NonNull(Float, INCIDENCE) incidence!: number;
  @NonNull(Float, 'Var F̂, by the infinitesimal jackknife.') variance!: number;

  @Computed(IntervalType, 'For F(t), formed as that of a survival probability is.')
  interval(@Root() value: ExitIncidence, @Level() level: number, @Kind() kind: IntervalKind) {
    return value.interval(level, kind);
  }
}

@Type('IncidencePoint', 'The incidence of each exit at one time.')
class IncidencePointType {
  @NonNull(Float, 't') time!: number;
  @NonNull(Float, REMAINING) remaining!: number;
  @NonNull([ExitIncidenceType], IN_ORDER) exits!: ExitIncidence[];
}

@Type('ExitIncidenceColumns', "One exit's incidence at each of the times.")
class ExitIncidenceColumnsType {
  @NonNull(String, EXIT) exit!: string;
  @NonNull([Float], INCIDENCE) incidence!: number[];
  @NonNull([Float], "The lower bound of each point's interval.") lower!: number[];
  @NonNull([Float], 'The upper bound.') upper!: number[];
}

@Type('IncidenceColumns', 'Steps of the incidences, as columns of equal length that a chart can draw.')
class IncidenceColumnsType {
  @NonNull([Float], 't, each a time of some exit.') times!: number[];
  @NonNull([Float], 'r') atRisk!: number[];
  @NonNull([Float], REMAINING) remaining!: number[];
  @NonNull([ExitIncidenceColumnsType], IN_ORDER) exits!: unknown[];
}

@Type('CumulativeIncidence', "Aalen and Johansen's estimate of the chance of each exit, where they compete.")
export class CumulativeIncidenceType {
  @NonNull([String], "The study's exits.") exits!: string[];
  @NonNull([String], WARNINGS) warnings!: string[];

  @ComputedOrNull(IncidencePointType, 'Null past the last time observed, unless every life had left by then.')
  at(@Root() incidence: CumulativeIncidence, @Param('time', Float, 't') time: number) {
    return incidence.at(time);
  }

  @Computed(IncidenceColumnsType, 'Each F̂ with its band, thinned evenly along Ŝ. The first and last steps are kept.')
  columns(
    @Root() incidence: CumulativeIncidence,
    @Ctx() scope: Scope,
    @Param('points', Int, `The most steps to give, from 2 to ${MAX_POINTS}.`, 500) points: number,
    @Level() level: number,
    @Kind() kind: IntervalKind,
  ) {
    const columns = incidence.columns(points, level, kind);
    scope.budget.charge((columns.times.length * columns.exits.length) / 1000);
    return columns;
  }
}
