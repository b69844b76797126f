import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { encode } from 'iconv-lite';
import { sheetsOf } from '../../src/files/tabular/open';
import { policyField, readPolicies, readTable, refusal, sourceOf } from '../support/files';
import { raw, workbook, workbookParts, zip } from './xlsx-builder';

const HEADER = ['product', 'issue_age', 'duration', 'sum_assured', 'sex'];
const row = (sex, amount: unknown = 1000) => ['WHOLE_LIFE', 40, 5, amount, sex];
const csv = (classes, delimiter = ',') =>
  [HEADER, ...classes.map((sex) => row(sex))].map((cells) => cells.join(delimiter)).join('\n');
const warning = (text) => expect.stringContaining(text);
async function classes(content, options?) {
  const { rows, warnings } = await readPolicies(content, options);
  return [rows.map(({ riskClass }) => riskClass), warnings];
}

describe('text', () => {
  test.each([
    ['   ', undefined],
    [' ', 'spaces'],
    ['\t', 'tab'],
    ['~', '~'],
  ])('cells parted by "%s", with the delimiter %s', async (between, delimiter) => {
    const content = `Policies by product and issue_age, 2026\n${csv(['F', 'M'], between)}`;
    expect(await classes(content, { delimiter })).toEqual([['F', 'M'], []]);
  });

  test.each([{ delimiter: 'ab' }, { encoding: 'klingon' }, { encoding: 'base64' }])('%j is refused', async (layout) => {
    expect((await refusal(readPolicies(csv(['F']), layout))).message).toContain(Object.keys(layout)[0]);
  });

  test.each([
    ['gbk', ['男', '女']],
    ['windows-1252', ['Varón', 'Mujer']],
  ])('%s is doubted until it is stated', async (encoding, names) => {
    const content = encode(csv(names), encoding);
    expect((await classes(content))[1]).toEqual([warning('is not UTF-8')]);
    expect(await classes(content, { encoding })).toEqual([names, []]);
  });

  test('a stray byte leaves the rest UTF-8', async () => {
    const content = Buffer.concat([Buffer.from(csv(['Varón', 'Ni'])), Buffer.from('ña', 'latin1')]);
    expect(await classes(content)).toEqual([['Varón', 'Niña'], [warning('line 3')]]);
  });

  test.each([0, 1, 2])('a character may straddle two blocks', (shift) => {
    const text = 'a'.repeat(2 ** 16 - 1 - shift) + '😀男';
    const source = sourceOf(text);
    expect([...sheetsOf(source, {})[0].rows()][0].cells).toEqual([text]);
    expect(source.log.warnings).toEqual([]);
  });

  test('full-width digits and letters are plain ones', async () => {
    const { rows } = await readPolicies(`${HEADER}\nＷＬ,４０,５,１２．５,Ｆ`);
    expect(rows).toMatchObject([{ issueAge: 40, sumAssured: 12.5, riskClass: 'F' }]);
  });
});

describe('gzip', () => {
  const long = Buffer.from(Array.from({ length: 60_000 }, (_, k) => (k * k) % 99_991).join());

  test.each([
    ['one member', gzipSync(long)],
    ['stored blocks', gzipSync(long, { level: 0 })],
    ['two members', Buffer.concat([gzipSync(long.subarray(0, 100_000)), gzipSync(long.subarray(100_000))])],
  ])('%s', (_, packed) => {
    const source = sourceOf(packed);
    expect(Buffer.concat([...source.blocks()]).equals(long)).toBe(true);
    expect(source.sha256).toBe(createHash('sha256').update(packed).digest('hex'));
  });

  test.each([csv(['F']), workbook([HEADER, row('F')])])('text and workbooks are read', async (content) => {
    expect(await classes(gzipSync(content))).toEqual([['F'], []]);
  });

  test('a file that is cut short anywhere, or has a wrong checksum, is refused', async () => {
    const packed = gzipSync(csv(['F', 'M']));
    const cuts = Array.from({ length: packed.length - 2 }, (_, k) => packed.subarray(0, k + 2));
    for (const content of [...cuts, packed.map((byte, k) => (k === packed.length - 6 ? byte ^ 1 : byte))])
      expect((await refusal(readPolicies(content))).message).toMatch(/damaged or cut short/);
  });

  test('a limit holds for what is unpacked', async () => {
    expect((await refusal(readTable(gzipSync(`<a>${' '.repeat(2 ** 24)}</a>`)))).code).toBe('LIMIT_EXCEEDED');
  });
});

