import {
  credibility,
  experienceInterval,
  experienceOf,
  STANDARD_CREDIBILITY,
} from '../../src/actuarial/estimation/experience';
import { StudyRows } from '../../src/actuarial/estimation/study-rows';
import { uniformDraws } from '../../src/actuarial/numerics/random';
import { readStudyFile } from '../../src/files/studies/read-study';
import { sourceOf } from '../support/files';

const WINDOW = { windowStart: '2016-03-01', windowEnd: '2020-06-30' };
const DAY = 86_400_000;
const iso = (time) => new Date(time).toISOString().slice(0, 10);
const near = (value) => expect.closeTo(value, 9);

function study(lines, by, exit = 'Death', weight = 'COUNT') {
  const file = sourceOf(['issue_date,issue_age,exit_date,died,amount', ...lines].join('\n'));
  return experienceOf(new StudyRows(readStudyFile(file, WINDOW), []), { by, exits: [exit], weight } as never);
}

test.each([
  ['a lapse on an anniversary', '2017-05-01,40,2018-05-01,Lapse', 1, 1, 1, 1],
  ['a death on an anniversary', '2017-05-01,40,2018-05-01,Death', 2, 1, 1 / 365, 1],
  ['a lapse on the issue day', '2019-05-01,40,2019-05-01,Lapse', 1, 1, 1 / 366, 1],
  ['a lapse on the anniversary of 29 February', '2016-02-29,40,2017-02-28,Lapse', 1, 1, 364 / 365, 364 / 365],
  ["a death on the window's first day", '2015-03-02,40,2016-03-01,Death', 1, 1, 1 / 366, 1 / 366],
  ["a lapse on an anniversary that is the window's first day", '2015-03-01,40,2016-03-01,Lapse', 1, 1, 0, 0],
  ["a death on the window's last day", '2020-06-01,40,2020-06-30,Death', 1, 1, 30 / 365, 1],
  ['a death on the day after', '2020-06-01,40,2020-07-01,Death', 1, 0, 30 / 365, 30 / 365],
])('%s', (_, line, year, actual, central, initial) => {
  const rows = study(
    [`${line},1`, '2018-01-01,20,,Active,1', '2020-07-01,40,,Active,1'],
    ['age', 'policyYear'],
    line.slice(-5),
  );
  expect(rows.at(-1)).toMatchObject({
    levels: [String(39 + year), String(year)],
    actual,
    centralExposure: near(central),
    initialExposure: near(initial),
  });
});

describe('against a count of days', () => {
  const draw = uniformDraws(7);
  const pick = (items) => items[Math.floor(draw() * items.length)];
  const anyDay = () => iso(Date.UTC(2014, 0, 1) + Math.floor(draw() * 2600) * DAY);
  const anniversary = (issue, n) => {
    const year = Number(issue.slice(0, 4)) + n;
    return Date.parse(year + (issue.endsWith('02-29') && year % 4 ? '-02-28' : issue.slice(4)));
  };
  const policies = Array.from({ length: 150 }, () => {
    const issue = pick([anyDay(), anyDay(), '2012-02-29', '2016-02-29', '2015-01-01', '2014-12-31', '2015-03-01']);
    const exit = pick([
      anyDay(),
      issue,
      iso(anniversary(issue, pick([1, 2, 4]))),
      '2018-12-31',
      '2019-01-01',
      ...Object.values(WINDOW),
    ]);
    const status = exit < issue ? 'Active' : pick(['Death', 'Lapse', 'Active']);
    return { issue, exit: status === 'Active' ? '9999-12-31' : exit, status, amount: pick([1, 2, 10]) };
  });

  const CLOCKS = ['policyYear', 'calendarYear'];
  test.each([
    ['Death', CLOCKS],
    ['Lapse', CLOCKS],
    ['Death', ['policyYear']],
    ['Lapse', ['policyYear']],
  ])('%s by %j, by amount', (counted, by) => {
    const cells = {};
    for (const { issue, exit, status, amount } of policies) {
      const add = (year, day, actual, central, rest) => {
        const cell = (cells[[year + 1, new Date(day).getUTCFullYear()].slice(0, by.length).join()] ??= [0, 0, 0]);
        [actual, central, central + rest].forEach((value, k) => (cell[k] += value * amount));
      };
      const [first, last, leaves] = [WINDOW.windowStart, WINDOW.windowEnd, exit].map(Date.parse);
      for (let day = Math.max(first, Date.parse(issue)), year = 0; day <= Math.min(last, leaves); day += DAY) {
        while (anniversary(issue, year + 1) <= day) year++;
        const [start, end] = [anniversary(issue, year), anniversary(issue, year + 1)];
        const exits = Number(day === leaves && status === counted);
        if (day !== leaves || status === 'Death' || day !== start || year === 0)
          add(year, day, exits, DAY / (end - start), (exits * (end - day - DAY)) / (end - start));
        else if (exits) add(year - 1, day - DAY, 1, 0, 0);
      }
    }
    const lines = policies.map(({ issue, exit, status, amount }) => [issue, 40, exit, status, amount].join());
    const rows = study(lines, by, counted, 'AMOUNT');
    expect(
      Object.fromEntries(
        rows.map((row) => [row.levels.join(), [row.actual, row.centralExposure, row.initialExposure].map(near)]),
      ),
    ).toEqual(cells);
  });
});

test('uneven amounts count as fewer exits', () => {
  // Σe = 2, Σe·amount = 4 and Σe·amount² = 10, so two exits count as 2 · 16 / 20.
  const [row] = study(['2017-01-01,40,2017-12-31,Death,1', '2017-01-01,40,2017-12-31,Death,3'], [], 'Death', 'AMOUNT');
  expect(row).toMatchObject({ actual: 4, rate: 1, exits: near(1.6) });
  expect(credibility(row, STANDARD_CREDIBILITY)).toBeCloseTo(Math.sqrt(1.6 / 1082.217), 7);
});

test("intervals are Garwood's: 4.7954 to 18.3904 for 10 exits, and up to −ln 0.025 for none", () => {
  const interval = (row) => experienceInterval({ expected: 5, weight: 'COUNT', ...row }, 0.95);
  const around = (lower, upper) => ({ lower: expect.closeTo(lower, 4), upper: expect.closeTo(upper, 4) });
  expect(interval({ exits: 10, ratio: 2 })).toEqual(around(4.7954 / 5, 18.3904 / 5));
  expect(interval({ exits: 0, ratio: 0 })).toEqual(around(0, -Math.log(0.025) / 5));
  expect(interval({ exits: 10, ratio: 3, weight: 'AMOUNT' })).toEqual(around(0.47954 * 3, 1.83904 * 3));
  expect(interval({ exits: 0, ratio: 0, weight: 'AMOUNT' })).toBeNull();
});
