import fc from 'fast-check';
import { Ogive } from '../../src/actuarial/estimation/ogive';
import { atRiskAt, estimateSteps } from '../../src/actuarial/estimation/product-limit';
import { livesOf } from '../../src/actuarial/estimation/study';
import { expectClose, forAll } from '../actuarial/support';
import { censored, curveOf, death, isObserved, samples, studyOf, total } from './support';

const Z = 1.959963984540054;
const oneTo = (n) => Array.from({ length: n }, (_, k) => death(k + 1));

describe("the weeks in remission on 6-MP in Freireich's trial", () => {
  const curve = curveOf([
    ...[6, 6, 6, 7, 10, 13, 16, 22, 23].map((weeks) => death(weeks)),
    ...[6, 9, 10, 11, 17, 19, 20, 25, 32, 32, 34, 35].map((weeks) => censored(weeks)),
  ]);

  test.each([
    [6, 21, 0.857, 0.0764],
    [7, 17, 0.807, 0.0869],
    [10, 15, 0.753, 0.0963],
    [13, 12, 0.69, 0.1068],
    [16, 11, 0.627, 0.1141],
    [22, 7, 0.538, 0.1282],
    [23, 6, 0.448, 0.1346],
  ])('week %d has the textbook risk set, survival and standard error', (time, atRisk, survival, error) => {
    expect(curve.at(time).atRisk).toBe(atRisk);
    expect(curve.at(time).survival).toBeCloseTo(survival, 3);
    expect(Math.sqrt(curve.at(time).survivalVariance)).toBeCloseTo(error, 4);
  });

  test.each([
    ['LOG_TRANSFORMED', 6, 0.619717955266, 0.951551747647],
    ['LOG_TRANSFORMED', 23, 0.1880520059592, 0.6801426284952],
    ['LINEAR', 6, 0.7074793118252, 1],
    ['LINEAR', 23, 0.1843848638406, 0.7119736795768],
  ])("the %s interval at week %d is that of R's survfit", (kind, time, lower, upper) => {
    expectClose(curve.at(time).survivalInterval(0.95, kind).lower, lower);
    expectClose(curve.at(time).survivalInterval(0.95, kind).upper, upper);
  });

  test('the median is 23 weeks, and the upper quartile is not reached', () => {
    expect([0.25, 0.5, 0.75].map((p) => curve.quantile(p))).toEqual([13, 23, null]);
  });
});

describe('against counting the lives afresh at each death', () => {
  const riskAt = (rows, t) =>
    total(rows, ({ entry, exit, count }) => (t <= exit && (entry < t || entry === 0) ? count : 0));

  test('with late entry, ties, counts, filters and a start', () => {
    const levels = fc.constantFrom(undefined, 'F');
    forAll(300, { all: samples, sex: levels, from: fc.constantFrom(undefined, 0, 1, 1.1) }, ({ all, sex, from }) => {
      const rows = all.filter((row) => isObserved(row) && (!sex || row.sex === sex));
      const lives = livesOf(studyOf(all, ['sex']), sex ? [{ factor: 'sex', levels: [sex] }] : []);
      const [product, sum] = [estimateSteps(lives, 'KAPLAN_MEIER', from), estimateSteps(lives, 'NELSON_AALEN', from)];
      const times = [...new Set(rows.filter(({ died }) => died).map(({ exit }) => exit))]
        .filter((t) => t > (from ?? -1))
        .sort((a, b) => a - b);
      expect([[...product.time], [...sum.time]]).toEqual([times, times]);

      let [S, greenwood, H, klein] = [1, 0, 0, 0];
      times.forEach((t, k) => {
        const r = riskAt(rows, t);
        const d = total(rows, ({ exit, died, count }) => (died && exit === t ? count : 0));
        S *= 1 - d / r;
        greenwood += d / (r * (r - d));
        H += d / r;
        klein += (d * (r - d)) / r ** 3;
        expectClose(product.atRisk[k], r);
        expectClose(product.deaths[k], d);
        expectClose(product.survival[k], S);
        if (S > 0) expectClose(product.hazardVariance[k], greenwood);
        expectClose(sum.hazard[k], H);
        expectClose(sum.survival[k], Math.exp(-H));
        expectClose(sum.hazardVariance[k], klein);
      });
      for (const t of [0, 1, 1.6]) expectClose(atRiskAt(lives, t), riskAt(rows, t));
    });
  });
});

