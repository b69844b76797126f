import { sheetsOf } from '../../src/files/tabular/open';
import { policyField, readPolicies, readTable, refusal, sourceOf } from '../support/files';
import { customDate, date, money, percent, raw, workbook, workbookParts, zip } from './xlsx-builder';

const HEADER = ['product', 'issue age', 'issue date', 'sum assured', 'premium'];
/** Day 43921 is 31 March 2020. */
const POLICY = ['Whole life', 40, date(43921), 250000, 1.125];
const SHEET = 'xl/worksheets/sheet1.xml';
const withCell = (column, cell, properties?) => workbook([HEADER, POLICY.with(column, cell)], properties);
const edited = (edit) => {
  const parts = workbookParts({ Sheet1: [HEADER, POLICY] });
  return zip({ ...parts, [SHEET]: edit(parts[SHEET]) });
};

describe('cells', () => {
  test.each([
    ['compressed', workbook([HEADER, POLICY])],
    ['stored', zip(workbookParts({ Sheet1: [HEADER, POLICY] }), { level: 0 })],
    ['without addresses', edited((xml) => xml.replace(/ r="\w+"/g, ''))],
    ['with a namespace prefix', edited((xml) => xml.replace(/<(\/?)/g, '<$1x:'))],
    ['indented', edited((xml) => xml.replace(/<(?=c |row|v>)/g, '\n  <'))],
    [
      'with empty rows and cells',
      edited((xml) => xml.replace('</sheetData>', '<row r="3"/><row r="4"><c r="A4" s="1"/></row>$&')),
    ],
    ['with a formula', withCell(3, raw('', '<f>250*1000</f><v>250000</v>'))],
    ['with a rounding error', withCell(1, 40.00000000000001)],
    ['with letters in a number format', withCell(3, money(250000))],
    [
      'with rich text',
      withCell(0, raw('t="inlineStr"', '<is><r><t>Whole </t></r><r><t>life</t></r><rPh><t>x</t></rPh></is>')),
    ],
    ['with a remark beside the table', workbook([HEADER, [...POLICY, null, 'checked']])],
    ['with a time of day', withCell(2, customDate(43921.99))],
    ['with an ISO date cell', withCell(2, raw('t="d"', '<v>2020-03-31T00:00:00</v>'))],
    ['with dates from 1904', withCell(2, date(42459), 'date1904="1"')],
    ['with dates from 1904, as LibreOffice marks them', withCell(2, date(42459), 'date1904="true"')],
  ])('a workbook %s is read', async (_, content) => {
    expect(await readPolicies(content)).toMatchObject({
      rows: [{ issueAge: 40, issueDate: '2020-03-31', sumAssured: 250000, premium: 1.125 }],
      warnings: [],
    });
  });

  test.each([
    ['#N/A', raw('t="e"', '<f>VLOOKUP(A2,X,2)</f><v>#N/A</v>')],
    ['=D2/100', raw('', '<f>D2/100</f><v></v>')],
    ['true', raw('t="b"', '<v>1</v>')],
    ['2020-03-31', date(43921)],
  ])('%s in an optional column is a fault, not a blank', async (value, cell) => {
    const { details } = await refusal(readPolicies(withCell(4, cell)));
    expect(details.faults).toMatchObject([{ line: 2, column: 'premium', value }]);
  });

  test('a formula that gives empty text is blank', async () => {
    expect(await policyField('premium', withCell(4, raw('t="str"', '<f>""</f><v></v>')))).toEqual([undefined]);
  });

  test('a cell shown as a percentage is not divided again', async () => {
    const content = workbook([
      ['age', 'qx (%)'],
      [60, percent(0.01125)],
      [61, 2.5],
      [62, percent(1)],
    ]);
    expect((await readTable(content)).rates.qx).toEqual([0.01125, 0.025, 1]);
  });

  test('lines are numbered as the spreadsheet numbers them', async () => {
    const content = workbook([[], [], [null, ...HEADER], [], [null, ...POLICY.with(1, 'forty')]]);
    expect((await refusal(readPolicies(content))).details.faults).toMatchObject([{ line: 5, value: 'forty' }]);
  });

  test.each([
    [3, '1.250.000', '1000 times too small'],
    [2, '13/04/2020', 'day and month swapped'],
  ])('a column that was half converted from text gets a warning', async (column, text, warning) => {
    const { warnings } = await readPolicies(workbook([HEADER, POLICY, POLICY.with(column, text)]));
    expect(warnings.join()).toContain(warning);
  });
});

describe('sheets', () => {
  const table = (q) => [
    ['age', 'qx'],
    [60, q],
  ];
  const content = zip(workbookParts({ Notes: [['Read me']], Male: table(0.02), 'F &amp; X': table(0.01) }));

  test('the one sheet with a header is found', async () => {
    expect((await readTable(zip(workbookParts({ Notes: [], Rates: table(0.02) })))).rates.qx).toEqual([0.02]);
  });

  test('several need a choice', async () => {
    const { details } = await refusal(readTable(content));
    expect(details).toMatchObject({ parameter: 'sheet', choices: [{ value: 'Male' }, { value: 'F & X' }] });
  });

  test.each([
    ['male', 0.02],
    ['3', 0.01],
  ])('sheet=%s chooses', async (sheet, q) => {
    expect((await readTable(content, { sheet })).rates.qx).toEqual([q]);
  });
});

describe('archives', () => {
  const declaring = (size) => {
    const content = workbook([HEADER, POLICY]);
    content.writeUInt32LE(size, content.lastIndexOf(SHEET) - 46 + 24);
    return content;
  };

  test('one that expands past the cap is refused unopened', async () => {
    expect((await refusal(readPolicies(declaring(129 * 2 ** 20)))).code).toBe('LIMIT_EXCEEDED');
  });

  test('so is a sheet that spans too many cells', async () => {
    const far = '<row><c r="XFD1"><v>1</v></c></row>'.repeat(1300);
    const content = edited((xml) => xml.replace('</sheetData>', `${far}$&`));
    const [sheet] = sheetsOf(sourceOf(content), {});
    expect(() => Array.from(sheet.rows(), ({ line }) => line)).toThrow('at most 20000000 cells');
  });

  test.each([
    ['understates a size', declaring(100), 'damaged'],
    ['overstates a size', declaring(100_000), 'damaged'],
    ['is cut short', workbook([HEADER, POLICY]).subarray(0, 500), 'cut short'],
    ['has a sheet that is cut short', edited((xml) => xml.replace('</sheetData></worksheet>', '')), 'cut short'],
    ['is no workbook', zip({ 'policies.csv': 'a,b' }), 'Save it as xlsx or CSV'],
    ['is an old xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old xls'],
  ])('one that %s is refused', async (_, content, cause) => {
    expect((await refusal(readPolicies(content))).message).toContain(cause);
  });
});
