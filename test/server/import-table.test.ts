import { createHash } from 'node:crypto';
import { byAge, byAgeAndDuration, xtbml } from '../files/xtbml-builder';
import { useServer } from '../support/server';
import { things } from '../support/things';

const server = useServer();
const { read, inventory } = things(server);

const ULTIMATE = xtbml([byAge(40, [0.1, 0.2, 1])]);
const ALTERNATIVES = xtbml([
  byAge(40, [0.1, 1], { description: 'Males' }),
  byAge(40, [0.05, 1], { description: 'Females' }),
]);

const WAYS = {
  async mutation(content, options = {}) {
    const text = `mutation ($content: String!, $name: String, $part: Int) {
      importTable(content: $content, name: $name, part: $part) { id name warnings } }`;
    const { data, errors } = await server.answer(text, { content, ...options });
    return errors ? { errors } : data.importTable;
  },
  route: async (content, options = {}) =>
    (await server.upload(`/imports/tables?${new URLSearchParams(options)}`, content)).body,
};

describe.each(Object.entries(WAYS))('by %s', (_, send) => {
  const ratesOf = async ({ id }) => (await read('table', id, 'rates { firstAge qx }')).rates;

  test('a table takes the name in its file, unless given one', async () => {
    const table = await send(ULTIMATE);
    expect(table).toMatchObject({ name: 'Invented – Male', warnings: [] });
    expect(await ratesOf(table)).toEqual({ firstAge: 40, qx: [0.1, 0.2, 1] });
    expect((await send(ULTIMATE, { name: 'Años & más' })).name).toBe('Años & más');
  });

  test('a select table can be valued at once', async () => {
    const select = byAgeAndDuration(40, [
      [0.01, 0.02],
      [0.03, 0.04],
    ]);
    const { id } = await send(xtbml([select, byAge(42, [0.5, 1])]));
    const { assume } = await server.query(`{ assume(basis: { table: "${id}", interestRate: 0 }) {
      life(age: 40, selectedAt: 40) { annuity { apv } } } }`);
    expect(assume.life.annuity.apv).toBeCloseTo(1 + 0.99 * (1 + 0.98 * (1 + 0.5)), 12);
  });

  test('a table that does not end is closed, with a warning', async () => {
    const { id, warnings } = await send(xtbml([byAge(40, [0.1, 0.2])]));
    expect(warnings).toEqual([expect.stringContaining('42')]);
    expect(await read('table', id, 'lastAge warnings')).toEqual({ lastAge: 42, warnings });
  });

  test('part chooses among alternatives', async () => {
    expect((await ratesOf(await send(ALTERNATIVES, { part: 2 }))).qx).toEqual([0.05, 1]);
  });

  test.each([
    ['alternatives with no part', ALTERNATIVES, /Males.*Females/s],
    ['a rate that is no number', xtbml([byAge(40, [0.1, 'oops', 1])]), /oops/],
    ['a file that is cut short', ULTIMATE.slice(0, -40), /XML|line/i],
    ['an empty file', '', /empty/i],
  ])('refused, with nothing stored: %s', async (_, content, message) => {
    const before = await inventory();
    expect((await send(content)).errors).toMatchObject([
      { message: expect.stringMatching(message), extensions: { code: 'BAD_USER_INPUT' } },
    ]);
    expect(await inventory()).toEqual(before);
  });
});

describe('the route', () => {
  test('answers 201, and finds the encoding from the bytes', async () => {
    const bytes = Buffer.from(`\ufeff${ULTIMATE}`, 'utf16le');
    expect(await server.upload('/imports/tables', bytes)).toEqual({
      status: 201,
      body: {
        id: expect.any(String),
        name: 'Invented – Male',
        rowCount: 3,
        warnings: [],
        layout: {},
        sha256: createHash('sha256').update(bytes).digest('hex'),
        totals: { rowsRead: 3, rowsLeftOut: 0 },
      },
    });
  });

  test('takes the content type that curl sends', async () => {
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    expect((await server.upload('/imports/tables', ULTIMATE, headers)).status).toBe(201);
  });

  test.each([
    ['nmae=x', /nmae.*name/],
    ['part=two', /part must be a number/],
    ['part=7', /part/],
    ['name=a&name=b', /name.*once/],
    ['selectLayout=sideways', /selectLayout/],
  ])('refuses ?%s', async (parameters, message) => {
    const { status, body } = await server.upload(`/imports/tables?${parameters}`, ULTIMATE);
    expect([status, body.errors?.[0].message]).toEqual([400, expect.stringMatching(message)]);
  });

  test('tells one who sends a form how to send the file', async () => {
    const form = new FormData();
    form.set('file', new Blob([ULTIMATE]));
    const { status, body } = await server.upload('/imports/tables', form);
    expect([status, body.errors[0].message]).toEqual([400, expect.stringContaining('--data-binary')]);
  });
});
