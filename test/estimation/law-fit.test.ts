import { inverse, Matrix } from 'ml-matrix';
import { fitLaw } from '../../src/actuarial/estimation/law-fit';
import { expectClose } from '../actuarial/support';
import { censored, death, expectWithin, experienceOf, simulate, total } from './support';

const LAW = { a: 0.01, b: 3e-5, c: 1.1 };
const valuesOf = ({ parameters }) => Object.fromEntries(parameters.map(({ name, estimate }) => [name, estimate]));

const likelihood = (rows, { a = 0, b, c }) =>
  total(rows, ({ entry, exit, died, count }) => {
    const hazard = a * (exit - entry) + (b * (c ** exit - c ** entry)) / Math.log(c);
    return count * ((died ? Math.log(a + b * c ** exit) : 0) - hazard);
  });

/** The best that any a ≥ 0 and b can do at this c. Expected deaths then equal actual, which leaves one share to bisect. */
function profile(rows, c) {
  const exposure = total(rows, ({ entry, exit }) => exit - entry);
  const growing = total(rows, ({ entry, exit }) => (c ** exit - c ** entry) / Math.log(c));
  const densities = rows.filter(({ died }) => died).map(({ exit }) => c ** exit / growing);
  let [low, high] = [0, 1];
  for (let round = 0; round < 40; round++) {
    const share = (low + high) / 2;
    if (total(densities, (g) => (1 / exposure - g) / (share / exposure + (1 - share) * g)) > 0) low = share;
    else high = share;
  }
  return likelihood(rows, { a: (low * densities.length) / exposure, b: ((1 - low) * densities.length) / growing, c });
}

describe.each(['GOMPERTZ', 'MAKEHAM'])('%s, against differences of the plain likelihood', (kind) => {
  const rows = simulate(1500, LAW, { seed: 2 }).map((row, k) => ({ ...row, count: 1 + (k % 3) }));
  const fit = fitLaw(experienceOf(rows), kind);
  const best = valuesOf(fit);
  const names = Object.keys(best);
  const STEP = 1e-3;
  // The moves are in 100a, ln μ at 80 and 10·ln c, which are of like size and little correlated.
  const moved = (...moves) => {
    const by = (name) => STEP * total(moves, ([moving, sign]) => (moving === name ? sign : 0));
    const [a, b, c] = [(best.a ?? 0) + by('a') / 100, Math.exp(by('b') - 8 * by('c')), Math.exp(by('c') / 10)];
    return likelihood(rows, { a, b: best.b * b, c: best.c * c });
  };

  test('the estimate is a peak, of the height reported', () => {
    expect(fit.converged).toBe(true);
    expectClose(fit.logLikelihood, moved());
    expectClose(fit.aic, 2 * names.length - 2 * moved());
    for (const name of names) expect(Math.max(moved([name, 0.1]), moved([name, -0.1]))).toBeLessThan(moved());
  });

  test('the standard errors come from its curvature', () => {
    const bend = (x, y) =>
      (moved([x, 1], [y, -1]) + moved([x, -1], [y, 1]) - moved([x, 1], [y, 1]) - moved([x, -1], [y, -1])) /
      (4 * STEP ** 2);
    const covariance = inverse(new Matrix(names.map((x) => names.map((y) => bend(x, y)))));
    const of = (x, y) => covariance.get(names.indexOf(x), names.indexOf(y));
    const errors = {
      a: () => Math.sqrt(of('a', 'a')) / 100,
      b: () => best.b * Math.sqrt(of('b', 'b') - 16 * of('b', 'c') + 64 * of('c', 'c')),
      c: () => (best.c * Math.sqrt(of('c', 'c'))) / 10,
    };
    for (const { name, standardError } of fit.parameters) expectWithin(standardError, errors[name](), 1e-4);
  });

  test("q is the law's", () => {
    expectClose(fit.q[fit.ages.indexOf(70)], -Math.expm1(likelihood([censored(71, 70)], best)));
  });
});

test('a span of ages cuts each life to it', () => {
  const rows = simulate(1000, LAW, { seed: 3 });
  const cut = rows
    .filter(({ entry, exit }) => exit > 60 && entry < 80)
    .map(({ entry, exit, died }) => (died && exit <= 80 ? death : censored)(Math.min(exit, 80), Math.max(entry, 60)));
  const fit = fitLaw(experienceOf(rows, { fromAge: 60, toAge: 79 }), 'GOMPERTZ');
  expectClose(fit.logLikelihood, likelihood(cut, valuesOf(fit)));
});

test('ages that nobody reached are warned of', () => {
  const fit = fitLaw(experienceOf(simulate(1000, LAW, { seed: 3 }), { fromAge: 20, toAge: 79 }), 'GOMPERTZ');
  expect([fit.ages[0], fit.observedAges[0]]).toEqual([20, 40]);
  expect(fit.warnings).toContainEqual(expect.stringContaining('20 of the ages have no exposure'));
});

