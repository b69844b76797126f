import fc from 'fast-check';
import { estimateIncidence } from '../../src/actuarial/estimation/aalen-johansen';
import { CumulativeIncidence } from '../../src/actuarial/estimation/cumulative-incidence';
import { logRank } from '../../src/actuarial/estimation/log-rank';
import { StudyRows } from '../../src/actuarial/estimation/study-rows';
import { expectClose, forAll } from '../actuarial/support';
import { censored, curveOf, death, expectWithin, samples, studyOf, total } from './support';

// The figures are those of R's survival 3.5-3 on these policies, each repeated `count` times, by duration.
const POLICIES = Array.from({ length: 36 }, (_, i) => {
  const from = i % 3 === 0 ? 0 : (i * 5) % 7;
  const [to, status] = [from + 1 + ((i * 7) % 9), [1, 2, 0, 2, 1][i % 5]];
  return { from, to, status, plan: 'ABC'[Math.floor(i / 2) % 3], count: i % 4 === 1 ? 3 : 1 };
});
const EXITS = [
  { name: 'Death', isDeath: true },
  { name: 'Lapse', isDeath: false },
];

function censusOf(policies, ageOf = (k) => 30 + ((k * 11) % 17)) {
  const rows = policies.map(({ from, to, status, plan, count }, k) => ({
    ...{ entry: ageOf(k) + from, exit: ageOf(k) + to, died: status === 1, count, plan },
    details: { issueDay: 0, issueAge: ageOf(k), from, to, status },
  }));
  return new StudyRows({ ...studyOf(rows, ['plan']), kind: 'CENSUS', exits: EXITS }, []);
}
const livesOf = (rows) => new StudyRows(studyOf(rows, ['plan']), []);
const incidenceOf = (rows, scale, from?) => new CumulativeIncidence(estimateIncidence(rows, scale, from));
const expectAll = (actual, expected) => {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, k) => expectWithin(actual[k], value, 1e-10));
};
const figures = ({ remaining, exits }) => [
  remaining,
  ...exits.map(({ incidence }) => incidence),
  ...exits.map(({ variance }) => Math.sqrt(variance)),
];

describe('cumulative incidence, with late entry, ties and counts', () => {
  const byDuration = incidenceOf(censusOf(POLICIES), 'DURATION');

  test.each([
    [0.5, [1, 0, 0, 0, 0]],
    [1, [0.77272727272727, 0.1818181818182, 0.04545454545455, 0.08223036670303, 0.04440947367811]],
    [5, [0.5019425019425, 0.2379564879565, 0.26010101010101, 0.08355253000615, 0.07623456803733]],
    [9, [0.2693504587444, 0.3469642030248, 0.38368533823079, 0.08040434845581, 0.07684966860396]],
    [15, [0.01683440367152, 0.5153082397401, 0.46785735658842, 0.08022342067067, 0.07971938507031]],
  ])("at %d it has the estimates and standard errors of R's survfit", (time, expected) => {
    expectAll(figures(byDuration.at(time)), expected);
    expectAll(
      figures(
        incidenceOf(
          censusOf(POLICIES, () => 40),
          'AGE',
        ).at(40 + time),
      ),
      expected,
    );
  });

  test("its band is R's log-log", () => {
    const { times, exits } = byDuration.columns(100, 0.95, 'LOG_TRANSFORMED');
    expect(times).toEqual([1, 3, 4, 7, 8, 9, 11, 12, 13]);
    expectAll([exits[0].lower[3], exits[0].upper[3]], [0.14056834734889, 0.4451029410488]);
    expect(byDuration.at(0.5).exits[0].interval(0.95, 'LOG_TRANSFORMED')).toEqual({ lower: 0, upper: 0 });
  });

  test('from conditions on staying past a time', () => {
    expectAll(
      figures(incidenceOf(censusOf(POLICIES), 'DURATION', 4).at(12)),
      [0.23476957070707, 0.45194128787879, 0.3132891414141, 0.08947014962784, 0.08243663539148],
    );
  });

  test('it is unknown past the last time observed, unless all have left', () => {
    expect(byDuration.at(15.1)).toBeNull();
    expect(figures(incidenceOf(livesOf([1, 2, 3].map((t) => ({ ...death(t), plan: 'A' }))), 'AGE').at(9))).toEqual([
      0, 1, 0,
    ]);
  });

  test('a policy that leaves as it enters changes nothing', () => {
    const more = [...POLICIES, { from: 4, to: 4, status: 2, plan: 'A', count: 1 }];
    expect(incidenceOf(censusOf(more), 'DURATION').at(9)).toEqual(byDuration.at(9));
    expect(
      curveOf([censored(5, 1), censored(9, 7), censored(6, 6)].map((row) => ({ ...row, details: {} }))).warnings,
    ).toEqual([expect.stringContaining('from 5 to 7')]);
  });

  test("with one exit it is 1 less Kaplan-Meier's, and without late entry has Greenwood's variance", () => {
    forAll(40, { late: samples, time: fc.constantFrom(0, 1, 2.5) }, ({ late, time }) => {
      const rows = late.map((row) => ({ ...row, entry: 0, plan: 'A' }));
      const [{ exit, incidence, variance }] = incidenceOf(livesOf(rows), 'AGE').at(time).exits;
      const point = curveOf(rows).at(time);
      expect(exit).toBe('Death');
      expect(incidence).toBeCloseTo(1 - point.survival, 12);
      expect(variance).toBeCloseTo(point.survivalVariance ?? 0, 12);
    });
  });

  test('only a census has durations', () => {
    expect(() => incidenceOf(livesOf([{ ...death(1), plan: 'A' }]), 'DURATION')).toThrow('needs a census');
  });
});

