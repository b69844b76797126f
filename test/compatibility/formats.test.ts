import { buildSchema, findBreakingChanges, findDangerousChanges } from 'graphql';
import * as library from '../../src/actuarial';
import { schema } from '../../src/graphql/schema';
import { Database } from '../../src/store/database';
import { expectRecordedResults, FORMATS, openFormat, readFormat } from '../support/formats';
import { startTestServer } from '../support/server';

test("an upgraded database has a migration that format 1's release does not know, so that it is refused there", async () => {
  const scratch = await openFormat('1');
  const applied = async () => {
    const database = await Database.openToRead(scratch.location);
    const rows = await database.read((manager) => manager.query('SELECT name FROM graunt_migration ORDER BY id'));
    await database.close();
    return rows.map(({ name }) => name);
  };
  const released = await applied();
  await (await Database.open(scratch.location)).close();
  expect(await applied()).toEqual([...released, 'FormatTwo1798070400000']);
  await scratch.remove();
});

describe.each(FORMATS)('format %s', (format) => {
  test('opens with the same results', async () => {
    const scratch = await openFormat(format);
    const server = await startTestServer({ database: scratch.location });
    try {
      await expectRecordedResults(server, format);
    } finally {
      await server.stop();
      await scratch.remove();
    }
  });

  test('has a schema that the present one does not break', () => {
    const [earlier, present] = [buildSchema(readFormat(format, 'schema.graphql').toString()), schema];
    expect(findBreakingChanges(earlier, present)).toEqual([]);
    expect(findDangerousChanges(earlier, present).filter(({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE')).toEqual(
      [],
    );
  });

  test('has library exports that are all still there', () => {
    expect(Object.keys(library)).toEqual(
      expect.arrayContaining(JSON.parse(readFormat(format, 'results.json').toString()).exports),
    );
  });
});
