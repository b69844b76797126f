import { Matrix, solve } from 'ml-matrix';
import { graduate } from '../../src/actuarial/estimation/graduation';
import { expectClose } from '../actuarial/support';
import { censored, death, expectWithin, experienceOf, simulate, total } from './support';

const DEATHS = [3, 0, 6, 5, 11, 9, 16, 14];
const EXPOSURES = [400, 350, 500, 420, 610, 380, 450, 300];
const DIFFERENCES = { 1: [-1, 1], 2: [1, -2, 1], 3: [-1, 3, -3, 1] };

const grouped = (deaths, exposures) =>
  deaths.flatMap((d, k) => [death(60.5 + k, 60 + k, d), censored(61 + k, 60 + k, exposures[k] - d / 2)]);
const ROWS = grouped(DEATHS, EXPOSURES);
const forceOf = (q) => -Math.log1p(-q);

const differences = (order) =>
  DEATHS.slice(order).map((_, row) => DEATHS.map((_d, k) => DIFFERENCES[order][k - row] ?? 0));

/** The matrix that takes values to their smoothed ones, by least squares on the stacked equations. */
function smoother(weights, smoothing, order) {
  const fit = Matrix.diag(weights.map(Math.sqrt)).to2DArray();
  const smooth = differences(order).map((row) => row.map((x) => x * Math.sqrt(smoothing)));
  return solve(new Matrix([...fit, ...smooth]), new Matrix([...fit, ...smooth.map((row) => row.map(() => 0))]), true);
}

describe.each([1, 2, 3])('of order %d', (order) => {
  test('rates solve the least squares problem', () => {
    const mean = total(EXPOSURES, (x) => x) / EXPOSURES.length;
    const hat = smoother(
      EXPOSURES.map((x) => x / mean),
      5,
      order,
    );
    const crude = DEATHS.map((d, k) => 1 - Math.exp(-d / EXPOSURES[k]));
    const { q, effectiveParameters } = graduate(experienceOf(ROWS), { smoothing: 5, order, scale: 'Q' });
    q.forEach((rate, k) =>
      expectClose(
        rate,
        total(crude, (x, j) => hat.get(k, j) * x),
      ),
    );
    expectClose(effectiveParameters, hat.trace());
  });

  test("log forces balance each age's excess deaths against the pull of its neighbours", () => {
    const { q, effectiveParameters } = graduate(experienceOf(ROWS), { smoothing: 20, order, scale: 'LOG_FORCE' });
    const expected = q.map((rate, k) => EXPOSURES[k] * forceOf(rate));
    const roughness = (row) => total(row, (x, k) => x * Math.log(forceOf(q[k])));
    DEATHS.forEach((d, k) =>
      expectClose(d - expected[k], 20 * total(differences(order), (row) => row[k] * roughness(row)), 1),
    );
    expectClose(effectiveParameters, smoother(expected, 20, order).trace());
  });
});

test("Gompertz's forces are left as they are, and continued to ages without exposure", () => {
  const force = (k) => 0.01 * 1.1 ** k;
  const rows = grouped(
    EXPOSURES.map((x, k) => x * force(k)),
    EXPOSURES,
  );
  const { q, warnings } = graduate(experienceOf(rows, { toAge: 70 }), { smoothing: 100, order: 2, scale: 'LOG_FORCE' });
  q.forEach((rate, k) => expectClose(forceOf(rate), force(k)));
  expect(warnings).toEqual([expect.stringContaining('3 of the ages have no exposure')]);
});

test.each(['Q', 'LOG_FORCE'])('on %s, asking for more ages does not move the rates of the others', (scale) => {
  const [narrow, wide] = [{}, { toAge: 75 }].map((span) =>
    graduate(experienceOf(ROWS, span), { smoothing: 5, order: 2, scale }),
  );
  narrow.q.forEach((rate, k) => expectClose(wide.q[k], rate));
});

test('the heaviest smoothing converges, and expects as many deaths as there were', () => {
  for (let seed = 0; seed < 10; seed++) {
    const experience = experienceOf(simulate(100, { a: 0.002, b: 3e-5, c: 1.1 }, { seed }));
    const { q } = graduate(experience, { smoothing: 1e8, order: 4, scale: 'LOG_FORCE' });
    const rows = experience.byAge();
    expectWithin(
      total(rows, (row, k) => row.centralExposure * forceOf(q[k])),
      total(rows, (row) => row.deaths),
      1e-8,
    );
  }
});

test('a negative rate is refused, as are too few ages', () => {
  const steep = experienceOf(grouped([0, 0, 0, 1, 60], [100, 100, 100, 100, 100]));
  expect(() => graduate(steep, { smoothing: 1000, order: 2, scale: 'Q' })).toThrow('q at age 60 is -');
  expect(() => graduate(steep, { smoothing: 1000, order: 2, scale: 'LOG_FORCE' })).toThrow('more than 2 ages, not 2');
  expect(() => graduate(steep, { smoothing: 0, order: 2, scale: 'Q' })).toThrow('smoothing must be');
});
