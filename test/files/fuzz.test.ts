import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { GrauntError } from '../../src/actuarial/errors';
import { parseDate } from '../../src/files/tabular/date-text';
import { parseNumber } from '../../src/files/tabular/number-text';
import { FILE_TASKS } from '../../src/workers/file-tasks';
import { policyField, readPolicies, readTable } from '../support/files';
import { date, percent, workbook, workbookParts, zip } from './xlsx-builder';
import { byAge, xtbml } from './xtbml-builder';

const RUNS = { seed: 1662, numRuns: 300 };
const PIECES = [...'019,.;\t|\n\r"-/%$e <>&=\0é', '', '000', '2020', 'Total', 'NULL', 'mar', '1e308', '99999999999'];
const piece = fc.constantFrom(...PIECES);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { minLength: 1, maxLength: 4 });
const edit = (text, changes) =>
  changes.reduce(
    (now, [at, cut, put]) => now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
    text,
  );

const ROWS = [
  ['product', 'age', 'issue date', 'sum assured', 'qx'],
  ['WL', 40, date(43921), '1,000', percent(0.01)],
];
const PARTS = workbookParts({ Sheet1: ROWS });
const editedText = (text) => edits.map((changes) => edit(text, changes));

test.each([
  ['any bytes', fc.uint8Array({ maxLength: 200 })],
  [
    'a portfolio',
    editedText('no;product;dob;issue date;term;sum assured\n1;TERM;25/03/1970;01/02/2010;20;1.000\nTotal;;;;;1.000'),
  ],
  ['a table', editedText('age,q[x],q[x-1]+1,1000 qx\n60,0.01,,20\n61,0.02,0.03,40\n62,,0.04,1000')],
  ['a table of lives', editedText('age,lx\n60,"1,000"\n61,900\n62,0')],
  ['XTbML', editedText(xtbml([byAge(60, [0.1, 0.2, 1])]))],
  [
    'an SOA export',
    editedText(
      'Table Identity:,1\nContent Type:,CSO/CET\nTable # ,1\nRow Column if applicable AxisName,Age\nRow\\Column,1\n0,0.1\n1,1',
    ),
  ],
  ['a zip archive', editedText(workbook(ROWS).toString('latin1')).map((text) => Buffer.from(text, 'latin1'))],
  [
    'a workbook',
    fc
      .tuple(fc.constantFrom(...Object.keys(PARTS)), edits)
      .map(([name, changes]) => zip({ ...PARTS, [name]: edit(PARTS[name], changes) })),
  ],
])('%s, however damaged, gives a value or a GrauntError', async (_, contents: fc.Arbitrary<unknown>) => {
  const property = fc.asyncProperty(contents, async (content) => {
    for (const read of [readTable, readPolicies]) {
      await read(content).catch((error) => {
        if (!(error instanceof GrauntError)) throw error;
      });
    }
  });
  await fc.assert(property, RUNS);
});

