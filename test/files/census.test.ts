import { livesOf } from '../../src/actuarial/estimation/study';
import { readStudyFile } from '../../src/files/studies/read-study';
import { refusal, sourceOf } from '../support/files';

const read = async (lines, layout = {}) => readStudyFile(sourceOf(lines.join('\n')), layout);
const message = async (lines, layout?) => (await refusal(read(lines, layout))).message;
const HEADER = 'issue_date,issue_age,exit_date,died';
const END = { windowEnd: '2020-12-31' };
const names = ({ factors }) => factors.map(({ name }) => name);

test('a clean census gets no warning, and 9999-12-31 is in force', async () => {
  const rows = ['2018-01-01,40,9999-12-31,Active,5', '2018-01-01,41,,Active,5', '2018-01-01,30,2018-12-31,Death,7'];
  const study = await read([`${HEADER},amount`, ...rows], END);
  expect(study).toMatchObject({ kind: 'CENSUS', hasAmounts: true, warnings: [], exits: [{ name: 'Death' }] });
  expect([...livesOf(study, []).exit]).toEqual([31, 43, 44]);
});

test('policies in force need windowEnd, which is asked for once', async () => {
  const text = await message([HEADER, '2018-01-01,40,,0', '2018-01-01,41,,0']);
  expect(text.match(/windowEnd=YYYY-MM-DD/g)).toHaveLength(1);
});

test('a blank exit reason is told its remedy, which works', async () => {
  const lines = [
    'birth_date,entry_date,exit_date,exit reason',
    '1950-01-01,2000-01-01,2001-01-01,death',
    '1950-01-01,2000-01-01,2002-01-01,',
  ];
  expect(await message(lines)).toMatch(/Line 3, column "exit reason".*set=died:0/);
  expect((await read(lines, { set: ['died:0'] })).rowCount).toBe(2);
});

test.each([
  ['birth_date,entry_date,left,died', ['exit_date']],
  ['birth_date,joined,left,died', ['entry_date', 'exit_date']],
  ['born on,entry_date,left,died', ['birth_date', 'exit_date']],
])('%s lacks dates, not ages', async (header, missing) => {
  const text = await message([header, '1950-01-01,2000-01-01,2001-01-01,1']);
  for (const field of missing) expect(text).toContain(`map=${field}:`);
  expect(text).not.toContain('map=exit:');
});

describe('columns that a census or grouped data would read do not change a study of lives', () => {
  const ages = (study) => {
    const { entry, exit, died } = livesOf(study, []);
    return [...entry, ...exit, ...died];
  };
  const EXTRAS = [
    ['amount', '1000', '2000'],
    ['amount', '"100,000"', '"250,000"'],
    ['amount', 'high', ''],
    ['amount', '5', '-5'],
    ['age', '70', 'old'],
    ['issue age', '49', ''],
    ['deaths', '1', '0'],
    ['exposure', '1', '2'],
    ['policy date', '1990-01-01', '1991-01-01'],
  ];
  describe.each([
    [
      'birth_date,issue date,exit_date,died',
      '1950-01-01,2000-01-01,2000-12-31,1',
      '1949-01-01,2000-01-01,2003-01-01,0',
    ],
    [
      'birth_date,entry_date,exit_date,death_date',
      '1950-01-01,2000-01-01,,2000-12-31',
      '1949-01-01,2000-01-01,2003-01-01,',
    ],
    [
      'entry,time,died,issue date,exit_date',
      '50,51,1,2000-01-01,2000-12-31',
      `51,${54 + 1 / 365},0,2000-01-01,2003-01-01`,
    ],
  ])('%s', (...lines) => {
    test.each(EXTRAS)('%s: %s, %s', async (...extra) => {
      const study = await read(lines.map((line, k) => `${line},${extra[k]}`));
      expect(ages(study)).toEqual([50, 51, 51, 54 + 1 / 365, 1, 0]);
      expect(names(study)).toContain(extra[0]);
    });
  });
});

test('grouped data may have a factor called status', async () => {
  const study = await read(['age,deaths,exposure,status', '60,1,100,single', '60,2,100,married']);
  expect([study.kind, names(study), study.warnings]).toEqual(['GROUPED', ['status'], []]);
});
