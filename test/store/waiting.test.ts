import { Database } from '../../src/store/database';
import { Store } from '../../src/store/store';
import { scratchDatabase } from '../support/database';
import { startTestServer } from '../support/server';

const SAVE = 'mutation { saveProduct(name: "Late", product: { kind: WHOLE_LIFE }) { id } }';
let scratch, server, other;

beforeEach(async () => void (scratch = await scratchDatabase()));
afterEach(async () => {
  await Promise.all([server.stop(), other.close()]);
  await scratch.remove();
});

async function start(settings = {}) {
  server = await startTestServer({ database: scratch.location, ...settings });
  other = await Database.open(scratch.location);
}

const lateOnes = async () => (await new Store(other).products.all()).filter(({ name }) => name === 'Late');

test.each([
  ['another connection', () => other],
  ['the same process', () => server.services.store.database],
])('while %s has the write lock, mutations end at their deadline and store nothing', async (_, holder) => {
  await start({ timeoutSeconds: 0.7 });
  const failures = await holder().write(() => Promise.all([server.failure(SAVE), server.failure(SAVE)]));
  const late = { code: 'LIMIT_EXCEEDED', extensions: { setting: 'GRAUNT_TIMEOUT_SECONDS' } };
  expect(failures).toMatchObject([late, late]);
  await server.services.store.database.write(async () => undefined);
  expect(await lateOnes()).toEqual([]);
  await server.query(SAVE);
  expect(await lateOnes()).toHaveLength(1);
});

test('a server starts, is ready and stops while another has the write lock, and refuses the write that waits', async () => {
  await start();
  await other.write(async () => {
    await server.restart();
    expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
    const { database } = server.services.store;
    const write = database.write.bind(database);
    const waiting = new Promise<void>((resolve) => (database.write = (...args) => (resolve(), write(...args))));
    const failure = server.failure(SAVE);
    await waiting;
    await server.stop();
    expect(await failure).toMatchObject({ code: 'UNAVAILABLE', message: expect.stringMatching(/stopping/) });
  });
  expect(await lateOnes()).toEqual([]);
});
