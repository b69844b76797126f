import { csvRows } from '../support/csv';
import { expectFailure, useCommand } from '../cli/support';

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
  // The annuity is bought on the valuation date, which has a warning of its own.
  expect(warnings).toEqual([expect.stringMatching(/set --payments-due-settled/), expect.stringMatching(/62/)]);
});

test('--basis brings its expenses, and --interest replaces its rate', () => {
  write('book.csv', [`${HEADER},premium`, 'A,WHOLE_LIFE,40,100,20,0']);
  // The example basis has 30 a year and 100 a claim. AM92 at 4% has ä = 14.134 and A = 0.45640 at 60.
  const { expensesApv } = json(
    'value book.csv --basis example-basis --table am92-ultimate --interest 0.04 --method GROSS',
  );
  expect(expensesApv).toBeCloseTo(30 * 14.134 + 45.64, 1);
});

describe('on a table of three years, at no interest', () => {
  // Of 1 alive at 60, 0.1, 0.45 and 0.45 die in the three years: ä = 2.35 at 60, and 1.5 at 61.
  const rates = { firstAge: 60, qx: [0.1, 0.5, 1] };
  const SHORT = 'value book.csv --basis basis.json';
  const writeBasis = (fields = {}) => write('basis.json', [JSON.stringify({ rates, interestRate: 0, ...fields })]);
  const column = (file, name) => csvRows(read(file)).map((row) => row[name]);
  const near = (...amounts) => amounts.map((amount) => expect.closeTo(amount, 9));
  const writeBook = (...rows) => write('book.csv', [`${HEADER},premium,risk_class`, ...rows]);

  beforeEach(() => writeBasis());

  test('--cash-flows writes each line by year', () => {
    writeBook('A,WHOLE_LIFE,60,100,0,40,');
    writeBasis({ expenses: { acquisition: 7, commission: [0.5, 0] } });
    const { reserve } = json(`${SHORT} --method GROSS --cash-flows flows.csv`);
    expect(reserve).toBeCloseTo(100 + 7 + 20 - 40 * 2.35, 9);
    expect(column('flows.csv', 'premiums')).toEqual(near(40, 36, 18));
    expect(column('flows.csv', 'death_benefits')).toEqual(near(10, 45, 45));
    expect(column('flows.csv', 'expenses')).toEqual(near(7, 0, 0));
    expect(column('flows.csv', 'commission')).toEqual(near(20, 0, 0));
    expect(column('flows.csv', 'reserve')).toEqual(near(90 - 54, 45 - 18, 0));
  });

  test.each([
    ['month', 12],
    ['quarter', 4],
  ])('--period %s, for two --periods', (period, m) => {
    writeBook('A,WHOLE_LIFE,60,100,0,40,');
    json(`${SHORT} --cash-flows flows.csv --period ${period} --periods 2`);
    expect(column('flows.csv', 'ends')).toEqual(near(1 / m, 2 / m));
    expect(column('flows.csv', 'policy_count')).toEqual(near(1 - 0.1 / m, 1 - 0.2 / m));
  });

  test('--cap-net-premium is the remedy that the warning names', () => {
    writeBook('A,WHOLE_LIFE,60,100,1,30,');
    expect(json(SHORT)).toMatchObject({
      reserve: expect.closeTo(100 - (100 / 2.35) * 1.5, 9),
      warnings: [expect.stringMatching(/--cap-net-premium/)],
    });
    expect(json(`${SHORT} --cap-net-premium`)).toMatchObject({ reserve: expect.closeTo(55, 9), warnings: [] });
  });

  test('--payments-due-settled gives a new annuity a reserve, and --include-future-issues adds a later sale', () => {
    writeBook('A,ANNUITY,60,100,0,235,', 'B,WHOLE_LIFE,60,100,-1,40,');
    const settled = `${SHORT} --method GROSS --payments-due-settled`;
    expect(json(settled).reserve).toBeCloseTo(90 + 45, 9);
    expect(json(`${settled} --include-future-issues`).reserve).toBeCloseTo(135 + 100 - 40 * 2.35, 9);
  });

  describe('a book of three classes', () => {
    beforeEach(() =>
      writeBook('A,ANNUITY,60,100,1,,M', 'B,ANNUITY,60,10,1,,F', 'C,WHOLE_LIFE,60,1,1,0,F', 'D,ANNUITY,60,2,1,,'),
    );

    test('--where takes any level of one factor, and all of its factors', () => {
      const result = json(`${SHORT} --where riskClass:f --where riskClass:m --where product:ANNUITY --output out.csv`);
      expect(result).toMatchObject({ policyCount: 2, reserve: expect.closeTo(165, 9) });
      expect(column('out.csv', 'number')).toEqual(['A', 'B']);
    });

    test('--breakdown is printed, and written', () => {
      const line = `${SHORT} --method GROSS --breakdown product --breakdown riskClass`;
      expect(graunt(line).stdout).toMatch(/ANNUITY, \(none\) +3.00\n +ANNUITY, F +15.00\n/);
      expect(json(`${line} --breakdown-output parts.csv`).breakdown.at(-1)).toMatchObject({
        levels: ['WHOLE_LIFE', 'F'],
        reserve: expect.closeTo(1, 9),
      });
      expect(column('parts.csv', 'reserve')).toEqual(near(3, 15, 150, 1));
    });

    test("a basis file's segments choose policies, and its stress moves them all", () => {
      const women = { where: [{ factor: 'riskClass', levels: ['F'] }], basis: { rating: { rateMultiplier: 0.5 } } };
      writeBasis({ segments: [women], stress: { mortalityLevel: 1.2 } });
      const { reserve } = json(`${SHORT} --where product:ANNUITY`);
      expect(reserve).toBeCloseTo(102 * (2 - 0.5 * 1.2) + 10 * (2 - 0.5 * 0.5 * 1.2), 9);
    });
  });

  test('--factor keeps a column to choose by', () => {
    write('book.csv', [`${HEADER},channel`, 'A,ANNUITY,60,100,1,broker', 'B,ANNUITY,60,10,1,direct']);
    expect(json(`${SHORT} --factor channel --where channel:direct`).reserve).toBeCloseTo(15, 9);
  });

  test('neither a stress nor --interest reprices, but --pricing-basis does', () => {
    writeBook('A,WHOLE_LIFE,60,100,1,,');
    const premium = 100 / 2.35;
    writeBasis({ stress: { mortalityLevel: 1.2 } });
    expect(json(`${SHORT} --method GROSS --interest 0.25`).premiumsApv).toBeCloseTo(premium * (1 + 0.4 / 1.25), 9);
    write('pricing.json', [JSON.stringify({ rates: { firstAge: 60, qx: [0, 1] }, interestRate: 0 })]);
    const priced = json(`${SHORT} --pricing-basis pricing.json --net-premium-basis pricing`);
    expect(priced.premiumsApv).toBeCloseTo(50 * 1.4, 9);
  });

  test('--table and --interest complete a basis file that lacks them', () => {
    write('basis.json', ['\uFEFF{ "expenses": { "perClaim": 100 } }']);
    const { expensesApv } = json(`${VALUE} --basis basis.json --method GROSS`);
    expect(expensesApv).toBeCloseTo(100 * WHOLE_LIFE_65, 2);
  });

  test.each([
    ['{ "interestRate": 0.05, }', /basis.json is not JSON/],
    ['null', /basis.json: .*not to be null/],
    ['{ "stress": { "lapseLevl": 2 } }', /basis.json, at stress: .*Did you mean "lapseLevel"/],
    ['{ "segments": [{ "where": [{ "factor": "shop", "levels": ["a"] }], "basis": {} }] }', /segments\[0\].*"shop"/],
  ])('a basis file is refused: %s', (text, message) => {
    write('basis.json', [text]);
    expectFailure(graunt(`${VALUE} --basis basis.json`), 1, message);
  });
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
  [`${VALUE} --period month`, /--period needs --cash-flows/],
  [`${VALUE} --flor`, /unknown option/],
])('exits with 2: %s', (line, message) => expectFailure(graunt(line), 2, message));

