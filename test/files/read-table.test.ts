import type { TableFileOptions } from '../../src/files/tables/table-file';
import { readTable } from '../support/files';
import { byAge, byAgeAndDuration, xtbml } from './xtbml-builder';

const PLAIN = xtbml([byAge(60, [0.1, 0.2, 1])]);
const LIVES = { type: 57, label: 'Life Table' };
const SELECT_ROWS = [
  [0.01, 0.02],
  [0.03, 0.04],
  [0.05, 0.06],
];
const SELECT = byAgeAndDuration(60, SELECT_ROWS);
const ULTIMATE_RATES = [0.1, 0.2, 0.3, 1];
const ULTIMATE = byAge(62, ULTIMATE_RATES);

const containing = (text: string): unknown => expect.stringContaining(text);

async function expectRefusal(content: string, message: string, options?: TableFileOptions): Promise<void> {
  await expect(readTable(content, options)).rejects.toMatchObject({
    code: 'BAD_USER_INPUT',
    message: containing(message),
  });
}

describe('an ultimate table', () => {
  test.each([
    ['text', PLAIN],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${PLAIN}`)],
    ['UTF-16', Buffer.from(`\uFEFF${PLAIN}`, 'utf16le')],
    ['one line', PLAIN.replaceAll('\n', '')],
    ['a file with comments and CDATA', PLAIN.replace('>0.2<', '><!-- <Y> --><![CDATA[0.2]]><')],
    ['values in another order', PLAIN.replace(/(<Y t="60".*)\n(.*)/, '$2\n$1')],
  ])('is read from %s', async (_, content) => {
    expect(await readTable(content)).toEqual({
      name: 'Invented – Male',
      source: 'SOA table 9001. Smith & Peña – 1990',
      rates: { firstAge: 60, qx: [0.1, 0.2, 1] },
      warnings: [],
    });
  });

  test('leaves out blank ages at its ends', async () => {
    const { rates } = await readTable(xtbml([byAge(60, [null, '1E-1', 0.2, null])]));
    expect(rates).toEqual({ firstAge: 61, qx: [0.1, 0.2] });
  });

  test.each([
    [byAge(60, [0, 0, 0.1, 0]), 'The rate is 0 at ages 60 to 61, 63'],
    [byAge(20, [0.9, 0.95]), 'not factors'],
    [byAge(60, [0.1, 1]).replace('<MaxScaleValue>61', '<MaxScaleValue>70'), 'declared as 60 to 70'],
    [byAge(60, [0.1, 1], { description: 'Minimum Select Age: 60' }), 'read as ultimate'],
  ])('warns of doubtful values (%#)', async (table, warning) => {
    expect((await readTable(xtbml([table]))).warnings).toEqual([containing(warning)]);
  });

  test.each([
    [byAge(60, [0.1, null, 1]), 'Age 61 is blank'],
    [byAge(60, [null]), 'no values'],
    [byAge(60, [0.1, 12.5]), 'qx at age 61 must be a probability'],
    [byAge(60, [-0.1, 1]), 'qx at age 60 must be a probability'],
    [byAge(60, [0.1, '0,2']), 'Line 23: the value must be a number'],
    [byAge(60, ['0x1']), 'not "0x1"'],
    [byAge(60, [0.1, 1], { step: 5 }), 'ages step from 60 to 65'],
    [byAge(60, [0.1, 1], { step: 0 }), 'a second value is given for Age 60'],
    [byAge(60.5, [0.1, 1]), 'Each age must be a whole number'],
    [byAge(60, [0.1, 1], { scalingFactor: 3 }), 'ScalingFactor is 3'],
    [byAgeAndDuration(60, SELECT_ROWS, { axisName: 'Year', firstDuration: 1990 }), 'go by Age and Year'],
    [byAgeAndDuration(60, SELECT_ROWS, { axisName: 'Month' }), 'go by Age and Month'],
  ])('is refused with the cause (%#)', (table, cause) => expectRefusal(xtbml([table]), cause));

  test.each([
    [5, 'Termination Voluntary'],
    [22, 'Projection Scale'],
    [77, 'ADB'],
  ])('is not made from content type %i', (type, label) =>
    expectRefusal(xtbml([ULTIMATE], { type, label }), `content type is "${label}"`),
  );
});

describe('a table of lives', () => {
  test.each([
    [[1000, 600, 0], { lx: [1000, 600, 0] }],
    [[1, 0.6, 0.1], { lx: [1, 0.6, 0.1] }],
    [[0.1, 0.6, 1], { qx: [0.1, 0.6, 1] }],
  ])('tells lives from rates in %j', async (values, expected) => {
    expect((await readTable(xtbml([byAge(1, values)], LIVES))).rates).toEqual({ firstAge: 1, ...expected });
  });

  test('starts after a single early rise', async () => {
    const { rates, warnings } = await readTable(xtbml([byAge(1, [90, 70, 75, 60, 40, 20])], LIVES));
    expect(rates).toEqual({ firstAge: 4, lx: [60, 40, 20] });
    expect(warnings).toEqual([containing('from 70 at age 2 to 75 at age 3')]);
  });

  test.each([[[90, 95, 80, 85, 10]], [[90, 80, 70, 75]]])('is refused for the rises in %j', (lx) =>
    expectRefusal(xtbml([byAge(1, lx)], LIVES), 'lx must not rise'),
  );
});

describe('a select table', () => {
  test.each([
    ['durations from 1', {}],
    ['durations from 0', { firstDuration: 0 }],
    ['a misspelt axis', { axisName: 'Duation' }],
  ])('is read with %s', async (_, options) => {
    const { rates, warnings } = await readTable(xtbml([byAgeAndDuration(60, SELECT_ROWS, options), ULTIMATE]));
    expect(rates).toEqual({ firstAge: 62, qx: ULTIMATE_RATES, select: { firstAge: 60, qx: SELECT_ROWS } });
    expect(warnings).toEqual([]);
  });

  test('keeps blanks at the start of a row and drops those at its end', async () => {
    const rows = [
      [null, 0.02],
      [0.03, 0.04],
      [1, null],
    ];
    const { rates, warnings } = await readTable(xtbml([byAgeAndDuration(60, rows), byAge(61, [0.1, 1])]));
    expect(rates.select?.qx).toEqual([[null, 0.02], [0.03, 0.04], [1]]);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['descriptions', { description: 'Minimum Select Age: 61' }, { description: 'Minimum Ultimate Age: 62' }],
    ['durations', { onlyDuration: 1 }, { onlyDuration: 2 }],
  ])('of one year is known by its %s', async (_, select, ultimate) => {
    const { rates } = await readTable(xtbml([byAge(61, [0.01, 0.02], select), byAge(62, [0.1, 1], ultimate)]));
    expect(rates).toEqual({ firstAge: 62, qx: [0.1, 1], select: { firstAge: 61, qx: [[0.01], [0.02]] } });
  });

  const BY_ATTAINED_AGE = [[0.01, 0.04], [0.03, 0.06], [0.05]];
  test.each([
    [2360, undefined, BY_ATTAINED_AGE, ['lists its select rates by attained age', 'selected at age 62']],
    [2360, 'issue', SELECT_ROWS, []],
    [2319, undefined, SELECT_ROWS, []],
    [9001, undefined, SELECT_ROWS, ['set selectLayout to attained']],
    [9001, 'attained', BY_ATTAINED_AGE, ['selected at age 62']],
  ] as const)('numbered %i is laid out for selectLayout %s', async (identity, selectLayout, qx, expected) => {
    const file = xtbml([SELECT, byAge(62, ULTIMATE_RATES, { onlyDuration: 3 })], { identity });
    const { rates, warnings } = await readTable(file, { selectLayout });
    expect(rates.select).toEqual({ firstAge: 60, qx });
    expect(warnings).toEqual(expected.map(containing));
  });

  test.each([
    [[SELECT], 'no table of ultimate rates'],
    [[SELECT, byAge(70, [0.1, 1])], 'the ultimate rates start at age 70'],
    [[SELECT, byAge(62, [0.1, 1], { onlyDuration: 6 })], 'end at duration 2'],
    [[byAgeAndDuration(60, SELECT_ROWS, { firstDuration: 2 }), ULTIMATE], 'durations start at 2'],
    [[byAgeAndDuration(60, [[0.01, null, 0.03]]), ULTIMATE], 'q[60]+1 is missing'],
    [[byAgeAndDuration(60, SELECT_ROWS, { step: 5 }), ULTIMATE], 'every age. Set part to 2 (ultimate rates alone'],
  ])('is refused with the cause (%#)', (tables, cause) => expectRefusal(xtbml(tables), cause));
});

describe('a file of several tables', () => {
  const FILE = xtbml([byAge(20, [0.01, 0.02], { description: 'Employees' }), SELECT, ULTIMATE]);

  test('asks for a part', async () => {
    await expect(readTable(FILE)).rejects.toMatchObject({
      message: containing('Set part to 1 (Employees) or 2'),
      details: {
        parameter: 'part',
        choices: [
          { value: 1, label: 'Employees' },
          { value: 2, label: 'select and ultimate: table 2' },
          { value: 3, label: 'ultimate rates alone: table 3' },
        ],
      },
    });
  });

  test('gives the part asked for, and names it', async () => {
    expect(await readTable(FILE, { part: 1 })).toMatchObject({
      name: 'Invented – Male, part 1',
      source: containing('Part 1: Employees'),
      rates: { firstAge: 20, qx: [0.01, 0.02] },
    });
    expect((await readTable(FILE, { part: 2 })).rates.select?.qx).toEqual(SELECT_ROWS);
    expect((await readTable(FILE, { part: 3 })).rates).toEqual({ firstAge: 62, qx: ULTIMATE_RATES });
  });

  test('has no part past its last', () => expectRefusal(FILE, 'There is no part 4', { part: 4 }));

  test.each([undefined, 1])('that is abridged is refused for part %s', (part) =>
    expectRefusal(xtbml([byAge(0, [0.05, 0.02]), byAge(5, [0.01, 0.02], { step: 5 })]), 'abridged', { part }),
  );
});

describe('a faulty request', () => {
  test.each([
    ['', 'empty'],
    ['Dear reader', 'No header'],
    ['<html></html>', 'its root is <html>'],
    [xtbml([]), 'no <Table>'],
    [PLAIN.replace('<XTbML>', '<!DOCTYPE XTbML [<!ENTITY a "b">]>\n<XTbML>'), 'Line 2: a DOCTYPE'],
    [PLAIN.replace('</Axis>', '</Axes>'), 'malformed at line 25'],
    [PLAIN.replace('t="61"', 't=61'), 'malformed at line 23'],
    [PLAIN.replace(' t="61"', ''), 'Line 23: values must be written'],
    [PLAIN + PLAIN, 'one root element, not 2'],
    ['<a>'.repeat(100), 'nest more than'],
  ])('is refused with the cause (%#)', (content, cause) => expectRefusal(content, cause));

  test('is refused wherever the file is cut short', async () => {
    for (let length = 0; length < PLAIN.length; length++) await expectRefusal(PLAIN.slice(0, length), '');
  });

  test('is refused above 16 MB', async () => {
    await expect(readTable(PLAIN.padEnd(16 * 1024 * 1024))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  test('is refused above 250,000 elements', async () => {
    await expect(readTable(`<a>${'<b/>'.repeat(250_000)}</a>`)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  test.each([0, 1.5, NaN])('is refused for part %d', (part) => expectRefusal(PLAIN, 'part must be', { part }));

  test('is refused for an unknown layout', async () => {
    await expect(readTable(PLAIN, JSON.parse('{"selectLayout": "rows"}'))).rejects.toMatchObject({
      details: { parameter: 'selectLayout', choices: [{ value: 'issue' }, { value: 'attained' }] },
    });
  });
});