describe.each([
  ['tables', FILE_TASKS.readTable, 'age,qx,mx,sex\n60,0.01,0.01,F\n61,0.02,0.02,F\n62,1,2,M'],
  ['portfolios', FILE_TASKS.readPortfolio, 'product,issue_age,duration,sum_assured,sex\nWL,40,5,1000,F\nWL,41,6,20,M'],
  ['studies', FILE_TASKS.readStudy, 'id,entry,time,"died (1=yes)",sex\nA,60,62,1,F\nA,61,63,0,M'],
  ['scales', FILE_TASKS.readScale, 'age,rate,2020,2021\n60,0.01,0.01,0.02\n61,0.02,0.01,0.01'],
  ['curves', FILE_TASKS.readCurves, 'term,rate,sex\n1,0.01,F\n2,0.02,M'],
] as const)('%s', (kind, read, text) => {
  const { fields } = FILE_TASKS.preview(kind, { file: { content: Buffer.from(text) }, layout: {} });
  const field = fc.constantFrom('nothing', ...fields);
  const column = fc.constantFrom('', '@A', '@C', '@B-D', '@ZZZ', ...text.split('\n')[0].split(','));
  const value = fc.oneof(piece, fc.constantFrom('F', 'WL', '1', '0.5', 'months', 'monthly', '1000', 'constructor'));
  const entries = (...parts) =>
    fc.array(
      fc.tuple(...parts).map((each) => each.join(':')),
      { maxLength: 2 },
    );
  const among = (...values) => fc.oneof(fc.constantFrom(...values), piece);
  const parameters = {
    ...{ map: entries(field, column), set: entries(field, value), unit: entries(field, value) },
    ...{ recode: entries(field, value, value), only: entries(column, value), factor: entries(column) },
    headerRow: fc.constantFrom(0, 1, 2, 9, -1, 0.5, NaN),
    rows: among('2:', '3:3', ':2', '9:1'),
    delimiter: among('tab', 'spaces'),
    encoding: among('gbk', 'utf16', 'utf-32', 'utf7', 'latin1', 'constructor', '__proto__'),
    asAt: among('2026-12-31'),
    sheet: among('1'),
  };
  const part = fc.oneof(...Object.entries(parameters).map(([name, values]) => fc.record({ [name]: values })));
  const layouts = fc.array(part, { maxLength: 3 }).map((parts) => Object.assign({}, ...parts));
  const contents = fc.oneof(
    fc.constantFrom(Buffer.from(text), gzipSync(text), workbook(text.split('\n').map((line) => line.split(',')))),
    editedText(text).map((each) => gzipSync(each)),
    editedText(gzipSync(text).toString('latin1')).map((each) => Buffer.from(each, 'latin1')),
    fc.constant(Buffer.from(text)),
  );

  test('under any layout, packed or not, a file is read or refused with a code, and has a preview', () => {
    const property = fc.property(contents, layouts, (content, layout) => {
      const reading = { file: { content }, layout };
      const { accepted } = FILE_TASKS.preview(kind, reading);
      try {
        read(reading);
      } catch (error) {
        if (!(error instanceof GrauntError)) throw error;
        return !accepted;
      }
      return true;
    });
    fc.assert(property, { ...RUNS, numRuns: 150 });
  });
});

test('any text gives finite numbers and whole days, or none', () => {
  const property = fc.property(fc.oneof(fc.string({ unit: piece }), fc.string({ unit: 'binary' })), (text) => {
    const { point = 0, comma = 0 } = parseNumber(text) ?? {};
    const { dmy = 0, mdy = 0, ymd = 0 } = parseDate(text, 2030) ?? {};
    return [point, comma].every(Number.isFinite) && [dmy, mdy, ymd].every(Number.isInteger);
  });
  fc.assert(property, { ...RUNS, numRuns: 3000 });
});

test('amounts come back as any locale writes them', async () => {
  const locale = fc.constantFrom('en-US', 'de-DE', 'es-ES', 'fr-FR', 'de-CH', 'en-IN');
  const cents = fc.array(fc.nat(2_000_000_000), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(locale, cents, async (name, list) => {
    const values = list.map((each) => each / 100);
    const rows = values.map((value) => `WL;40;5;${value.toLocaleString(name, { minimumFractionDigits: 2 })}`);
    expect(await policyField('sumAssured', ['product;issue_age;duration;sum_assured', ...rows].join('\n'))).toEqual(
      values,
    );
  });
  await fc.assert(property, RUNS);
});

test('dates come back as any locale writes them, or their order is asked for', async () => {
  const locale = fc.constantFrom('en-US', 'en-GB', 'es-ES', 'sv-SE');
  const day = fc.integer({ min: -20_000, max: 20_000 }).map((count) => new Date(count * 86_400_000));
  const month = fc.constantFrom('numeric' as const, 'short' as const, 'long' as const);
  const property = fc.asyncProperty(
    locale,
    month,
    fc.array(day, { minLength: 1, maxLength: 4 }),
    async (name, form, days) => {
      const style = {
        timeZone: 'UTC',
        year: 'numeric',
        month: name === 'sv-SE' ? 'numeric' : form,
        day: 'numeric',
      } as const;
      const rows = days.map((each) => `WL;40;${each.toLocaleDateString(name, style)};1`);
      await policyField('issueDate', ['product;issue_age;issue_date;sum_assured', ...rows].join('\n')).then(
        (read) => expect(read).toEqual(days.map((each) => each.toISOString().slice(0, 10))),
        (error) => expect(error.details.parameter).toBe('dateOrder'),
      );
    },
  );
  await fc.assert(property, RUNS);
});
