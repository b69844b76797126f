import type { Client } from './client';

export const BASIS = { table: 'sult', interestRate: 0.05 };
export const POLICY = { product: { kind: 'WHOLE_LIFE' }, issueAge: 40, sumAssured: 1000, duration: 25 };

/** For each kind of stored thing: its list, the mutation that stores it, and valid arguments with their types. */
export const KINDS = {
  table: {
    list: 'tables',
    mutation: 'createTable',
    types: { rates: 'RatesInput', law: 'LawInput', source: 'String' },
    valid: { rates: { firstAge: 40, qx: [0.1, 0.2, 1] } },
  },
  basis: { list: 'bases', mutation: 'saveBasis', types: { id: 'ID', basis: 'BasisInput!' }, valid: { basis: BASIS } },
  product: {
    list: 'products',
    mutation: 'saveProduct',
    types: { id: 'ID', product: 'ProductInput!' },
    valid: { product: POLICY.product },
  },
  portfolio: {
    list: 'portfolios',
    mutation: 'createPortfolio',
    types: { policies: '[PolicyInput!]!' },
    valid: { policies: [POLICY] },
  },
  scenario: {
    list: 'scenarios',
    mutation: 'saveScenario',
    types: { id: 'ID', expectedVersion: 'Int', notes: 'String', scenario: 'ScenarioInput!' },
    valid: { scenario: { policies: [POLICY], basis: BASIS } },
  },
};

/** The operation and the variables that store a thing. `args` replace the valid ones. */
export function saving(kind, args = {}): [string, Record<string, unknown>] {
  const { mutation, types, valid } = KINDS[kind];
  const all = Object.entries({ name: 'String!', ...types });
  const declared = all.map(([name, type]) => `$${name}: ${type}`);
  const passed = all.map(([name]) => `${name}: $${name}`);
  return [`mutation (${declared}) { saved: ${mutation}(${passed}) { id } }`, { name: `A ${kind}`, ...valid, ...args }];
}

export function deleting(kind, id): [string, Record<string, unknown>] {
  return [`mutation ($id: ID!) { deleted: delete${kind[0].toUpperCase()}${kind.slice(1)}(id: $id) }`, { id }];
}

/** Short ways to store, read and delete things through the API. */
export function things(server: Client) {
  const list = async (kind, args = {}) => {
    const text = `query ($first: Int, $after: String, $search: String) {
      page: ${KINDS[kind].list}(first: $first, after: $after, search: $search) {
        totalCount nodes { id name } pageInfo { hasNextPage endCursor }
      }
    }`;
    return (await server.query(text, args)).page;
  };
  return {
    list,
    /** Gives the id. */
    save: async (kind, args = {}) => (await server.query(...saving(kind, args))).saved.id,
    read: async (kind, id, fields = 'name') =>
      (await server.query(`query ($id: ID!) { found: ${kind}(id: $id) { ${fields} } }`, { id })).found,
    remove: async (kind, id) => (await server.query(...deleting(kind, id))).deleted,
    /** The ids and names of all that is stored. */
    inventory: () => Promise.all(Object.keys(KINDS).map((kind) => list(kind, { first: 10_000 }))),
  };
}
