import { stressed } from '../actuarial/basis/stress';
import { totals } from '../actuarial/book/totals';
import { within } from '../actuarial/errors';
import { type CurveSetData, curvesOf } from '../actuarial/interest/curve-set';
import { YieldCurve, type YieldCurveSpec } from '../actuarial/interest/yield-curve';
import { type NetPayments, netPayments, presentValue } from '../actuarial/runs/curve-runs';
import { variationsBetween, type VariationsSpec } from '../actuarial/runs/variations';
import { termed, type ValuationJob } from './valuation-job';

/** A run's curve, after the scenario's own stress. */
function curveIn({ assumptions }: ValuationJob, yieldCurve: YieldCurveSpec, index: number): YieldCurve {
  const basis = stressed({ stress: assumptions.basis.stress, yieldCurve });
  return within(`Variation ${index}`, () => YieldCurve.of(basis.yieldCurve));
}

export const RUN_TASKS = {
  /** The payments that every curve of a set discounts. */
  netPayments: (job: ValuationJob, set: CurveSetData) => {
    const curveAt = curvesOf(set);
    function* curves() {
      for (let index = 0; index < set.rowCount; index++) yield curveIn(job, curveAt(index), index);
    }
    return netPayments(termed(job, { yieldCurve: curveAt(0) }), curves());
  },
  variationReserves: (
    job: ValuationJob,
    spec: VariationsSpec,
    curves: CurveSetData | undefined,
    { first, end }: { first: number; end: number },
    payments: readonly NetPayments[] | undefined,
  ) =>
    Float64Array.from(variationsBetween(spec, curves, first, end), (variation) => {
      const { yieldCurve, index } = variation;
      if (payments && yieldCurve) return presentValue(payments, curveIn(job, yieldCurve, index));
      return within(`Variation ${index}`, () => totals(termed(job, variation)).reserve);
    }),
};
