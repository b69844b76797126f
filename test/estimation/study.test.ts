import fc from 'fast-check';
import { CHUNK_ROWS } from '../../src/actuarial/chunks';
import { summarize } from '../../src/actuarial/estimation/observed';
import { estimateSteps } from '../../src/actuarial/estimation/product-limit';
import { levelCombinations, livesOf } from '../../src/actuarial/estimation/study';
import { ascendingOrder } from '../../src/actuarial/numerics/order';
import { expectClose, forAll } from '../actuarial/support';
import { censored, death, livesFrom, studyOf, total } from './support';

test('the radix sort orders as a stable sort by comparisons does', () => {
  const value = fc.oneof(fc.double({ min: 0, max: 1e6, noNaN: true }), fc.constantFrom(0, 1, 1 + Number.EPSILON));
  forAll(40, { values: fc.array(value, { maxLength: 60, size: 'max' }) }, ({ values }) => {
    const expected = values.map((_, k) => k).sort((i, j) => values[i] - values[j]);
    expect([...ascendingOrder(Float64Array.from(values))]).toEqual(expected);
  });
});

test('−0 is the earliest time', () => {
  expect([...livesFrom([death(1), death(-0, -0)]).exit]).toEqual([0, 1]);
});

test('a study of several chunks, with counts in the last alone', () => {
  const size = 2 * CHUNK_ROWS + 100;
  // 7919 shares no factor with the size, so each exit from 1 to the size comes once.
  const rows = Array.from({ length: size }, (_, k) => {
    const exit = ((k * 7919) % size) + 1;
    return { ...death(exit, Math.max(0, exit - 1 - (exit % 1000)), exit > size - 50 ? 2 : 1), side: `${exit % 3}` };
  });
  const study = studyOf(rows, ['side']);
  expect(study.chunks).toHaveLength(3);
  const chosen = rows.filter(({ side }) => side !== '1');
  const lives = livesOf(study, [{ factor: 'side', levels: ['0', '2'] }]);
  const { time, atRisk } = estimateSteps(lives, 'NELSON_AALEN');
  expect(time).toHaveLength(chosen.length);
  for (const near of [0, CHUNK_ROWS - 2, CHUNK_ROWS, 2 * CHUNK_ROWS, size - 60, size - 5]) {
    const k = time.findIndex((t) => t > near);
    expect(atRisk[k]).toBe(total(chosen, ({ entry, exit, count }) => (entry < time[k] && time[k] <= exit ? count : 0)));
  }
  expectClose(
    summarize(lives).centralExposure,
    total(chosen, ({ entry, exit, count }) => count * (exit - entry)),
  );
});

test('a row without time observed is left out, and the warning counts its deaths', () => {
  const { rowCount, warnings } = studyOf([death(0), death(5, 5, 3), censored(6, 6)]);
  expect(rowCount).toBe(1);
  expect(warnings).toEqual(['2 rows were left out, having exit equal to entry. That leaves out 3 deaths.']);
  expect(() => studyOf([death(5, 5)])).toThrow('at least one life');
});

test('counts that are not whole are warned of', () => {
  expect(studyOf([death(1, 0, 0.5)]).warnings).toEqual([expect.stringContaining('not whole')]);
});

describe('factors', () => {
  const study = studyOf(
    [
      { ...death(1), sex: 'F', band: 'Band 10' },
      { ...death(2), sex: 'f', band: 'band 9' },
      { ...death(3), sex: 'M', band: 'BAND10' },
      { ...death(4, 0, 0), sex: 'M', band: 'band 9' },
      { ...death(5), sex: '', band: 'band 9' },
    ],
    ['sex', 'band'],
  );
  const where = (factor, ...levels) => ({ factor, levels });

  test('levels match whatever their case and spaces, and every filter must hold', () => {
    expect(summarize(livesOf(study, [where('SEX', 'f', 'm'), where('band', 'band 10')])).centralExposure).toBe(4);
  });

  test('groups are those that have lives', () => {
    expect(levelCombinations(study, [where('sex', 'F', 'M')], ['sex', 'band'])).toEqual([
      ['F', 'band 9'],
      ['F', 'Band 10'],
      ['M', 'Band 10'],
    ]);
  });

  test('a filter that chooses nobody is an error', () => {
    expect(() => livesOf(study, [where('gender', 'F')])).toThrow('"sex", "band"');
    expect(() => livesOf(study, [where('sex', 'Female')])).toThrow('no level "Female"');
    expect(() => livesOf(study, [where('sex', 'M'), where('band', 'band 9')])).toThrow('No life');
  });

  test('a column of names is dropped, and those after it keep their levels', () => {
    const rows = Array.from({ length: 1500 }, (_, k) => ({ ...death(k + 1), name: `n${k}`, sex: k < 5 ? 'F' : 'M' }));
    const named = studyOf(rows, ['name', 'sex']);
    expect(named.warnings).toEqual([expect.stringContaining('"name" was not kept')]);
    expect(summarize(livesOf(named, [where('sex', 'F')])).centralExposure).toBe(15);
  });
});
