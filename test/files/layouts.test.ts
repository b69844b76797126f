import { FILE_TASKS } from '../../src/workers/file-tasks';
import { policyField, readPolicies, refusal } from '../support/files';

const PLAIN = 'product,term,issue_age,duration,sum_assured';
const withColumn = (heading, ...cells) =>
  [`${PLAIN},${heading}`, ...cells.map((cell) => `TERM,20,40,5,1000,${cell}`)].join('\n');
const warningsOf = async (content, layout?) => (await readPolicies(content, layout)).warnings.join('\n');
const previewOf = (content, layout = {}) =>
  FILE_TASKS.preview('portfolios', { file: { content: Buffer.from(content) }, layout });

/** The remedies in a message, as a user would paste them into a URL. */
function pasted(message, ...wanted) {
  const layout = {};
  for (const [name, value] of new URLSearchParams(
    message.match(/\b(map|set|unit|recode|only)=[^\s,;]*[^\s,;.]/g).join('&'),
  )) {
    if (wanted.some((start) => `${name}=${value}`.startsWith(start))) layout[name] = [...(layout[name] ?? []), value];
  }
  return layout;
}

describe('what is stated', () => {
  test('headerRow, rows, letters and set read a file that says nothing of itself', async () => {
    const content = 'Run 7\n40;5,5;1.000,50\n41;2;2.000,00\n9;9;9';
    const layout = {
      headerRow: 0,
      rows: '2:3',
      map: ['issue_age:@A', 'duration:@B', 'sum_assured:@C'],
      set: ['product:WL'],
    };
    const { rows, warnings } = await readPolicies(content, layout);
    expect(rows.map(({ issueAge, duration, sumAssured }) => [issueAge, duration, sumAssured])).toEqual([
      [40, 5.5, 1000.5],
      [41, 2, 2000],
    ]);
    expect(warnings).toEqual([]);
  });

  test('map wins over a heading that would be recognised, and can decline one', async () => {
    const content = `${PLAIN},alt,weight\nTERM,20,40,5,1000,7,80`;
    const [row] = (await readPolicies(content, { map: ['duration:ALT', 'count:'] })).rows;
    expect([row.duration, row.count]).toEqual([7, 1]);
  });

  test('set fills the blanks of a mapped column, and displaces one that is only recognised', async () => {
    const content = withColumn('count', '3', '');
    expect(await policyField('count', content, { map: ['count:count'], set: ['count:2.5'] })).toEqual([3, 2.5]);
    expect(await warningsOf(content, { set: ['count:2'] })).toMatch(/"count" was not read.*map=count:count/);
  });

  test('recode and only go by the text of a cell, whatever its case', async () => {
    const content = 'plan,issue_age,duration,sum_assured,status\n01,40,5,1,In Force\n1,41,5,1,paid up\n7,42,5,1,Lapsed';
    const layout = { recode: ['product:1:WHOLE_LIFE'], only: ['status:in force', 'Status:Paid up'] };
    expect(await policyField('issueAge', content, layout)).toEqual([40, 41]);
    expect(previewOf(content, layout)).toMatchObject({
      warnings: [],
      totals: { rowsRead: 2, rowsLeftOut: 1, sumAssured: 2 },
    });
  });

  test('only does not drop a row whose cells have slipped', async () => {
    const content = `${PLAIN},status\nTERM,20,40,5,1000,Live\nTERM,20,40,5,250,000,Live`;
    expect((await refusal(readPolicies(content, { only: ['status:Live'] }))).message).toMatch(
      /^Line 3: the row has 7 cells/,
    );
  });

  test.each([
    [{ map: ['colour:term'] }, /not a field.*issue_age/],
    [{ map: ['term:length'] }, /no column has that heading.*"term"/],
    [{ unit: ['premium:monthly'] }, /unit=premium would have no effect/],
    [{ unit: ['product:months'] }, /unit=product would have no effect/],
    [{ unit: ['term:weeks'] }, /years, months, days/],
    [{ only: ['product:WL'] }, /does not hold. It has "TERM"/],
    [{ rows: '9:2' }, /first and a last line/],
    [{ headerRow: 9 }, /Line 9 has no headings/],
  ])('%j is refused', async (layout, message) => {
    expect((await refusal(readPolicies(`${PLAIN}\nTERM,20,40,5,1000`, layout))).message).toMatch(message);
  });
});

