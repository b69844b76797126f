import { expectFailure, useCommand } from '../cli/support';
import { scratchDatabase } from '../support/database';
import { expectRecordedResults, FORMATS, openFormat } from '../support/formats';
import { startTestServer } from '../support/server';
import { things } from '../support/things';

const { graunt } = useCommand();
let source, target;

beforeEach(async () => {
  [source, target] = await Promise.all([openFormat('1'), scratchDatabase()]);
});
afterEach(() => Promise.all([source.remove(), target.remove()]));

async function onTarget(work) {
  const server = await startTestServer({ database: target.location });
  try {
    return await work(server);
  } finally {
    await server.stop();
  }
}

test.each(FORMATS)(
  'copy moves all of format %s, tokens and deletions included, even where a server has planted its seeds',
  async (format) => {
    await source.remove();
    source = await openFormat(format);
    await onTarget(() => undefined);
    const { status, stderr } = graunt(`copy ${source.location} ${target.location}`);
    expect({ status, stderr }).toEqual({
      status: 0,
      stderr: expect.stringMatching(/^Copied \d+ stored things to postgres:\/\/127/),
    });
    await onTarget((server) => expectRecordedResults(server, format));
  },
);

test('copy refuses a database that is in use, and leaves it as it was', async () => {
  const before = await onTarget(async (server) => (await things(server).save('table'), things(server).inventory()));
  expectFailure(graunt(`copy ${source.location} ${target.location}`), 1, /already holds 1/);
  expect(await onTarget((server) => things(server).inventory())).toEqual(before);
});

test('a database that cannot be reached is named without its password', () => {
  const missing = `${target.location}_missing`;
  const outcome = graunt(`copy ${source.location} ${missing}`);
  expectFailure(outcome, 1, /postgres:\/\/127.* cannot be used: .*does not exist/);
  expect(outcome.stderr).not.toContain(new URL(missing).password);
});
