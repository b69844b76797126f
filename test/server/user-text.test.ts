import { useServer } from '../support/server';
import { BASIS, POLICY, things } from '../support/things';

const server = useServer();
const { save, read, list } = things(server);

const TEXTS = [
  `it's "quoted"`,
  '5% off',
  'a_b',
  'a!b',
  'a\\b',
  "'; DROP TABLE item; --",
  ':pattern $1 ?',
  '<b>生命 🙂</b>',
  '__proto__',
];

beforeAll(async () => {
  // The first three would match if %, _ or the escape character had their meaning in SQL.
  for (const name of ['5 years off', 'axb', 'ab', ...TEXTS]) await save('product', { name });
});

test.each(TEXTS)('a search for %s finds that name alone', async (search) => {
  expect((await list('product', { search })).nodes.map(({ name }) => name)).toEqual([search]);
});

test.each([...TEXTS, '%', '\0', ''])('%j is the id of nothing', async (id) => {
  expect([await read('table', id), await read('scenario', id)]).toEqual([null, null]);
});

test('notes, policy numbers and risk classes come back as they were given', async () => {
  const given = TEXTS.map((text) => ({ number: text, riskClass: text }));
  const notes = TEXTS.join('\n');
  const scenario = { basis: BASIS, policies: given.map((texts) => ({ ...POLICY, ...texts })) };
  const fields =
    'notes portfolio { policies { nodes { number riskClass } } } result { groups(by: RISK_CLASS) { key } }';
  const saved = await read('scenario', await save('scenario', { notes, scenario }), fields);
  expect(saved).toMatchObject({ notes, portfolio: { policies: { nodes: given } } });
  expect(saved.result.groups.map(({ key }) => key).sort()).toEqual([...TEXTS].sort());
});