describe('units', () => {
  test.each([
    ['Term (months),duration_days,Face amount (£000)', '240,1461,250', {}],
    ['term,duration,face amount', '240,48,250', { unit: ['term:months', 'duration:months', 'sum_assured:1000'] }],
  ])('%s', async (headings, cells, layout) => {
    const { rows } = await readPolicies(`product,issue_age,${headings}\nTERM,40,${cells}`, layout);
    expect(rows).toMatchObject([{ product: { spec: { term: 20 } }, duration: 4, sumAssured: 250_000 }]);
  });

  test("an instalment is at the row's own frequency, and a single premium is whole", async () => {
    const content = withColumn('premium,premium term,freq', '10,,12', '10,,4', '10,0,12');
    const layout = { map: ['premium_frequency:freq'], unit: ['premium:instalment', 'premium_frequency:perYear'] };
    expect(await policyField('premium', content, layout)).toEqual([120, 40, 10]);
  });

  test("a monthly amount is an annuity's alone", async () => {
    const content = 'product,issue_age,duration,sum_assured,benefit frequency\nANNUITY,65,1,100,MONTHLY\nWL,65,1,100,';
    expect(await policyField('sumAssured', content, { unit: ['sum_assured:monthly'] })).toEqual([1200, 100]);
  });

  test('a current amount is taken back to its start', async () => {
    const content = 'product,issue_age,issue_date,sum_assured,escalation\nANNUITY,65,2024-06-30,1210,10%';
    const [amount] = await policyField('sumAssured', content, { unit: ['sum_assured:current'], asAt: '2026-12-31' });
    expect(amount).toBeCloseTo(1000, 10);
  });

  test('with asAt, an annuity with only a birth date runs from its last birthday', async () => {
    const { rows } = await readPolicies('product,dob,sum_assured\nANNUITY,1950-03-15,9000', { asAt: '2026-02-28' });
    expect(rows).toMatchObject([{ issueAge: 75, issueDate: '2025-03-15', sumAssured: 9000, inPayment: true }]);
  });
});

describe('nothing doubtful passes quietly', () => {
  test.each([
    ['Policy status', ['In force', 'Lapsed', 'Lapsed'], /"Lapsed" \(2 rows\).*only=Policy%20status:In%20force/],
    ['Lapse date', ['', '2020-01-01'], /valued as in force/],
    ['CCY', ['EUR', 'USD'], /one currency/],
    ['PayMode', ['M'], /map=premium_frequency:PayMode/],
    ['Spouse age', ['38'], /map=second_age/],
    ['Indexation', ['3%'], /taken as level/],
    ['Premium (xyz)', ['10'], /was read as premium/],
    ['Premium (qtr)', ['10'], /unit quarterly/],
  ])('%s', async (heading, cells, warning) => {
    expect(await warningsOf(withColumn(heading, ...cells))).toMatch(warning);
  });

  test.each([
    ['status', 'Active'],
    ['currency', 'EUR'],
    ['smoker status', 'Never'],
    ['mode', 'Annual'],
    ['spouse age', ''],
  ])('a %s of %j changes nothing', async (heading, cell) => {
    expect((await readPolicies(withColumn(heading, cell))).warnings).toEqual([
      `These columns were not used: "${heading}".`,
    ]);
  });

  test('a maturity date is checked against the term', async () => {
    const content = (maturity) =>
      `product,term,issue_age,issue_date,sum_assured,maturity date\nTERM,20,40,2016-01-01,1,${maturity}`;
    expect(await warningsOf(content('2035-12-31'))).not.toMatch(/another date/);
    expect(await warningsOf(content('2031-01-01'))).toMatch(/another date/);
  });
});

describe('a remedy works when it is pasted in', () => {
  test('for missing columns, which are all named', async () => {
    const content = 'Pol Issue Age,Sum assured,Sex\n40,1000,F';
    const { message } = await refusal(readPolicies(content));
    expect(message).toMatch(
      /no product, and no issue_age or birth_date, and no duration or issue_date: it has "Pol Issue Age"/,
    );
    const layout = { ...pasted(message, 'map=issue_age'), set: ['product:WL', 'duration:0'] };
    expect(await policyField('issueAge', content, layout)).toEqual([40]);
  });

  test('for a frequency in numbers', async () => {
    const content = withColumn('premium frequency', '12');
    const layout = pasted((await refusal(readPolicies(content))).message, 'unit');
    expect(await policyField('product', content, layout)).toMatchObject([{ spec: { premiumFrequency: 'MONTHLY' } }]);
  });

  test('for lapsed policies', async () => {
    const content = withColumn('Status & stage', 'In force', 'Lapsed');
    expect((await readPolicies(content, pasted(await warningsOf(content), 'only'))).rows).toHaveLength(1);
  });
});

test('a preview shows a file that would be refused', () => {
  expect(previewOf('Extract\nplan;dob;issued;face\nWL;1980-01-01;2020-06-30;5\nWL;?;2020-06-30;5')).toMatchObject({
    accepted: false,
    rawRows: [{ line: 1, cells: ['Extract'] }, { line: 2 }, { line: 3 }, { line: 4 }],
    layout: { headerRow: 2, delimiter: ';', map: expect.arrayContaining(['birth_date:dob', 'sum_assured:face']) },
    rows: [{ line: 3, values: { product: 'WHOLE_LIFE', birth_date: '1980-01-01', issue_age: 40, sum_assured: 5 } }],
    totals: { rowsRead: 1, policies: 1 },
    faults: [{ line: 4, column: 'dob' }],
  });
});
