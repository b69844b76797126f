import { useServer } from '../support/server';
import { BASIS, POLICY, saving, things } from '../support/things';

const server = useServer();
const { save, inventory } = things(server);
afterEach(() => jest.restoreAllMocks());

const onSult = (fields) => `{ assume(basis: { table: "sult", interestRate: 0.05 }) { ${fields} } }`;
const coded = (code, message) => ({ code, message: expect.stringMatching(message) });
const JSON_BODY = { 'content-type': 'application/json' };

test.each([
  ['{ interest(rate: 5) { force } }', /did you mean 0\.05\?/i],
  ['{ assume(basis: { table: "sult", interestRate: -1 }) { discountFactor(years: 1) } }', /interestRate.*[-−]1/],
  [onSult('life(age: 10) { annuity { apv } }'), /age.*20/i],
  [onSult('life(age: 40) { insurance(kind: TERM) { apv } }'), /term/],
  [onSult('life(age: 40) { annuity { quantile(probability: 2) } }'), /probability.*0.*1/],
  [onSult('life(age: 40) { annuity(amount: 1e308) { variance } }'), /amount/],
  ['{ table(id: "am92-ultimate") { life(age: 125) { survival } } }', /17.*120/],
  ['{ tables(first: -1) { totalCount } }', /first.*0.*10,?000/],
  ['{ tables(after: "nonsense") { totalCount } }', /after.*endCursor/],
  ['{ whatIf(scenario: { from: "example-base", valuationDate: "2026-02-30" }) { reserve } }', /2026-02-30/],
  ['{ compare(scenarios: []) { baseline { id } } }', /scenarios/],
])('bad input: %s', async (text, message) => {
  expect(await server.failure(text)).toMatchObject(coded('BAD_USER_INPUT', message));
});

test.each([
  '{ assume(basis: { table: "missing", interestRate: 0.05 }) { id } }',
  '{ assume(basis: { from: "missing" }) { id } }',
  '{ draftProduct(product: { from: "missing" }) { kind } }',
  '{ whatIf(scenario: { from: "example-base", portfolio: "missing" }) { reserve } }',
  '{ compare(scenarios: [{ id: "example-base" }, { id: "missing" }]) { baseline { id } } }',
])('using an unknown id: %s', async (text) => {
  expect(await server.failure(text)).toMatchObject(coded('NOT_FOUND', /"missing"/));
});

describe('nothing is half stored', () => {
  const secondPolicy = (changes) => ({ policies: [POLICY, { ...POLICY, ...changes }] });

  test.each([
    ['table', { rates: { firstAge: 40, qx: [0.1, 1.2] } }, /41.*0.*1/],
    ['table', { rates: { firstAge: 40, lx: [100, 90, 95] } }, /41.*42|42.*41/],
    ['table', { name: ' ' }, /name.*1 to 200/],
    ['basis', { basis: { ...BASIS, expenses: { renewal: { perPolicy: -1 } } } }, /perPolicy.*0/],
    ['product', { product: { kind: 'TERM' } }, /term/],
    ['product', { product: { kind: 'TERM', term: 10, premiumTerm: 11 } }, /premiumTerm.*10/],
    ['portfolio', secondPolicy({ sumAssured: -1 }), /policies\[1\].*sumAssured.*0/],
    ['portfolio', secondPolicy({ duration: null, issueDate: '2021-02-29' }), /issueDate/],
    ['scenario', { scenario: { policies: [POLICY] } }, /basis/],
    ['scenario', { expectedVersion: 1 }, /expectedVersion.*id/],
  ])('a %s with %j', async (kind, args, message) => {
    const before = await inventory();
    expect(await server.failure(...saving(kind, args))).toMatchObject(coded('BAD_USER_INPUT', message));
    expect(await inventory()).toEqual(before);
  });

  test('the policies of a scenario that meets a conflict', async () => {
    const id = await save('scenario');
    const before = await inventory();
    expect((await server.failure(...saving('scenario', { id, expectedVersion: 7 }))).code).toBe('CONFLICT');
    expect(await inventory()).toEqual(before);
  });
});

test('a policy that cannot be valued is named, not left out of the total', async () => {
  const scenario = { basis: BASIS, policies: [POLICY, { ...POLICY, number: 'YOUNG-1', issueAge: 5 }] };
  const text = 'query ($scenario: ScenarioInput!) { whatIf(scenario: $scenario) { reserve } }';
  expect(await server.failure(text, { scenario })).toMatchObject(coded('BAD_USER_INPUT', /YOUNG-1/));
});

describe('no stack trace reaches a client', () => {
  const INTERNALS = /stack|node_modules|\.[jt]s:\d|private detail/;

  test.each([
    ['/graphql', '{"query":', 400],
    ['/graphql', '{}', 400],
    ['/graphql', '{"query":"{ tables {"}', 400],
    ['/graphql', '{"query":"{ nothing }"}', 400],
    ['/nowhere', '{}', 404],
  ])('POST %s %s', async (path, text, expected) => {
    const { status, body } = await server.upload(path, text, JSON_BODY);
    expect(status).toBe(expected);
    expect(body.errors[0].extensions).toEqual({ code: expect.not.stringMatching(/INTERNAL/) });
    expect(JSON.stringify(body)).not.toMatch(INTERNALS);
  });

  test('a fault in a resolver', async () => {
    jest.spyOn(server.services.store.tables, 'list').mockRejectedValue(new Error('private detail'));
    const answer = await server.answer('{ tables { totalCount } }');
    expect(answer.errors[0].extensions).toEqual({ code: 'INTERNAL_SERVER_ERROR' });
    expect(JSON.stringify(answer)).not.toMatch(INTERNALS);
  });

  test('a fault in a route', async () => {
    jest.spyOn(server.services.readers, 'run').mockRejectedValue(new Error('private detail'));
    const { status, body } = await server.upload('/imports/tables', 'a file');
    expect(status).toBe(500);
    expect(JSON.stringify(body)).not.toMatch(INTERNALS);
  });
});
