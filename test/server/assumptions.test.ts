import { expectClose } from '../actuarial/support';
import { byAgeAndDuration, xtbml } from '../files/xtbml-builder';
import { useServer } from '../support/server';
import { deleting, things } from '../support/things';

const server = useServer();
const { save, read, remove } = things(server);
const on = async (basis, fields) =>
  (await server.query(`query ($basis: BasisInput!) { assume(basis: $basis) { ${fields} } }`, { basis })).assume;

test('an imported scale improves mortality by generation, and stays while a basis uses it', async () => {
  const table = byAgeAndDuration(
    60,
    [
      [0.1, 0.2],
      [0.05, 0.15],
    ],
    { axisName: 'Year', firstDuration: 2021 },
  );
  const { status, body } = await server.upload(
    '/imports/scales',
    xtbml([table], { type: 22, label: 'Projection Scale' }),
  );
  expect([status, body]).toMatchObject([201, { name: 'Invented – Male', rowCount: 2, warnings: [] }]);
  const basis = {
    rates: { firstAge: 60, qx: [0.1, 0.2, 1] },
    interestRate: 0,
    improvement: { scale: body.id, baseYear: 2020, year: 2022 },
  };
  expectClose(
    (await on(basis, 'life(age: 60) { survival(years: 2) }')).life.survival,
    (1 - 0.1 * 0.9 * 0.8) * (1 - 0.2 * 0.95 * 0.85 * 0.85),
  );

  const id = await save('basis', { basis });
  expect(await server.failure(...deleting('scale', body.id))).toMatchObject({ code: 'CONFLICT' });
  await remove('basis', id);
  await remove('scale', body.id);
  expect(await read('scale', body.id)).toBeNull();
});

test("a curve from a file replaces a basis's rate, and the basis keeps its own copy", async () => {
  const { body } = await server.upload('/imports/curves?name=Spot', 'term,rate\n1,2%\n10,4%');
  const id = await save('basis', { basis: { from: 'example-basis', yieldCurveFrom: body.id } });
  await remove('curveSet', body.id);
  expect(await read('basis', id, 'interestRate yieldCurve { spotRates } discountFactor(years: 10)')).toEqual({
    interestRate: null,
    yieldCurve: { spotRates: [0.02, 0.04] },
    discountFactor: expect.closeTo(1.04 ** -10, 14),
  });
});

test.each([
  ['curve,1\na,0.01\nb,0.02', {}, /one curve.*has 2/],
  ['term,rate\n1,0.01', { interestRate: 0.05 }, /exactly one of interestRate and yieldCurve/],
  ['term,rate\n1,0.01', { yieldCurve: { terms: [1], spotRates: [0.05] } }, /only one of/],
])('yieldCurveFrom is never ignored: %#', async (file, more, message) => {
  const { body } = await server.upload('/imports/curves', file);
  await expect(on({ table: 'sult', yieldCurveFrom: body.id, ...more }, 'warnings')).rejects.toThrow(message);
});

test('a rate card has a row for each age and term, with terms varying fastest', async () => {
  const { draftProduct } = await server.query(`{ draftProduct(product: { kind: PURE_ENDOWMENT, term: 9 }) {
    rateCard(basis: { rates: { qx: [0.1, 0.2, 0.5] }, interestRate: 0 }, issueAges: [0, 1], terms: [1, 2]) { issueAges terms netSinglePremiums netPremiums warnings }
  } }`);
  const near = (values) => values.map((value) => expect.closeTo(value, 9));
  expect(draftProduct.rateCard).toEqual({
    ...{ issueAges: [0, 0, 1, 1], terms: [1, 2, 1, 2], warnings: [expect.stringMatching(/age 3 was added/)] },
    netSinglePremiums: near([900, 720, 800, 400]),
    netPremiums: near([900, 720 / 1.9, 800, 400 / 1.8]),
  });
});

test("a scenario's improvement takes its year from the valuation date, and reads back without one", async () => {
  const basis = { rates: { qx: [0.5, 0.5, 0.5] }, interestRate: 0, improvement: { rate: 0.1, baseYear: 2024 } };
  const policies = [{ product: { kind: 'TERM', term: 1 }, issueAge: 0, sumAssured: 1, duration: 0 }];
  const id = await save('scenario', { scenario: { policies, basis, method: 'GROSS', valuationDate: '2026-06-30' } });
  expect((await read('scenario', id, 'basis { improvement { year } life(age: 0) { mortality } }')).basis).toEqual({
    improvement: { year: null },
    life: { mortality: expect.closeTo(0.5 * 0.9 ** 2, 14) },
  });
});
