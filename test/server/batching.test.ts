import { useServer } from '../support/server';

const server = useServer();
afterEach(() => jest.restoreAllMocks());

const PAIRS = [
  ['sult', 0.05],
  ['sult', 0.04],
  ['am92-ultimate', 0.04],
];
const aliased = (fields) => `{ ${fields.map((field, k) => `v${k}: ${field}`).join('\n')} }`;

test('500 values on 3 pairs of table and interest cost 3 builds and one table read', async () => {
  const build = jest.spyOn(server.services.tables, 'build');
  const read = jest.spyOn(server.services.store.tables, 'getMany');
  const text = aliased(
    Array.from({ length: 500 }, (_, k) => {
      const [table, rate] = PAIRS[k % 3];
      return `assume(basis: { table: "${table}", interestRate: ${rate} }) { life(age: ${40 + (k % 50)}) { annuity { apv } } }`;
    }),
  );
  const data = await server.query(text);
  expect(Object.keys(data)).toHaveLength(500);
  expect(data.v0.life.annuity.apv).toBeCloseTo(18.4578, 4);
  expect(build).toHaveBeenCalledTimes(3);
  expect(read.mock.calls).toEqual([[['sult', 'am92-ultimate']]]);

  await server.query(text);
  expect(build).toHaveBeenCalledTimes(3);
});

test('stored things are read by id in one batch', async () => {
  const read = jest.spyOn(server.services.store.products, 'getMany');
  const ids = ['example-term', 'unknown', 'example-annuity', 'example-term'];
  const data = await server.query(aliased(ids.map((id) => `product(id: "${id}") { kind }`)));
  expect(Object.values(data)).toEqual([{ kind: 'TERM' }, null, { kind: 'ANNUITY' }, { kind: 'TERM' }]);
  expect(read).toHaveBeenCalledTimes(1);
});
