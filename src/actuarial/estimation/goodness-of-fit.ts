import { chiSquareTail } from '../numerics/distributions';

const LEAST_EXPECTED = 5;

export interface ChiSquareTest {
  readonly statistic: number;
  readonly degreesOfFreedom: number;
  readonly pValue: number;
}

/** Σ(A − E)²/E, over ages pooled from the youngest until 5 deaths are expected. Null where too few groups remain. */
export function chiSquareTest(
  actual: readonly number[],
  expected: readonly number[],
  parameters: number,
): ChiSquareTest | null {
  const groups: { actual: number; expected: number }[] = [];
  let open = { actual: 0, expected: 0 };
  expected.forEach((mean, k) => {
    open = { actual: open.actual + actual[k], expected: open.expected + mean };
    if (open.expected < LEAST_EXPECTED) return;
    groups.push(open);
    open = { actual: 0, expected: 0 };
  });
  const [last, degreesOfFreedom] = [groups.at(-1), groups.length - parameters];
  if (!last || degreesOfFreedom < 1) return null;
  last.actual += open.actual;
  last.expected += open.expected;
  const statistic = groups.reduce((total, group) => total + (group.actual - group.expected) ** 2 / group.expected, 0);
  return { statistic, degreesOfFreedom, pValue: chiSquareTail(statistic, degreesOfFreedom) };
}

/** The warning that a test calls for, if any. */
export function fitWarnings(test: ChiSquareTest | null): string[] {
  if (!test) return ['There are too few deaths for a chi-square test of the fit.'];
  const p = test.pValue < 1e-6 ? 'p < 0.000001' : `p = ${test.pValue.toPrecision(2)}`;
  return test.pValue < 0.01 ? [`The fit is poor: the chi-square test gives ${p}.`] : [];
}
