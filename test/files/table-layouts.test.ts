import { overlaid } from '../../src/files/layout';
import { readScaleFile } from '../../src/files/scales/read-scale';
import { readTableFile } from '../../src/files/tables/read-table';
import { readTable, refusal, sourceOf } from '../support/files';

const readScale = async (content, layout?) => readScaleFile(sourceOf(content), layout);

const DURATIONS = 'Age,0,1,2\n40,0.010,0.012,0.015\n41,0.011,0.013,0.016\n42,0.012,0.014,0.018';
const WIDE = 'Iss. Age,1,2,Ult.,Att. Age\n40,0.01,0.02,0.03,42\n41,0.011,0.021,0.031,43';
const BLOCKS = 'Males,,,Females\nage,qx,,age,qx\n40,0.002,,50,0.003\n41,0.004,,51,0.005';
const STACKED =
  'Year,Sex,x,q(x)\n2018,M,0,0.01\n2018,M,1,0.02\n2019,M,0,0.03\n2019,M,1,0.04\n2019,F,0,0.05\n2019,F,1,0.06';

describe('central rates', () => {
  test.each([
    ['age,mx\n99,0.4', {}],
    ['age,Central mortality rate\n99,0.4', {}],
    ['age,mx,qx\n99,0.4,0.9', { column: 'mx' }],
    ['age,r\n99,400', { map: ['mx:r'], scale: 1000 }],
    ['Nowhere; Death rates (period 1x1)\nAge,Female,Male\n99,0.3,0.4', { column: 'Male' }],
  ])('in %j become 1 − exp(−m)', async (content, layout) => {
    expect((await readTable(content, layout)).rates.qx[0]).toBeCloseTo(0.3296799539644, 12);
  });

  test('that are mapped to qx get a warning', async () => {
    expect((await readTable('age,mx\n99,0.4', { map: ['qx:mx'] })).warnings.join()).toContain('map=mx:mx');
  });
});

describe('ages', () => {
  test.each(['0 Jahre;1 Jahr', '0–1;1–2', 'under 1;1 year', '０;１'])('may be written %s', async (ages) => {
    const [first, second] = ages.split(';');
    expect(await readTable(`age,qx\n${first},0.01\n${second},0.02`)).toMatchObject({
      rates: { firstAge: 0, qx: [0.01, 0.02] },
      warnings: [],
    });
  });

  test('"between x and x + 1" are not moved on a year', async () => {
    const content = 'Age (years),Probability of dying between ages x and x + 1,Number surviving to age x\n98–99,0.3,10';
    expect((await readTable(content)).rates).toEqual({ firstAge: 98, qx: [0.3] });
  });

  test.each(['80+', '80 and over', '80 years and older', '≥ 80'])('%s is an open group', async (age) => {
    const { warnings } = await readTable(`age,qx\n79,0.05\n${age},1`);
    expect(warnings.join()).toContain(`"${age}" is an open group`);
  });

  test('come from the block of the rates', async () => {
    const { details } = await refusal(readTable(BLOCKS));
    expect(details.choices.at(-1)).toEqual({ value: 'column 5', label: 'Females: qx' });
    expect((await readTable(BLOCKS, { column: 'column 5' })).rates).toEqual({ firstAge: 50, qx: [0.003, 0.005] });
  });
});

test('stacked tables ask for only, until one is left', async () => {
  expect((await refusal(readTable(STACKED))).message).toContain('only=Year:2019');
  expect((await refusal(readTable(STACKED, { only: ['Year:2019'] }))).message).toContain('only=Sex:F');
  expect((await readTable(STACKED, { only: ['Year:2019', 'Sex:F'] })).rates.qx).toEqual([0.05, 0.06]);
});

