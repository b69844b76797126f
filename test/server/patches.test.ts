import { useServer } from '../support/server';
import { BASIS, POLICY, things } from '../support/things';

const server = useServer();
const { save, read, remove } = things(server);

async function patchedBasis(stored, patch, fields) {
  const from = await save('basis', { basis: { ...BASIS, ...stored } });
  const text = `query ($basis: BasisInput!) { assume(basis: $basis) { ${fields} } }`;
  return (await server.query(text, { basis: { from, ...patch } })).assume;
}

test('given fields replace stored ones at every depth, and null clears one', async () => {
  const stored = { expenses: { renewal: { perPolicy: 30, ofPremium: 0.04 }, perClaim: 100 }, margins: { profit: 0.1 } };
  const patch = { expenses: { renewal: { perPolicy: 0 }, perClaim: null }, margins: null };
  const fields = 'interestRate expenses { renewal { perPolicy ofPremium } perClaim } margins { profit }';
  expect(await patchedBasis(stored, patch, fields)).toEqual({
    interestRate: 0.05,
    expenses: { renewal: { perPolicy: 0, ofPremium: 0.04 }, perClaim: null },
    margins: null,
  });
});

test('a list is replaced whole', async () => {
  const patch = { lapseRates: [0.3] };
  expect(await patchedBasis({ lapseRates: [0.1, 0.2] }, patch, 'lapseRates')).toEqual(patch);
});

test('a law replaces the table and the class tables', async () => {
  const stored = { classTables: [{ riskClass: 'a', table: 'sssm' }] };
  const law = { constantForce: { mu: 0.02 } };
  const fields = 'table { id } classTables { riskClass } law { constantForce { mu } }';
  expect(await patchedBasis(stored, { law }, fields)).toEqual({ table: null, classTables: null, law });
});

test('a yield curve replaces the interest rate', async () => {
  const yieldCurve = { terms: [1, 10], spotRates: [0.02, 0.03] };
  const basis = await patchedBasis({}, { yieldCurve }, 'interestRate discountFactor(years: 10)');
  expect(basis).toEqual({ interestRate: null, discountFactor: expect.closeTo(1.03 ** -10, 12) });
});

test('a product made from another leaves that one as it was', async () => {
  const id = await save('product', { product: { from: 'example-term', term: 10 } });
  expect(await read('product', id, 'term premiumFrequency')).toEqual({ term: 10, premiumFrequency: 'MONTHLY' });
  expect(await read('product', 'example-term', 'term')).toEqual({ term: 20 });
});

test('a scenario keeps its basis and products as they were when it was saved', async () => {
  const [basis, product] = [await save('basis'), await save('product')];
  const policies = [{ ...POLICY, product: { from: product } }];
  const id = await save('scenario', { scenario: { policies, basis: { from: basis } } });
  await save('basis', { id: basis, basis: { from: basis, interestRate: 0.01 } });
  await remove('product', product);
  expect(await read('basis', basis, 'interestRate')).toEqual({ interestRate: 0.01 });
  const { result } = await read('scenario', id, 'result { reserve }');
  expect(result.reserve).toBeCloseTo(1000 * (1 - 13.5498 / 18.4578), 1);
});
