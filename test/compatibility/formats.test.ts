import { buildSchema, findBreakingChanges, findDangerousChanges } from 'graphql';
import * as library from '../../src/actuarial';
import { schema } from '../../src/graphql/schema';
import { expectRecordedResults, FORMATS, openFormat, readFormat } from '../support/formats';
import { startTestServer } from '../support/server';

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