test.each([
  ['value missing.csv --table sult --interest 0.05', /no file missing.csv/],
  ['value book.csv --table nothing --interest 0.05', /nothing/],
  ['value book.csv --table sult --interest 5', /did you mean 0.05/],
  [`${VALUE} --valuation-date 2026-02-30`, /2026-02-30/],
  [`${VALUE} --output nowhere/out.csv`, /nowhere/],
  [`${VALUE} --output ./book.csv`, /would overwrite the policies/],
  [`${VALUE} --output out.csv --cash-flows ./out.csv`, /--cash-flows would overwrite the file of --output/],
  [`${VALUE} --output out.csv --cash-flows flows.csv --periods 201`, /periods must be/],
  [`${VALUE} --where ANNUITY`, /--where takes a factor and a level/],
  [`${VALUE} --basis nothing`, /no stored basis and no file called nothing/],
])('exits with 1: %s', (line, message) => {
  expectFailure(graunt(line), 1, message);
  expect(read('book.csv')).toBe(BOOK.join('\n'));
  expect(files()).toEqual(['book.csv']);
});

test('a policy that cannot be valued is named, and nothing is written', () => {
  write('book.csv', [...BOOK, 'Y-3,WHOLE_LIFE,5,100,1']);
  expectFailure(graunt(`${VALUE} --output out.csv`), 1, /Policy Y-3 \(row 3\) cannot be valued/);
  expect(files()).toEqual(['book.csv']);
});
