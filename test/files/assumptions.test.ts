import fc from 'fast-check';
import { curvesOf } from '../../src/actuarial/interest/curve-set';
import { readCurveFile } from '../../src/files/curves/read-curves';
import { readScaleFile } from '../../src/files/scales/read-scale';
import { sourceOf } from '../support/files';
import { byAge, byAgeAndDuration, xtbml } from './xtbml-builder';

const refusal = (message, details = {}) => ({
  code: 'BAD_USER_INPUT',
  message: expect.stringMatching(message),
  details,
});

describe('yield curves', () => {
  const read = async (text, options?) => {
    const set = await readCurveFile(sourceOf(text), options);
    const curveAt = curvesOf(set);
    return { curves: Array.from({ length: set.rowCount }, (_, k) => curveAt(k)), warnings: set.warnings };
  };

  test.each([
    ['plainly', 'term,rate\n0.5,0.031\n10,0.042'],
    ['out of order, with tenors and signs', 'Maturity,Spot rate\n10Y,4.2%\n6M,3.1%'],
    ['in Spanish, with the unit in the heading', 'Curva de diciembre\n\nPlazo;Tasa (%)\n0,5;3,1\n10;4,2'],
    ['in months and basis points', 'Term (months),Rate (bps)\n6,310\n120,420'],
    ['across', 'scenario,6M,10\n,0.031,0.042'],
    ['in percent, with scale', 'term,rate\n0.5,3.1\n10,4.2', { scale: 100 }],
    ['in a chosen column', 'term,EUR,USD\n0.5,0.01,0.031\n10,0.02,0.042', { column: 'usd' }],
  ])('are read %s', async (_, text, options = {}) => {
    expect((await read(text, options)).curves).toEqual([{ name: '', terms: [0.5, 10], spotRates: [0.031, 0.042] }]);
  });

  test('are gathered by name from rows in any order', async () => {
    expect((await read('curve,term,rate\nb,1,0.03\na,2,0.02\na,1,0.01\nb,2,-0.004')).curves).toEqual([
      { name: 'b', terms: [1, 2], spotRates: [0.03, -0.004] },
      { name: 'a', terms: [1, 2], spotRates: [0.01, 0.02] },
    ]);
  });

  test('keep their order across chunks', async () => {
    const numbers = [...Array(2500).keys()];
    const { curves } = await read(['trial,1,2', ...numbers.map((k) => `t${k},0.01,${k}e-5`)].join('\n'));
    expect(curves.map(({ name, spotRates }) => [name, spotRates[1]])).toEqual(
      numbers.map((k) => [`t${k}`, Number(`${k}e-5`)]),
    );
  });

  test('that look like percentages get a warning', async () => {
    expect((await read('term,rate\n1,0.4\n10,0.9')).warnings).toEqual([expect.stringMatching(/90.0%.*scale=100/)]);
  });

  test.each([
    ['term,rate\n1,3.1', /Line 2.*scale=100/],
    ['term,rate\n1,0.03\n1,0.04', /Line 3.*twice/],
    ['term,rate\n0,0.03', /no rate at a term above 0/],
    ['curve,1,2\na,0.03,', /Line 2.*needs a value/],
    ['curve,term,rate\na,1,0.03\nb,2,0.03', /"a" has no rate at the term 2/],
    ['term,EUR\n1,0.03', /Set column/],
    ['term (weeks),rate\n30,0.03', /years or months/],
    ['curve,1,12M\na,0.03,0.04', /terms\[1\]/],
  ])('are refused: %j', async (text, message) => {
    await expect(read(text)).rejects.toMatchObject(refusal(message));
  });

  test('give a value or a coded error, whatever their cells', async () => {
    const cell = fc.oneof(
      fc.string({ maxLength: 5 }),
      fc.constantFrom('1', '6M', '0.03', '3%', '-1', '1e999', '', 'term'),
    );
    const rows = fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom('term,rate', 'curve,term,rate', 'curve,1,2'), rows, async (header, cells) => {
        const outcome = await read([header, ...cells].join('\n')).then(
          ({ curves }) => curves.every(({ spotRates }) => spotRates.every(Number.isFinite)),
          ({ code }) => code,
        );
        expect([true, 'BAD_USER_INPUT']).toContain(outcome);
      }),
      { seed: 1662, numRuns: 300 },
    );
  });
});

describe('improvement scales', () => {
  const read = async (tables, part?) =>
    readScaleFile(sourceOf(xtbml(tables, { type: 22, label: 'Projection Scale' })), { part });
  const byYear = (rows, firstDuration = 2020) => byAgeAndDuration(60, rows, { axisName: 'Year', firstDuration });

  test('are read by age', async () => {
    expect(await read([byAge(60, [0.02, 0, -0.001])])).toMatchObject({
      spec: { firstAge: 60, firstYear: undefined, rates: [[0.02], [0], [-0.001]] },
      warnings: [],
    });
  });

  test('are read by age and year', async () => {
    const rates = [
      [0.01, 0.02, 0.03],
      [0.04, 0.05, 0.06],
    ];
    expect((await read([byYear(rates)])).spec).toEqual({ firstAge: 60, firstYear: 2020, rates });
  });

  test('need a part where there are several', async () => {
    const tables = [byAge(60, [0.01]), byAge(60, [0.02])];
    await expect(read(tables)).rejects.toMatchObject(refusal(/2 tables/, { parameter: 'part' }));
    expect((await read(tables, 2)).spec.rates).toEqual([[0.02]]);
  });

  test('that look like factors get a warning', async () => {
    expect((await read([byAge(60, [0.98, 0.97])])).warnings).toEqual([expect.stringMatching(/not factors/)]);
  });

  test.each([
    [byAge(60, [0.01, null, 0.01]), /age 61 is blank/],
    [byAge(60, [0.01, 0.01], { step: 5 }), /step from 60 to 65/],
    [byAge(60, [1.5]), /did you mean 0.015/],
    [byAgeAndDuration(60, [[0.01, 0.02]]), /by age and calendar year/],
    [byYear([[0.01, 0.02]], 1), /year must be a whole number from 1800/],
  ])('are refused: %#', async (table, message) => {
    await expect(read([table])).rejects.toMatchObject(refusal(message));
  });

  test('are not life tables', async () => {
    await expect((async () => readScaleFile(sourceOf(xtbml([byAge(60, [0.01])]))))()).rejects.toMatchObject(
      refusal(/not an improvement scale/),
    );
  });
});
