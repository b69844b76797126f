import fc from 'fast-check';
import { builtInTable, Table } from '../../src/actuarial';
import { actualToExpected, ratioInterval } from '../../src/actuarial/estimation/actual-to-expected';
import { chiSquareTest } from '../../src/actuarial/estimation/goodness-of-fit';
import { Mortality } from '../../src/actuarial/mortality/mortality';
import { chiSquareTail, poissonInterval } from '../../src/actuarial/numerics/distributions';
import { expectClose, forAll } from '../actuarial/support';
import { censored, death, experienceOf, isObserved, samples, simulate, total } from './support';

describe('crude rates', () => {
  test('follow their definitions', () => {
    const [row, empty] = experienceOf([death(60.5, 60), death(61, 60.25), censored(61, 60, 2)], { toAge: 61 }).byAge();
    expect(row).toMatchObject({ age: 60, deaths: 2, centralExposure: 3.25 });
    expectClose(row.force, 2 / 3.25);
    expectClose(row.q, 1 - Math.exp(-2 / 3.25));
    expectClose(row.qVariance, (Math.exp(-4 / 3.25) * 2) / 3.25 ** 2);
    expectClose(row.actuarialQ, 2 / 4.25);
    expect(empty).toMatchObject({ age: 61, centralExposure: 0, force: null, q: null, actuarialQ: null });
  });

  test('have the deaths and exposure of each life within each year', () => {
    const spans = fc.constantFrom({}, { fromAge: 1 }, { toAge: 2 }, { fromAge: 2, toAge: 9 });
    forAll(200, { all: samples, span: spans }, ({ all, span }) => {
      const rows = all.filter(isObserved);
      for (const { age, deaths, centralExposure } of experienceOf(all, span).byAge()) {
        const holds = (exit) => exit <= age + 1 && (exit > age || age === 0);
        const years = ({ entry, exit }) => Math.max(0, Math.min(exit, age + 1) - Math.max(entry, age));
        expectClose(
          deaths,
          total(rows, (row) => (row.died && holds(row.exit) ? row.count : 0)),
        );
        expectClose(
          centralExposure,
          total(rows, (row) => row.count * years(row)),
        );
      }
    });
  });
});

describe('actual to expected', () => {
  const sult = Mortality.of(builtInTable('sult'));
  const short = (fractionalAges) =>
    Mortality.of(new Table({ rates: { firstAge: 60, qx: [0.1, 0.2, 1] } }), { fractionalAges });

  test("on a law, expects the law's integral over each life", () => {
    const rows = simulate(200, { a: 0.001, b: 3e-5, c: 1.1 }, { seed: 1, youngest: 43 });
    const H = (x) => 0.00022 * x + (2.7e-6 * 1.124 ** x) / Math.log(1.124);
    const between = (low, high) =>
      total(rows, ({ entry, exit }) => Math.max(0, H(Math.min(exit, high)) - H(Math.max(entry, low))));
    const result = actualToExpected(experienceOf(rows), sult, 10);
    expectClose(result.total.ratio, rows.filter(({ died }) => died).length / between(0, 200));
    expect(result.bands.slice(0, 2)).toMatchObject([
      { fromAge: 43, toAge: 49 },
      { fromAge: 50, toAge: 59 },
    ]);
    for (const { fromAge, toAge, expected } of result.bands) expectClose(expected, between(fromAge, toAge + 1));
    expect(result.warnings).toEqual([]);
  });

  test('on rates, follows the assumption between whole ages', () => {
    const expectedOn = (between) =>
      actualToExpected(experienceOf([death(61.25, 60.5, 3)]), short(between), 5).total.expected;
    expectClose(expectedOn('UDD'), -3 * Math.log((0.9 / 0.95) * 0.95));
    expectClose(expectedOn('CONSTANT_FORCE'), -3 * (0.5 * Math.log(0.9) + 0.25 * Math.log(0.8)));
  });

  test('refuses lives that the table does not cover, but not empty ages', () => {
    expect(() => actualToExpected(experienceOf([death(61, 59.5)]), short('UDD'), 5)).toThrow('at age 59');
    expect(() => actualToExpected(experienceOf([death(63.5, 60)]), short('UDD'), 5)).toThrow('toAge');
    const { bands } = actualToExpected(experienceOf([death(61, 60)], { fromAge: 55 }), short('UDD'), 5);
    expect([bands[0].ratio, ratioInterval(bands[0], 0.95)]).toEqual([null, null]);
  });

  test('warns where the ages seem to be ages last birthday', () => {
    const { warnings } = actualToExpected(experienceOf([death(70, 60), censored(65.5, 60)]), sult, 5);
    expect(warnings).toEqual([expect.stringContaining('whole age')]);
  });
});

describe('distributions', () => {
  test.each([
    [1, 0.02531780798429, 5.5716433909389],
    [10, 4.7953886961324, 18.390356042018],
    [176, 150.95785199113, 204.00948148383],
    [1004, 942.84917254765, 1068.0759206547],
    [2166, 2075.7334942042, 2259.1818038527],
    [250000, 249020.96550432, 250981.93076098],
    [3000000, 2996606.19005, 3003396.7048217],
  ])("the interval for %d deaths is that of R's poisson.test", (count, lower, upper) => {
    expectClose(poissonInterval(count, 0.95)[0], lower);
    expectClose(poissonInterval(count, 0.95)[1], upper);
  });

  test('no deaths give an interval from 0 to −ln(α/2)', () => {
    expect(poissonInterval(0, 0.9)[0]).toBe(0);
    expectClose(poissonInterval(0, 0.9)[1], Math.log(20));
  });

  test.each([
    [3.84, 1, 0.050043521248705],
    [5, 7.3, 0.69137893997885],
    [300, 40, 1.4955969722726e-41],
    [2100, 2008, 0.074844539550744],
  ])("Pr(χ² > %d) on %d degrees of freedom is that of R's pchisq", (statistic, degrees, tail) => {
    expectClose(chiSquareTail(statistic, degrees), tail);
  });

  test('the chi-square test pools ages until 5 deaths are expected, and adds the rest to the last group', () => {
    const { statistic, degreesOfFreedom, pValue } = chiSquareTest([1, 6, 8, 3, 1], [2, 3, 10, 6, 2], 1);
    expectClose(statistic, 4 / 5 + 4 / 10 + 16 / 8);
    expect(degreesOfFreedom).toBe(2);
    expectClose(pValue, Math.exp(-1.6));
    expect(chiSquareTest([5, 5], [5, 5], 2)).toBeNull();
  });
});