describe('the log-rank test', () => {
  const byPlan = { by: ['plan'], timeScale: 'AGE' };
  const fromBirth = POLICIES.map(({ to, status, ...rest }) => ({ ...rest, entry: 0, exit: to, died: status === 1 }));

  test("with ties and counts, it is R's survdiff", () => {
    const { statistic, pValue, degreesOfFreedom, groups } = logRank(livesOf(fromBirth), byPlan);
    expectAll(
      [statistic, pValue, degreesOfFreedom, ...groups.map(({ expected }) => expected)],
      [0.9296563639753, 0.6282430393872, 2, 8.441825165681, 4.4744663041002, 10.0837085302188],
    );
  });

  test.each([
    [undefined, 0.4542005379837, [7, 6, 10], [8.36424895767, 5.700777633672, 8.934973408658]],
    ['lapse', 4.67399095219, [9, 9, 4], [7.06276038776, 6.596099271099, 8.34114034114]],
  ])(
    "with late entry, for exit %s, it is the score test of R's coxph with exact ties",
    (exit, score, actual, means) => {
      const { statistic, groups } = logRank(censusOf(POLICIES), { by: ['plan'], exit, timeScale: 'DURATION' });
      expect(groups.map(({ levels, observed }) => [...levels, observed])).toEqual(actual.map((n, k) => ['ABC'[k], n]));
      expectAll([statistic, ...groups.map(({ expected }) => expected)], [score, ...means]);
    },
  );

  test('sets of groups that are never at risk together add their tests', () => {
    const later = fromBirth.map((row) => ({ ...row, entry: 50, exit: 50 + row.exit, plan: `${row.plan}2` }));
    const { statistic, degreesOfFreedom } = logRank(livesOf([...fromBirth, ...later]), byPlan);
    expectAll([statistic, degreesOfFreedom], [2 * 0.9296563639753, 4]);
  });

  test('it needs two groups, at risk together at a death', () => {
    const apart = [
      { ...death(2, 1), plan: 'A' },
      { ...death(4, 3), plan: 'B' },
    ];
    expect(() => logRank(livesOf(apart.slice(1)), byPlan)).toThrow('two groups or more');
    expect(() => logRank(livesOf(apart), byPlan)).toThrow('two of the groups are at risk');
  });
});

describe('a curve with late entry, ties and counts', () => {
  const rows = POLICIES.map(({ from, to, status, count }) => ({ entry: from, exit: to, died: status > 0, count }));

  test("has R's intervals for its quantiles", () => {
    expect([0.1, 0.25, 0.5, 0.75, 0.9, 0.99].map((p) => curveOf(rows).quantileInterval(p, 0.95))).toEqual([
      ...[
        [1, 1],
        [1, 4],
        [3, 8],
        [7, 12],
        [11, 13],
      ].map(([lower, upper]) => ({ lower, upper })),
      null,
    ]);
  });

  test("has R's restricted mean, less the time before its start", () => {
    expectClose(curveOf(rows).restrictedMean(9.5), 5.580542213118);
    expectClose(curveOf(rows, 'KAPLAN_MEIER', 4).restrictedMean(9.5), 8.6256313131313 - 4);
    expect(() => curveOf(rows, 'KAPLAN_MEIER', 4).restrictedMean(3)).toThrow('to must');
  });

  test('past the last exit, the mean is the area under the continued curve', () => {
    const curve = curveOf([death(1), censored(2)]);
    expectClose(curve.restrictedMean(4), 1.5 + 0.25 / (Math.LN2 / 2));
    expectClose(
      curveOf([death(1), death(2)]).restrictedMean(10),
      total([1, 2], (time) => time / 2),
    );
  });
});
