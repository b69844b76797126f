import { curvesOf } from '../../src/actuarial/interest/curve-set';
import { readCurveFile } from '../../src/files/curves/read-curves';
import { sourceOf } from '../support/files';

function read(text, layout = {}) {
  const source = sourceOf(text);
  const set = readCurveFile(source, layout);
  const curves = Array.from({ length: set.rowCount }, (_, k) => curvesOf(set)(k));
  const { warnings } = set;
  return { ...curves[0], curves, warnings, doubts: source.log.doubtsAmong(warnings), layout: source.log.recognised };
}

const close = (...values) => values.map((value) => expect.closeTo(value, 13));
const FORWARD = (1.01 * 1.03) ** 0.5 - 1;
const PAR = (1.03 / (1 - 0.03 / 1.01)) ** 0.5 - 1;
const ROWS = '\n1,0.01\n2,0.03';

test.each([
  ['term,forward rate', FORWARD],
  ['term,rate (forward)', FORWARD],
  ['One-year forward rates\nterm,rate', FORWARD],
  ['term,par_yield', PAR],
  ['Par yield curve\nterm,rate', PAR],
  ['term,zero rate (cc)', Math.exp(0.03) - 1],
  ['Continuously compounded\nterm,spot', Math.exp(0.03) - 1],
  ['term,rate (semi-annual)', 1.015 ** 2 - 1],
])('a file that says %j is obeyed, and says so', (head, second) => {
  const { spotRates, warnings, doubts } = read(head + ROWS);
  expect(spotRates[1]).toBeCloseTo(second, 13);
  expect([warnings, doubts]).toEqual([[expect.stringMatching(/The file says/)], []]);
  expect(read(head + ROWS, { rateKind: 'spot', compounding: 'annual' }).spotRates).toEqual([0.01, 0.03]);
});

test.each(['Taux par maturité\nterm,rate', 'Discount curve\nterm,discount rate', 'Forward rates\nterm,spot rate'])(
  '%j is annual spot, without a warning',
  (head) => expect(read(head + ROWS)).toMatchObject({ spotRates: [0.01, 0.03], warnings: [] }),
);

test.each([
  [`Spot and forward rates\nterm,rate${ROWS}`, /rateKind=forward/],
  [`Swap rates\nterm,rate${ROWS}`, /rateKind=par/],
  [`Terms in months\nterm,rate${ROWS}`, /unit=term:months/],
  [`term,rate${ROWS}\n3,`, /no rate.*4/],
  [`term,forward\n0,0.01${ROWS}`, /span that starts/],
  ['year,rate\n2027,0.031\n2028,0.032', /2027.*calendar years/],
  ['term,rate\n1,-0.12\n5,-0.09\n10,0.02\n15,0.24', /scale=100/],
])('%j is doubted', (text, pattern) => {
  expect(read(text).doubts).toEqual([expect.stringMatching(pattern)]);
});

test('discount factors start at term 0, which is skipped', () => {
  expect(read('t,discount factor\n0,1\n1,0.8\n2,0.64')).toMatchObject({
    terms: [1, 2],
    spotRates: close(0.25, 0.25),
    layout: { rateKind: 'discount' },
    warnings: expect.arrayContaining([expect.stringMatching(/term 0/)]),
  });
});

test.each([
  ['term,rate\n5.0E-01,0.01\n1.0E+01,0.03', {}],
  ['tenor,rate\n6 Mo,0.01\n10 Yr,0.03', {}],
  ['term,rate\n０．５,0.01\n１０,0.03', {}],
  ['months,rate\n6,0.01\n120,0.03', {}],
  ['term (days),rate\n182.625,0.01\n3652.5,0.03', {}],
  ['term,rate\n6,1\n120,3', { unit: ['term:months', 'rate:0.01'] }],
  ['curve,6,120\na,0.01,0.03', { unit: ['term:months'] }],
  ['0.5,0.01\n10,0.03', { headerRow: 0, map: ['term:@A', 'rate:@B'] }],
  ['run,0.5,10,99\na,0.01,0.03,7', { headerRow: 1, map: ['curve:run', 'rate:@B-C'] }],
])('terms are read from %j', (text, layout) => {
  expect(read(text, layout)).toMatchObject({ terms: [0.5, 10], spotRates: [0.01, 0.03], doubts: [] });
});

describe('a made-up file in the layout of', () => {
  test('the US Treasury holds half-yearly par yields in percent, by date', () => {
    const text = 'Date,"3 Mo","6 Mo","1 Yr","10 Yr"\n01/03/2020,,4.00,4.00,4.00\n01/02/2020,2.00,2.00,3.00,3.00';
    const { curves, doubts } = read(text);
    expect(curves[0]).toEqual({
      name: '01/03/2020',
      terms: [0.25, 0.5, 1, 10],
      spotRates: close(0.0404, 0.0404, 0.0404, 0.0404),
    });
    expect(curves[1].spotRates[2]).toBeCloseTo(1.015 / (1 - 0.015 / 1.01) - 1, 13);
    expect(doubts).toEqual([]);
    expect(read(text, { only: ['Date:01/03/2020'] })).toMatchObject({ terms: [0.5, 1, 10], curves: [{}] });
    expect(read('6 Mo,1 Yr,Date,Remark\n4%,4%,01/03/2020,x').spotRates).toEqual(close(0.0404, 0.0404));
    expect(read('Date,1 Yr,10 Yr\n2020-01-03,0.01,0.03')).toMatchObject({ spotRates: [0.01, 0.03], warnings: [] });
  });

  test('the Bank of England holds continuous rates in percent, and holidays', () => {
    const sheet = (title) => `,${title}\n\nMaturity\nyears:,0.5,1,1.5\n#VALUE!\n2025-10-01,,3.8,3.9\n2025-10-02,,,`;
    expect(read(sheet('UK nominal spot curve'))).toMatchObject({
      curves: [{ name: '2025-10-01', terms: [1, 1.5], spotRates: close(Math.exp(0.038) - 1, Math.exp(0.039) - 1) }],
      layout: { rows: '6:', scale: 100, compounding: 'continuous' },
      doubts: [],
    });
    expect(() => read(sheet('UK instantaneous nominal forward curve'))).toThrow(/instantaneous.*rateKind=forward/);
  });

  test('EIOPA needs a column, and has parameters above its rates', () => {
    const text =
      ',Main menu,Euro,Norway\n,,EUR_x,NOK_x\n,Coupon_freq,1,1\n,UFR,3.5,3.5\n,1,-0.003,0.012\n,2,0.001,0.014';
    expect(() => read(text)).toThrow(/Set column to Euro.*Norway/);
    expect(read(text, { column: 'Norway' })).toMatchObject({ terms: [1, 2], spotRates: [0.012, 0.014], warnings: [] });
  });
});