test('the empirical curve is nₜ/n, with variance nₜ(n − nₜ)/n³', () => {
  const point = curveOf([...oneTo(5), death(2, 0, 3)], 'EMPIRICAL').at(2.5);
  expectClose(point.survival, 3 / 8);
  expectClose(point.survivalVariance, (3 * 5) / 8 ** 3);
});

test('the empirical curve refuses incomplete data', () => {
  expect(() => curveOf([death(1), censored(2)], 'EMPIRICAL')).toThrow('are censored');
  expect(() => curveOf([death(1), death(2, 1)], 'EMPIRICAL')).toThrow('enter late');
});

test("Nelson-Aalen's intervals for H", () => {
  const point = curveOf([death(1, 0, 2), censored(2, 0, 2)], 'NELSON_AALEN').at(1);
  expectClose(point.hazardInterval(0.95, 'LINEAR').lower, 0.5 - Z / 4);
  expectClose(point.hazardInterval(0.95, 'LOG_TRANSFORMED').upper, 0.5 * Math.exp(Z / 2));
  expect(point.hazardInterval(0.99, 'LINEAR').lower).toBe(0);
  expect(() => point.hazardInterval(95, 'LINEAR')).toThrow('did you mean 0.95?');
});

test('at S = 1 the interval is the point, and at S = 0 there is none', () => {
  const curve = curveOf(oneTo(2));
  expect(curve.at(0.5).survivalInterval(0.95, 'LOG_TRANSFORMED')).toEqual({ lower: 1, upper: 1 });
  for (const point of [curve.at(2), curve.at(3)]) {
    expect([point.survival, point.cumulativeHazard, point.survivalVariance]).toEqual([0, null, null]);
    expect(point.survivalInterval(0.95, 'LINEAR')).toBeNull();
  }
});

test('past the last exit, the average force since the start continues', () => {
  const rows = [death(61, 60), censored(64, 60)];
  expectClose(curveOf(rows, 'KAPLAN_MEIER', 60).at(68).survival, 0.25);
  expectClose(curveOf(rows).at(128).survival, 0.25);
  expect(curveOf(rows).at(65).survivalVariance).toBeNull();
  expect(curveOf([censored(1)]).at(9).survival).toBe(1);
  expect(() => curveOf(rows, 'KAPLAN_MEIER', 64)).toThrow('from must be');
});

test('a quantile is not missed by rounding', () => {
  for (let n = 4; n <= 200; n += 4) {
    const curve = curveOf(oneTo(n));
    expect([0.25, 0.5, 0.75, 1].map((p) => curve.quantile(p))).toEqual([n / 4, n / 2, (3 * n) / 4, n]);
  }
});

test('a risk set that dies out, or is empty for a time, is warned of', () => {
  expect(curveOf([death(61, 60), censored(70, 61)]).warnings).toEqual([expect.stringContaining('at risk at 61 died')]);
  expect(curveOf([censored(61, 60), death(70, 65)]).warnings).toEqual([expect.stringContaining('from 61 to 65')]);
  expect(curveOf([death(70, 65)], 'KAPLAN_MEIER', 50).warnings).toEqual([expect.stringContaining('from 50 to 65')]);
  expect(curveOf([censored(61, 60), death(70, 65)], 'KAPLAN_MEIER', 65).warnings).toEqual([]);
});

test('columns keep the first and last steps, and only true ones between', () => {
  const { times, survival, atRisk, lower, upper } = curveOf(oneTo(1000)).columns(11, 0.95, 'LINEAR');
  expect([times.length, times[0], times[10], lower[10], upper[10]]).toEqual([11, 1, 1000, 0, 0]);
  times.forEach((t, k) => {
    expect(Math.abs(t - 100 * k)).toBeLessThanOrEqual(2);
    expectClose(survival[k], 1 - t / 1000, 1);
    expect(atRisk[k]).toBe(1001 - t);
  });
  expect(curveOf([censored(1)]).columns(10, 0.95, 'LINEAR').times).toEqual([]);
});

test('an ogive is linear between its boundaries', () => {
  const ogive = new Ogive([5, 10, 30], [20, 80]);
  expect([0, 5, 7.5, 10, 15, 30, 40].map((t) => ogive.survival(t))).toEqual([1, 1, 0.9, 0.8, 0.6, 0, 0]);
  expect(() => new Ogive([0, 10], [1, 2])).toThrow('n + 1 boundaries');
  expect(() => new Ogive([0, 10, 10], [1, 2])).toThrow('boundaries[2]');
  expect(() => new Ogive([0, 10], [-1])).toThrow('deaths[0]');
  expect(() => new Ogive([0, 10], [0])).toThrow('above 0');
});