describe('select rates by duration', () => {
  test('need selectLayout', async () => {
    expect((await refusal(readTable(DURATIONS))).details.parameter).toBe('selectLayout');
  });

  test.each([
    ['attained', 40, [0.01, 0.013]],
    ['issue', 42, [0.01, 0.012]],
  ])('are read by %s age', async (selectLayout, firstAge, row) => {
    const { rates } = await readTable(DURATIONS, { selectLayout });
    expect(rates).toMatchObject({ firstAge, qx: [0.015, 0.016, 0.018] });
    expect(rates.select.qx[0]).toEqual(row);
  });

  test("are per thousand in the SOA's layout, where they pass 100", async () => {
    const { rates, warnings } = await readTable('Iss. Age,1,Ult.,Att. Age\n94,50,90,95\n95,60,250,96');
    expect(rates).toEqual({ firstAge: 95, qx: [0.09, 0.25], select: { firstAge: 94, qx: [[0.05], [0.06]] } });
    expect(warnings.join()).toContain('per thousand');
  });

  test('are refused where the ultimate ages slip', async () => {
    expect((await refusal(readTable(WIDE.replace(',43', ',44')))).message).toContain('lead to 43');
  });
});

test.each([
  [DURATIONS, { selectLayout: 'attained' }],
  [DURATIONS, { selectLayout: 'issue' }],
  [WIDE, {}],
  [BLOCKS, { column: 'column 5' }],
  ['x,q[x],q[x]+1,qx+2\n60,0.01,0.02,0.1', {}],
  ['age,mx\n99,0.4', {}],
])('the layout that is kept reads %j the same again', async (content, stated) => {
  const source = sourceOf(content);
  const { rates } = readTableFile(source, stated);
  expect((await readTable(content, overlaid(source.log.recognised, stated))).rates).toEqual(rates);
});

describe('extendTo', () => {
  const q = (age) => 1 - Math.exp(-1 / (1 + Math.exp(-0.11 * age) / 1e-5));
  const rows = Array.from({ length: 20 }, (_, k) => `${60 + k},${q(60 + k)}`).join('\n');

  test.each(['', '\n80+,1', '\n80+,0.155'])("recovers Kannisto's law, where the table ends %j", async (end) => {
    const { rates, warnings } = await readTable(`age,qx\n${rows}${end}`, { extendTo: 120 });
    for (const age of [60, 80, 100, 119]) expect(rates.qx[age - 60]).toBeCloseTo(q(age), 10);
    expect(rates.qx.slice(60)).toEqual([1]);
    expect(warnings).toEqual([expect.stringContaining('from age 80')]);
  });

  test('refuses rates that fall', async () => {
    const { message } = await refusal(readTable('age,qx\n0,0.03\n1,0.02\n2,0.01', { extendTo: 120 }));
    expect(message).toContain('rise with age');
  });
});

describe('a scale', () => {
  test.each([
    ['age,rate\n60,0.015\n61,0.014', {}],
    ['age;Improvement (%)\n60;1,5\n61;1,4', {}],
    ['age,Male,Female\n60,1,1.5\n61,1,1.4', { column: 'Female', scale: 100 }],
  ])('by age is read from %j', async (content, layout) => {
    expect((await readScale(content, layout)).spec).toEqual({ firstAge: 60, rates: [[0.015], [0.014]] });
  });

  test('by year is read under a blank corner, and again by its layout', async () => {
    const content = 'Invented\n,2031,2032+\n≤ 20,0.01,-0.02\n21,0.03,0.04';
    const source = sourceOf(content);
    const { spec, warnings } = readScaleFile(source);
    expect(spec).toMatchObject({ firstAge: 20, firstYear: 2031 });
    expect(spec.rates.flat()).toEqual([0.01, -0.02, 0.03, 0.04]);
    expect(warnings).toEqual([]);
    expect((await readScale(content, source.log.recognised)).spec).toEqual(spec);
  });

  test.each([
    ['age,2020,2025\n60,0.01,0.01', 'none missing'],
    ['age,rate\n60,1.5', 'scale=100'],
    ['age,rate\n60,0.01\n61,', 'needs a value'],
    ['age,qx\n60,0.01', 'column=qx'],
  ])('%j is refused', async (content, message) => {
    expect((await refusal(readScale(content))).message).toContain(message);
  });
});