describe('workbooks', () => {
  const [BOOK, SHEET] = ['xl/workbook.xml', 'xl/worksheets/sheet1.xml'];
  function edited(sheets, part, from, to) {
    const parts = workbookParts(Array.isArray(sheets) ? { Sheet1: sheets } : sheets);
    return zip({ ...parts, [part]: parts[part].replace(from, () => to) });
  }

  test('a stored 0 is no value if the workbook awaits calculation', async () => {
    const rows = [HEADER, row('F', raw('', '<f>A1*2</f><v>0</v>'))];
    const content = edited(rows, BOOK, '</sheets>', '</sheets><calcPr fullCalcOnLoad="1"/>');
    expect((await refusal(readPolicies(content))).message).toContain('never calculated');
    expect(await policyField('sumAssured', workbook(rows))).toEqual([0]);
  });

  test.each([raw('t="e"', '<v>#REF!</v>'), raw('', '<f>A1</f>')])('%j is a fault among text', async (cell) => {
    const { details } = await refusal(readPolicies(workbook([HEADER, row(cell)])));
    expect(details.faults).toMatchObject([{ line: 2, column: 'sex' }]);
  });

  test.each([
    ['E3:E4', [warning('merged cells, at E3:E4')]],
    ['A1:E1', []],
    ['G3:G4', []],
  ])('the merged cells %s', async (range, warnings) => {
    const merges = `</sheetData><mergeCells><mergeCell ref="${range}"/></mergeCells>`;
    const content = edited([['Policies'], HEADER, row('F'), row('F')], SHEET, '</sheetData>', merges);
    expect((await readPolicies(content)).warnings).toEqual(warnings);
  });

  test('a hidden sheet is read by name, or with a warning', async () => {
    const hide = (sheets) => edited(sheets, BOOK, 'name="Old"', 'name="Old" state="hidden"');
    const Old = [HEADER, row('M')];
    expect(await classes(hide({ Old, New: [HEADER, row('F')] }))).toEqual([['F'], []]);
    expect(await classes(hide({ Old }), { sheet: 'Old' })).toEqual([['M'], []]);
    expect(await classes(hide({ Old }))).toEqual([['M'], [warning('hidden')]]);
  });

  test('a sheet is unpacked only if it may be the one', async () => {
    const content = edited(
      { A: [HEADER, row('M')], B: [HEADER, row('F')] },
      'xl/_rels/workbook.xml.rels',
      'sheet1',
      'lost',
    );
    expect(await classes(content, { sheet: 'B' })).toEqual([['F'], []]);
    expect((await refusal(readPolicies(content))).message).toContain('a part is missing');
  });

  test('day 42459 from 1904 is 31 March 2020', async () => {
    const rows = [HEADER.with(2, 'issue_date'), row('F').with(2, 42459)];
    expect(await policyField('issueDate', workbook(rows, 'date1904="1"'))).toEqual(['2020-03-31']);
  });

  test.each([
    ['&quot;$&quot;#,##0', [warning('more than one currency')]],
    ['#,##0\\ &quot;EUR&quot;', []],
    ['[$-409]#,##0', []],
  ])('euros beside the format %s', async (code, warnings) => {
    const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$€-407]#,##0"/><numFmt numFmtId="165" formatCode="${code}"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`;
    const rows = [HEADER, row('F', raw('s="1"', '<v>1000</v>')), row('F', raw('s="2"', '<v>2000</v>'))];
    expect((await readPolicies(edited(rows, 'xl/styles.xml', /.*/s, styles))).warnings).toEqual(warnings);
  });
});
