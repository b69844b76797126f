import { ReserveDistribution } from '../../src/actuarial/runs/reserve-distribution';
import { countVariations, variationsBetween } from '../../src/actuarial/runs/variations';

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const deviation = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);

describe('the distribution of the reserves 1 to 100, shuffled', () => {
  const distribution = new ReserveDistribution(Float64Array.from({ length: 100 }, (_, k) => ((k * 37) % 100) + 1));

  test('has the moments of a discrete uniform', () => {
    expect(distribution.mean).toBe(50.5);
    expect(distribution.standardDeviation).toBeCloseTo(Math.sqrt((100 ** 2 - 1) / 12), 12);
  });

  test.each([
    [0, 1],
    [0.07, 7],
    [0.071, 8],
    [0.5, 50],
    [0.995, 100],
    [1, 100],
  ])('has at %p the quantile %p', (probability, reserve) => {
    expect(distribution.quantile(probability)).toBe(reserve);
  });

  test.each([
    [0.9, 95.5],
    [0.99, 100],
    [0.995, 100],
    [0.975, (100 + 99 + 98 / 2) / 2.5],
  ])('has at %p the CTE %p', (level, tail) => {
    expect(distribution.tailExpectation(level)).toBeCloseTo(tail, 10);
  });

  test('falls into bins that hold their lower edge', () => {
    expect(distribution.histogram(3)).toEqual({ edges: [1, 34, 67, 100], counts: [33, 33, 34] });
  });

  test('refuses a level in percent', () => {
    expect(() => distribution.tailExpectation(99.5)).toThrow(/level.*did you mean 0.995/);
  });
});

test('equal reserves make one bin', () => {
  expect(new ReserveDistribution(Float64Array.of(5, 5)).histogram(40)).toEqual({ edges: [5, 5], counts: [2] });
});

describe('random draws', () => {
  const count = 40_000;
  const spec = {
    count,
    seed: 3,
    interestShiftMean: -0.005,
    interestShiftDeviation: 0.01,
    mortalityLevelMean: 1.2,
    mortalityLevelDeviation: 0.3,
  };
  const all = variationsBetween({ draws: spec }, undefined, 0, count);
  const [shifts, levels] = [all.map((each) => each.interestShift), all.map((each) => each.mortalityLevel)];
  const fourErrors = 4 / Math.sqrt(count);

  test('have the stated means and deviations, and no correlation', () => {
    expect(Math.abs(mean(shifts) + 0.005)).toBeLessThan(0.01 * fourErrors);
    expect(Math.abs(mean(levels) - 1.2)).toBeLessThan(0.3 * fourErrors);
    expect(Math.abs(deviation(shifts) / 0.01 - 1)).toBeLessThan(fourErrors);
    expect(Math.abs(deviation(levels) / 0.3 - 1)).toBeLessThan(fourErrors);
    expect(Math.abs(mean(shifts.map((shift, k) => ((shift + 0.005) / 0.01) * ((levels[k] - 1.2) / 0.3))))).toBeLessThan(
      fourErrors,
    );
  });

  test('have a normal shift and a lognormal level', () => {
    expect(Math.abs(mean(shifts.map((shift) => Number(shift < -0.005 + 0.01 * 1.959964))) - 0.975)).toBeLessThan(
      0.16 * fourErrors,
    );
    const median = 1.2 / Math.sqrt(1 + (0.3 / 1.2) ** 2);
    expect(Math.abs(mean(levels.map((level) => Number(level < median))) - 0.5)).toBeLessThan(0.5 * fourErrors);
  });

  test('depend on the seed and the index alone', () => {
    expect(variationsBetween({ draws: { ...spec, count: 999 } }, undefined, 700, 720)).toEqual(all.slice(700, 720));
    expect(variationsBetween({ draws: { ...spec, seed: 4 } }, undefined, 0, 1)[0].interestShift).not.toBeCloseTo(
      shifts[0],
      6,
    );
  });

  test('are at most 100,000', () => {
    expect(countVariations({ draws: { ...spec, count: 100_000 } })).toBe(100_000);
    expect(() => countVariations({ draws: { ...spec, count: 100_001 } })).toThrow(
      expect.objectContaining({ code: 'LIMIT_EXCEEDED' }),
    );
  });
});
