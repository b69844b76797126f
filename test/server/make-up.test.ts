import { useServer } from '../support/server';
import { things } from '../support/things';

const server = useServer();
const { read } = things(server);
const FIELDS = '{ level policies sumAssured annuity premium }';

async function makeUp(lines, field) {
  const header = 'product,issue_age,issue_date,sum_assured,premium,count,channel';
  const { body } = await server.upload('/imports/portfolios?factor=channel', [header, ...lines].join('\n'));
  return (await read('portfolio', body.id, `parts: ${field} ${FIELDS}`)).parts.map(Object.values);
}

const BOOK = [
  'WHOLE_LIFE,44,2011-01-01,1000,10,2,Direct',
  'ANNUITY,60,2020-06-30,300,,3,broker',
  'WHOLE_LIFE,40,2020-12-31,5000,70,,Broker',
];

test.each([
  ['makeUp', [['', 6, 7000, 900, 90]]],
  [
    'makeUp(by: "channel")',
    [
      ['broker', 4, 5000, 900, 70],
      ['Direct', 2, 2000, 0, 20],
    ],
  ],
  [
    'makeUp(by: "issueYear")',
    [
      ['2011', 2, 2000, 0, 20],
      ['2020', 4, 5000, 900, 70],
    ],
  ],
  [
    'makeUpByIssueAge(years: 10)',
    [
      ['40–49', 3, 7000, 0, 90],
      ['50–59', 0, 0, 0, 0],
      ['60–69', 3, 0, 900, 0],
    ],
  ],
])('%s keeps annuities apart from sums assured', async (field, expected) => {
  expect(await makeUp(BOOK, field)).toEqual(expected);
});

test('rows beyond the first chunk keep their own parts', async () => {
  const lines = Array.from({ length: 70_000 }, (_, k) => `WHOLE_LIFE,${k < 69_000 ? 34 : 35},2020-01-01,10,1,1,A`);
  expect(await makeUp(lines, 'makeUpByIssueAge')).toEqual([
    ['30–34', 69_000, 690_000, 0, 69_000],
    ['35–39', 1000, 10_000, 0, 1000],
  ]);
});
