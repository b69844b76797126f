import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Source } from '../../src/files/source';
import { sheetsOf } from '../../src/files/tabular/open';
import { policyField, readPolicies, refusal, sourceOf } from '../support/files';

const CLEAN = 'number,product,issue_age,duration,sum_assured\nÑ1,WL,40,5,1000\nP2,WL,50,7,2000\n';
const HEADER = 'product,issue_age,duration,sum_assured,premium';
const BLOCK = 65_536;

test.each([
  ['UTF-8 with a mark', `\uFEFF${CLEAN}`],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['semicolons', CLEAN.replaceAll(',', ';')],
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['padded bars', CLEAN.replaceAll(',', ' | ')],
  ['a sep= line', `sep=^\r\n${CLEAN.replaceAll(',', '^')}`],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['no last line end', CLEAN.trim()],
  ['quotes', CLEAN.replace(/[^,\n]+/g, '"$&"')],
  ['titles and empty rows', `In force, 2020\n\n${CLEAN.replaceAll('\n', '\n,,,,\n')}`],
  ['empty columns', CLEAN.replace(/.+/g, ',$&,,')],
  ['a delimiter after each policy', CLEAN.replaceAll('000\n', '000,\n')],
])('a file with %s reads as a clean one', async (_, content) => {
  expect(await readPolicies(content)).toMatchObject({
    rows: [
      { number: 'Ñ1', issueAge: 40, duration: 5, sumAssured: 1000 },
      { number: 'P2', issueAge: 50, duration: 7, sumAssured: 2000 },
    ],
    warnings: [],
  });
});

describe('blocks', () => {
  const TAIL = '"a ""b""\r\n€𝒙",é\r\nz,"1,5"\r\n';
  const rowsOf = async (source) =>
    [...sheetsOf(source, {})[0].rows()]
      .filter(({ cells }) => cells.length > 1)
      .map(({ line, cells }) => [line, ...cells]);
  const EXPECTED = [
    [2, 'a "b"\n€𝒙', 'é'],
    [4, 'z', '1,5'],
  ];

  test.each([
    ['utf8', 1],
    ['utf16le', 2],
  ] as const)('may end at any byte of %s', async (encoding, width) => {
    for (let k = 0; k < 40; k++) {
      const content = Buffer.from(`${'x'.repeat(BLOCK / width - k)}\r\n${TAIL}`, encoding);
      expect(await rowsOf(sourceOf(content))).toEqual(EXPECTED);
    }
  });

  test('come alike from a path', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'graunt-test-'));
    const path = join(folder, 'file.csv');
    try {
      writeFileSync(path, `${'x'.repeat(BLOCK - 11)}\r\n${TAIL}`);
      expect(await rowsOf(new Source({ path }))).toEqual(EXPECTED);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  test('a late accent decides the encoding', async () => {
    const content = Buffer.from(`${CLEAN.replace('Ñ', 'N')}${',WL,40,5,1000\n'.repeat(6000)}é,WL,40,5,1`, 'latin1');
    expect((await policyField('number', content)).at(-1)).toBe('é');
  });
});

test.each([
  ['thousands without quotes', `${HEADER}\nWL,40,5,250,000,90`, 'Line 2: the row has 6 cells'],
  ['the same before a blank', `${HEADER}\nWL,40,5,250,000,`, 'Line 2: the row has 6 cells'],
  ['the same under a blank heading', `${HEADER},\nWL,40,5,250000,1,200`, 'Line 2: the row has 6 cells'],
  ['a decimal comma without quotes', `${HEADER}\nWL,40,5,1000,9\nWL,40,5,1000,50,`, 'Line 3: the row has 6 cells'],
  ['an open quote', `${HEADER}\nWL,40,5,1,1\n"WL,40,5,1,1\nWL,40,5,1,1`, 'Line 3: a quotation mark'],
  ['an open quote in a title', `"In force\n${HEADER}\nWL,40,5,1,1`, 'Line 1: a quotation mark'],
  ['no header', 'WL,40,5,1000', 'No header was found'],
  ['no rows', HEADER, 'no rows of data'],
  ['nothing', '', 'empty'],
  ['binary content', 'abc\0\0def', 'not text'],
  ['an endless line', `${HEADER}\n${'x'.repeat(2 ** 21)}`, 'Line 2 is longer than 1 MB'],
])('a file with %s is refused', async (_, content, message) => {
  expect((await refusal(readPolicies(content))).message).toContain(message);
});

test('up to 20 faults come with line, column and value', async () => {
  const rows = Array.from({ length: 30 }, (_, k) => `WL,x${k},5,1000,`);
  const { message, details } = await refusal(readPolicies(['"Two\nlines"', HEADER, '', ...rows].join('\r\n')));
  expect(details.faults).toHaveLength(20);
  expect(details.faults[19]).toMatchObject({ line: 24, column: 'issue_age', value: 'x19' });
  expect(message).toContain('Line 5, column "issue_age": "x0" must be a whole number from 0 to 200.');
  expect(message).toContain('stopped after 20 faults');
});
