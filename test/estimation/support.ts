import fc from 'fast-check';
import { Observed } from '../../src/actuarial/estimation/observed';
import { estimateSteps } from '../../src/actuarial/estimation/product-limit';
import { livesOf } from '../../src/actuarial/estimation/study';
import { StudyWriter } from '../../src/actuarial/estimation/study-writer';
import { SurvivalCurve } from '../../src/actuarial/estimation/survival-curve';
import { uniformDraws } from '../../src/actuarial/numerics/random';
import { whole } from '../actuarial/support';

export const death = (exit, entry = 0, count = 1) => ({ entry, exit, died: true, count });
export const censored = (exit, entry = 0, count = 1) => ({ entry, exit, died: false, count });

export function studyOf(rows, factors = []) {
  const writer = new StudyWriter(factors);
  for (const row of rows) writer.add(row, (k) => row[factors[k]]);
  return writer.finish();
}

export const livesFrom = (rows) => livesOf(studyOf(rows), []);
export const experienceOf = (rows, span = {}) => new Observed(livesFrom(rows), span);
export const curveOf = (rows, estimator = 'KAPLAN_MEIER', from?) =>
  new SurvivalCurve(estimateSteps(livesFrom(rows), estimator, from));

export const total = (items, term) => items.reduce((sum, item, k) => sum + term(item, k), 0);

export function expectWithin(actual, expected, relative) {
  expect(Math.abs(actual - expected) <= relative * Math.abs(expected) ? expected : actual).toBe(expected);
}

/** On a grid of quarters, so that entries, exits and whole ages often coincide. The first row is always observed. */
export const samples = fc
  .array(
    fc.record({
      start: fc.oneof(fc.constant(0), whole(0, 16)),
      length: whole(0, 12),
      died: fc.boolean(),
      count: fc.constantFrom(1, 1, 3, 0, 0.1, 2.5),
      sex: fc.constantFrom('F', 'M', ''),
    }),
    { maxLength: 25, size: 'max' },
  )
  .map((rows) => [
    { ...censored(2.5, 1), sex: 'F' },
    ...rows.map(({ start, length, ...rest }) => ({ entry: start / 4, exit: (start + length) / 4, ...rest })),
  ]);

export const isObserved = ({ entry, exit, count }) => count > 0 && (exit > entry || entry === 0);

/** Under Makeham's law, a life dies of the earlier of two causes, each of whose times has a closed form. */
export function simulate(size, { a, b, c }, { seed, youngest = 40, oldest = 85, years = 15 }) {
  const draw = uniformDraws(seed);
  return Array.from({ length: size }, () => {
    const entry = youngest + (oldest - youngest) * draw();
    const ofChance = entry - Math.log(draw()) / a;
    const ofAge = Math.log(c ** entry - (Math.log(draw()) * Math.log(c)) / b) / Math.log(c);
    const [dies, leaves] = [Math.min(ofChance, ofAge), entry + years * draw()];
    return { entry, exit: Math.min(dies, leaves), died: dies < leaves, count: 1 };
  });
}
