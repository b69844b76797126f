import type { BasisDefinition } from '../basis/spec';
import { MULTIPLE, SHIFT, type Shock } from '../basis/stress';
import { check, checkRate, POSITIVE, SHARE } from '../checks';
import { badInput, GrauntError } from '../errors';
import { type CurveSetData, curvesOf } from '../interest/curve-set';
import { normalQuantile } from '../numerics/distributions';
import { uniformDraws } from '../numerics/random';

export const MAX_VARIATIONS = 100_000;

/** Every pair of the two. Levels vary fastest. */
export interface GridSpec {
  readonly interestShifts: readonly number[];
  readonly mortalityLevels: readonly number[];
}

/** The shift is normal and the level lognormal, each with this mean and standard deviation. They are independent. */
export interface DrawsSpec {
  readonly count: number;
  readonly seed: number;
  readonly interestShiftMean: number;
  readonly interestShiftDeviation: number;
  readonly mortalityLevelMean: number;
  readonly mortalityLevelDeviation: number;
}

/** Exactly one. */
export interface VariationsSpec {
  readonly grid?: GridSpec;
  /** The id of a stored set of curves. */
  readonly curveSet?: string;
  readonly draws?: DrawsSpec;
}

export interface Variation extends Shock {
  /** From 0. */
  readonly index: number;
  readonly interestShift: number;
  readonly mortalityLevel: number;
  readonly curveName?: string;
}

/** Checks the spec, and gives its number of variations. */
export function countVariations({ grid, curveSet, draws }: VariationsSpec, curves?: CurveSetData): number {
  if ([grid, curveSet, draws].filter((given) => given !== undefined).length !== 1) {
    throw badInput('variations takes exactly one of grid, curveSet and draws.');
  }
  const count = grid ? countGrid(grid) : draws ? countDraws(draws) : (curves?.rowCount ?? 0);
  if (count > MAX_VARIATIONS)
    throw new GrauntError('LIMIT_EXCEEDED', `A run has at most ${MAX_VARIATIONS} variations, not ${count}.`);
  return count;
}

/** Those from `first` to before `end`. Each depends on its index alone, so it does not matter who values which. */
export function variationsBetween(
  { grid, draws }: VariationsSpec,
  curves: CurveSetData | undefined,
  first: number,
  end: number,
): Variation[] {
  const at = grid ? onGrid(grid) : draws ? drawn(draws, first) : onCurves(curves);
  return Array.from({ length: end - first }, (_, k) => ({
    index: first + k,
    interestShift: 0,
    mortalityLevel: 1,
    ...at(first + k),
  }));
}

/** The basis with the variation made a part of it. */
export function varied(
  basis: BasisDefinition,
  { interestShift, mortalityLevel, yieldCurve }: Variation,
): BasisDefinition {
  const { stress, segments } = basis;
  // Each policy gets the curve, whatever its segments say of interest.
  const onCurve = yieldCurve && {
    interestRate: undefined,
    yieldCurve,
    segments: segments?.map((segment) => ({
      ...segment,
      basis: { ...segment.basis, interestRate: undefined, yieldCurve: segment.replace ? yieldCurve : undefined },
    })),
  };
  return {
    ...basis,
    ...onCurve,
    stress: {
      ...stress,
      interestShift: (stress?.interestShift ?? 0) + interestShift,
      mortalityLevel: (stress?.mortalityLevel ?? 1) * mortalityLevel,
    },
  };
}

function countGrid({ interestShifts, mortalityLevels }: GridSpec): number {
  if (!interestShifts.length || !mortalityLevels.length) throw badInput('grid needs at least one shift and one level.');
  interestShifts.forEach((shift, k) => checkRate(`grid.interestShifts[${k}]`, shift, SHIFT));
  mortalityLevels.forEach((level, k) => checkRate(`grid.mortalityLevels[${k}]`, level, MULTIPLE));
  return interestShifts.length * mortalityLevels.length;
}

function countDraws(draws: DrawsSpec): number {
  check('draws.seed', draws.seed, { min: 0, max: 2 ** 31 - 1, whole: true });
  checkRate('draws.interestShiftMean', draws.interestShiftMean, SHIFT);
  checkRate('draws.interestShiftDeviation', draws.interestShiftDeviation, { min: 0, max: 0.1 });
  checkRate('draws.mortalityLevelMean', draws.mortalityLevelMean, { ...POSITIVE, max: 20 });
  checkRate('draws.mortalityLevelDeviation', draws.mortalityLevelDeviation, SHARE);
  return check('draws.count', draws.count, { min: 1, whole: true });
}

type Maker = (index: number) => Partial<Variation>;

function onGrid({ interestShifts, mortalityLevels }: GridSpec): Maker {
  const { length } = mortalityLevels;
  return (index) => ({
    interestShift: interestShifts[Math.floor(index / length)],
    mortalityLevel: mortalityLevels[index % length],
  });
}

function onCurves(curves: CurveSetData | undefined): Maker {
  if (!curves) throw new Error('A run on curves was given none.');
  const curveAt = curvesOf(curves);
  return (index) => {
    const { name, ...yieldCurve } = curveAt(index);
    return { curveName: name, yieldCurve };
  };
}

/** Two draws for each variation in turn, from `first` on. Stored runs are read back by this, so it must never change. */
function drawn(spec: DrawsSpec, first: number): Maker {
  const draw = uniformDraws(spec.seed);
  for (let skipped = 0; skipped < 2 * first; skipped++) draw();
  const logVariance = Math.log1p((spec.mortalityLevelDeviation / spec.mortalityLevelMean) ** 2);
  return () => ({
    interestShift: spec.interestShiftMean + spec.interestShiftDeviation * normalQuantile(draw()),
    mortalityLevel:
      spec.mortalityLevelMean * Math.exp(Math.sqrt(logVariance) * normalQuantile(draw()) - logVariance / 2),
  });
}