test("where a would be negative, Makeham's fit is Gompertz's and says so", () => {
  const rows = [50, 60, 70, 80, 90].flatMap((age) => [
    death(age + 0.5, age, Math.round(1e5 * (3e-5 * 1.1 ** age - 0.003))),
    censored(age + 1, age, 1e5),
  ]);
  const [makeham, gompertz] = ['MAKEHAM', 'GOMPERTZ'].map((kind) => fitLaw(experienceOf(rows), kind));
  expect(makeham.converged).toBe(true);
  expect(makeham.parameters).toEqual([{ name: 'a', estimate: 0, standardError: null }, ...gompertz.parameters]);
  expect(likelihood(rows, { ...valuesOf(makeham), a: 1e-6 })).toBeLessThan(makeham.logLikelihood);
  expect(makeham.warnings).toEqual(
    ['bound of 0', 'no exposure', 'fit is poor'].map((text) => expect.stringContaining(text)),
  );
});

test("on few lives, Makeham's fit is the highest peak of the profile likelihood", () => {
  const growths = Array.from({ length: 40 }, (_, k) => Math.exp(0.01 + k / 50));
  let rivals = 0;
  for (let seed = 0; seed < 40; seed++) {
    const rows = simulate(60, { ...LAW, a: 0.03 }, { seed, youngest: 40, oldest: 70 });
    const heights = growths.map((c) => profile(rows, c));
    const peaks = heights.filter((height, k) => height > Math.max(heights[k - 1], heights[k + 1]) + 1e-6);
    const fit = fitLaw(experienceOf(rows), 'MAKEHAM');
    if (peaks.length)
      expect([seed, fit.converged, fit.logLikelihood >= Math.max(...peaks) - 1e-9]).toEqual([seed, true, true]);
    rivals += fit.warnings.filter((warning) => warning.includes('more than one peak')).length;
  }
  expect(rivals).toBeGreaterThan(0);
});

test.each([
  [60, 0.05, 50, 9],
  [80, 0.1, 90, 106],
])("on %d lives, Makeham's fit finds a steep peak beyond a lower one", (size, a, oldest, seed) => {
  const rows = simulate(size, { ...LAW, a }, { seed, oldest });
  const heights = Array.from({ length: 150 }, (_, k) => profile(rows, Math.exp((k + 1) / 50)));
  const peaks = heights.filter((height, k) => height > Math.max(heights[k - 1], heights[k + 1]));
  const fit = fitLaw(experienceOf(rows), 'MAKEHAM');
  expect(peaks.length).toBeGreaterThan(1);
  expect(fit.logLikelihood).toBeGreaterThanOrEqual(Math.max(...peaks));
  expect(fit.warnings).toContainEqual(expect.stringContaining('more than one peak'));
});

test("Makeham's fit says so where the likelihood runs away above its peak, and not on ample lives", () => {
  const warning = expect.stringContaining('higher than at this peak');
  const outrun = Array.from({ length: 12 }, (_, seed) => simulate(15, { ...LAW, a: 0.03 }, { seed, oldest: 95 }))
    .map((rows) => ({ rows, fit: fitLaw(experienceOf(rows), 'MAKEHAM') }))
    .filter(({ rows, fit }) => fit.converged && profile(rows, Math.exp(3)) > fit.logLikelihood);
  expect(outrun.length).toBeGreaterThan(0);
  for (const { fit } of outrun) expect(fit.warnings).toContainEqual(warning);
  expect(fitLaw(experienceOf(simulate(900, LAW, { seed: 1 })), 'MAKEHAM').warnings).not.toContainEqual(warning);
});

test('a slope that the data do not settle is warned of', () => {
  const { warnings } = fitLaw(experienceOf([death(62.5, 60), death(66.5, 60), censored(70, 60, 5)]), 'GOMPERTZ');
  expect(warnings).toContainEqual(expect.stringContaining('within two standard errors of 1'));
});

test.each(['GOMPERTZ', 'MAKEHAM'])('%s does not converge where the only death is the last exit', (kind) => {
  const fit = fitLaw(experienceOf([censored(65, 60, 10), death(70.5, 60)]), kind);
  expect(fit).toMatchObject({ converged: false, chiSquare: null, warnings: [expect.stringContaining('not converge')] });
  for (const { standardError } of fit.parameters) expect(standardError).toBeNull();
  expect([fit.aic, ...Object.values(valuesOf(fit)), ...fit.q].every(Number.isFinite)).toBe(true);
});

test('a fit needs deaths, and times that are ages', () => {
  expect(() => fitLaw(experienceOf([censored(70, 60)]), 'GOMPERTZ')).toThrow('needs deaths');
  expect(() => fitLaw(experienceOf([death(900, 700)]), 'GOMPERTZ')).toThrow('ages up to 200');
});
