import { policyField, readPolicies, refusal } from '../support/files';

const file = (delimiter, rows) => rows.map((row) => row.map((cell) => `"${cell}"`).join(delimiter)).join('\n');
const amounts = (delimiter, cells, duration = '5') =>
  file(delimiter, [
    ['product', 'issue_age', 'duration', 'sum_assured'],
    ...cells.map((cell) => ['WL', 40, duration, cell]),
  ]);
const dates = (cells, heading = 'issue_date') =>
  file(',', [['product', 'issue_age', heading, 'sum_assured'], ...cells.map((cell) => ['WL', 40, cell, 1])]);

describe('amounts', () => {
  test.each([
    [',', ['250,000', '500'], [250000, 500]],
    [',', ['250,000', '1500'], [250000, 1500]],
    [',', ['250.125', '10.5'], [250.125, 10.5]],
    [';', ['250.000', '1.250.000', '1.000,50', '12,5'], [250000, 1250000, 1000.5, 12.5]],
    [';', ['250,125', '0,5', '1,5'], [250.125, 0.5, 1.5]],
    ['\t', ['$1,250.50', '$2,000,000.25', '$ 900', '$7.5'], [1250.5, 2000000.25, 900, 7.5]],
    [';', ['1 250,50 €', '1\u00a0000\u202f000 €'], [1250.5, 1000000]],
    [';', ["1'250.50", 'CHF 2’000'], [1250.5, 2000]],
    [',', ['12,50,000', '2.5E+05'], [1250000, 250000]],
    [';', ['1.250E+05', '2.500E+05'], [125000, 250000]],
  ])('parted by %j, %j', async (delimiter, cells, values) => {
    expect(await policyField('sumAssured', amounts(delimiter, cells))).toEqual(values);
  });

  test('last groups of three are thousands, with a warning unless the file bears it out', async () => {
    expect(await readPolicies(amounts(';', ['250.000']))).toMatchObject({
      rows: [{ sumAssured: 250000 }],
      warnings: [expect.stringContaining('set decimal=point')],
    });
    expect(await readPolicies(amounts(';', ['250.000'], '2,5'))).toMatchObject({
      rows: [{ sumAssured: 250000 }],
      warnings: [],
    });
  });

  test.each([
    [',', ['250.000'], '5'],
    [';', ['250.000'], '2.5'],
    [';', ['250.000', '1234.5'], '5'],
    ['\t', ['125.125', '250000'], '5'],
  ])('parted by %j, %j with a duration of %s needs decimal', async (delimiter, cells, duration) => {
    const content = amounts(delimiter, cells, duration);
    expect((await refusal(readPolicies(content))).details.parameter).toBe('decimal');
    expect((await policyField('sumAssured', content, { decimal: 'point' }))[0]).toBe(Number(cells[0]));
  });

  test('the last row of a long file can decide', async () => {
    const content = amounts(',', [...Array(5000).fill('250.125'), '1,000.5']);
    expect((await policyField('sumAssured', content))[0]).toBe(250.125);
  });

  test('a late change of style is a fault', async () => {
    const { details } = await refusal(readPolicies(amounts(';', [...Array(5000).fill('1.000,50'), '1,000.50'])));
    expect(details.faults).toMatchObject([{ line: 5002, value: '1,000.50' }]);
  });

  test.each(['250k', '1,23,4', '(100)', '5%', '€100', '#N/A', '-', '0x10', '1e999'])('%s is a fault', async (cell) => {
    const { details } = await refusal(readPolicies(amounts(',', ['$1.50', cell])));
    expect(details.faults).toMatchObject([{ line: 3, value: cell }]);
  });

  test('a duration has no thousands', async () => {
    expect(await policyField('duration', amounts(';', ['1'], '2.125'))).toEqual([2.125]);
  });
});

describe('dates', () => {
  test.each([
    ...['2020-03-31', '2020/3/31', '20200331', '31/03/2020', '3/31/2020', '31.03.20', '31-Mar-20', '31MAR2020'],
    ...['March 31st, 2020', '31 de marzo de 2020', 'Tuesday, 31 March 2020', '43921', '43921.75'],
    ...['2020-03-31T23:30:00-05:00', '3/31/2020 12:00:00 AM'],
  ])('%s', async (cell) => {
    expect(await policyField('issueDate', dates([cell]))).toEqual(['2020-03-31']);
  });

  test.each(['2021-02-29', '31/04/2020', '2020', 'March 2020', '00000000'])('%s is a fault', async (cell) => {
    expect((await refusal(readPolicies(dates([cell])))).details.faults).toMatchObject([{ line: 2, value: cell }]);
  });

  test('03/04/2020 needs dateOrder, or a heading that gives it', async () => {
    expect((await refusal(readPolicies(dates(['03/04/2020'])))).details.parameter).toBe('dateOrder');
    expect(await policyField('issueDate', dates(['03/04/2020']), { dateOrder: 'mdy' })).toEqual(['2020-03-04']);
    expect(await policyField('issueDate', dates(['03/04/2020'], 'Issue date (dd/mm/yyyy)'))).toEqual(['2020-04-03']);
  });

  test.each([
    ['13/04/2020', '2020-04-03'],
    ['04/13/2020', '2020-03-04'],
  ])('a late %s decides', async (last, first) => {
    expect((await policyField('issueDate', dates([...Array(5000).fill('03/04/2020'), last])))[0]).toBe(first);
  });

  test('another column decides', async () => {
    const content = 'product,dob,issue_date,sum_assured\nWL,25/12/1980,03/04/2020,1';
    expect(await policyField('issueDate', content)).toEqual(['2020-04-03']);
  });

  test('a column keeps to one order', async () => {
    const { details } = await refusal(readPolicies(dates(['13/04/2020', '14/04/2020', '04/15/2020'])));
    expect(details.faults).toMatchObject([{ line: 4 }]);
  });
});
