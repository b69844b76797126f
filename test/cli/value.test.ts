import { csvRows } from '../support/csv';
import { expectFailure, useCommand } from './support';

const { graunt, write, read, files } = useCommand();

const VALUE = 'value book.csv --table sult --interest 0.05';
const HEADER = 'number,product,issue_age,sum_assured,duration';
const BOOK = [HEADER, 'W-1,WHOLE_LIFE,40,100,25', '=1+1,ANNUITY,60,20,5'];
/** From the Standard Ultimate Life Table at 5%, in Dickson, Hardy and Waters, Appendix D. */
const [DUE_40, DUE_65, WHOLE_LIFE_65] = [18.4578, 13.5498, 0.35477];
const [INSURANCE, ANNUITY] = [100 * (1 - DUE_65 / DUE_40), 20 * DUE_65];

beforeEach(() => write('book.csv', BOOK));

function json(line) {
  const { status, stdout, stderr } = graunt(`${line} --json`);
  expect({ status, stderr }).toMatchObject({ status: 0 });
  return JSON.parse(stdout);
}

test('--help lists the options', () => {
  expect(graunt('value --help')).toEqual({
    status: 0,
    stdout: expect.stringMatching(/--table.*--interest.*--output/s),
    stderr: '',
  });
});

test('prints the published reserves, and leaves no file behind', () => {
  const { status, stdout, stderr } = graunt(`${VALUE} --by PRODUCT`);
  expect([status, stderr]).toEqual([0, '']);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/ {2,}/)),
  ).toEqual([
    ['Policies in force', '2'],
    ['Sum assured', '120.00'],
    ['APV of benefits', (100 * WHOLE_LIFE_65 + ANNUITY).toFixed(2)],
    ['APV of expenses', '0.00'],
    ['APV of premiums', (100 * WHOLE_LIFE_65 - INSURANCE).toFixed(2)],
    ['Reserve (NET)', (INSURANCE + ANNUITY).toFixed(2)],
    ['ANNUITY', ANNUITY.toFixed(2)],
    ['WHOLE_LIFE', INSURANCE.toFixed(2)],
  ]);
  expect(files()).toEqual(['book.csv']);
});

test('--json and --output give the totals and each policy', () => {
  expect(json(`${VALUE} --output out.csv`)).toMatchObject({
    benefitsApv: expect.closeTo(100 * WHOLE_LIFE_65 + ANNUITY, 2),
    reserve: expect.closeTo(INSURANCE + ANNUITY, 2),
    warnings: [],
  });
  expect(csvRows(read('out.csv'))).toMatchObject([
    { number: 'W-1', reserve: expect.closeTo(INSURANCE, 3) },
    { number: "'=1+1", reserve: expect.closeTo(ANNUITY, 3) },
  ]);
});

test('--method GROSS counts contractual premiums, and --floor-at-zero floors each policy', () => {
  write('book.csv', [`${HEADER},premium`, 'A,WHOLE_LIFE,40,100,25,1', 'B,WHOLE_LIFE,40,100,25,9']);
  const reserveAt = (premium) => 100 * WHOLE_LIFE_65 - premium * DUE_65;
  expect(json(`${VALUE} --method GROSS`).reserve).toBeCloseTo(reserveAt(1) + reserveAt(9), 2);
  expect(json(`${VALUE} --method GROSS --floor-at-zero`).reserve).toBeCloseTo(reserveAt(1), 2);
});

test('--table takes a file, and passes on its warnings', () => {
  write('rates.csv', ['age,qx', '60,0.1', '61,0.5']);
  write('book.csv', [HEADER, 'A,ANNUITY,60,100,0']);
  const { benefitsApv, warnings } = json('value book.csv --table rates.csv --interest 0');
  expect(benefitsApv).toBeCloseTo(100 + 90 + 45, 10);
  expect(warnings).toEqual([expect.stringMatching(/62/)]);
});

test('--basis brings its expenses, and --interest replaces its rate', () => {
  write('book.csv', [`${HEADER},premium`, 'A,WHOLE_LIFE,40,100,20,0']);
  // The example basis has 30 a year and 100 a claim. AM92 at 4% has ä = 14.134 and A = 0.45640 at 60.
  const { expensesApv } = json(
    'value book.csv --basis example-basis --table am92-ultimate --interest 0.04 --method GROSS',
  );
  expect(expensesApv).toBeCloseTo(30 * 14.134 + 45.64, 1);
});

describe('issue dates', () => {
  beforeEach(() => write('book.csv', ['product,issue_age,sum_assured,issue_date', 'WHOLE_LIFE,40,100,01/02/2001']));

  test('run to --valuation-date, and a date that reads two ways asks for the flag', () => {
    expectFailure(graunt(VALUE), 1, /--date-order/);
    const result = json(`${VALUE} --date-order dmy --valuation-date 2026-02-01`);
    expect(result).toMatchObject({ reserve: expect.closeTo(INSURANCE, 3), warnings: [] });
  });

  test('run to today otherwise, with a warning on stderr', () => {
    const stderr = expect.stringMatching(/^Warning: Durations run to today, \d{4}-\d\d-\d\d/);
    expect(graunt(`${VALUE} --date-order dmy`)).toMatchObject({ status: 0, stderr });
  });
});

test.each([
  ['value book.csv --table sult', /--table and --interest/],
  ['value --table sult --interest 0.05', /missing required argument/],
  ['value book.csv --table sult --interest 5%', /--interest.*must be/],
  [`${VALUE} --method BEST`, /NET, GROSS/],
  [`${VALUE} --flor`, /unknown option/],
])('exits with 2: %s', (line, message) => expectFailure(graunt(line), 2, message));

test.each([
  ['value missing.csv --table sult --interest 0.05', /no file missing.csv/],
  ['value book.csv --table nothing --interest 0.05', /nothing/],
  ['value book.csv --table sult --interest 5', /did you mean 0.05/],
  [`${VALUE} --valuation-date 2026-02-30`, /2026-02-30/],
  [`${VALUE} --output nowhere/out.csv`, /nowhere/],
  [`${VALUE} --output ./book.csv`, /would overwrite the policies/],
])('exits with 1: %s', (line, message) => {
  expectFailure(graunt(line), 1, message);
  expect(read('book.csv')).toBe(BOOK.join('\n'));
});

test('a policy that cannot be valued is named, and nothing is written', () => {
  write('book.csv', [...BOOK, 'Y-3,WHOLE_LIFE,5,100,1']);
  expectFailure(graunt(`${VALUE} --output out.csv`), 1, /Policy Y-3 \(row 3\) cannot be valued/);
  expect(files()).toEqual(['book.csv']);
});
