import { scratchDatabase } from '../support/database';
import { startTestServer } from '../support/server';
import { BASIS, things } from '../support/things';
import { expectFailure, useCommand } from './support';

const { graunt, write, files } = useCommand();

const BOOK = ['number,product,issue_age,sum_assured,duration', 'A,ANNUITY,60,1,5'];

test('--help lists the kinds of file, and the options of each', () => {
  expect(graunt('import --help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/tables.*portfolios/s) });
  expect(graunt('import portfolio --help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/--date-order/) });
});

test('a table goes to the database in the folder, and the id alone to stdout', () => {
  write('rates.csv', ['age,male,female', '60,100,50', '61,500,400']);
  write('book.csv', [BOOK[0], 'A,ANNUITY,60,100,0']);
  const { status, stdout, stderr } = graunt('import table rates.csv --column female --scale 1000');
  expect({ status, stdout, stderr }).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^\S+\n$/),
    stderr: expect.stringMatching(/^Warning: .*62.*Stored "rates.*": 2 rows\.\n$/s),
  });
  expect(files()).toContain('graunt.sqlite');
  const valued = graunt(`value book.csv --table ${stdout.trim()} --interest 0 --database graunt.sqlite --json`);
  expect(JSON.parse(valued.stdout).benefitsApv).toBeCloseTo(100 + 95 + 57, 10);
});

describe('beside a running server', () => {
  let database, server;
  beforeAll(async () => {
    database = await scratchDatabase();
    server = await startTestServer({ database: database.location });
  });
  afterAll(async () => {
    await server.stop();
    await database.remove();
  });
  const beside = (line) => graunt(line, { GRAUNT_DATABASE: database.location });

  test('a portfolio can be valued at once', async () => {
    write('book.csv', BOOK);
    const { status, stdout, stderr } = beside('import portfolios book.csv --name Pensions');
    expect([status, stderr]).toEqual([0, 'Stored "Pensions": 1 row.\n']);
    const { save, read } = things(server);
    const id = await save('scenario', { scenario: { portfolio: stdout.trim(), basis: BASIS } });
    // ä at 65 in Dickson, Hardy and Waters, Appendix D.
    expect(await read('scenario', id, 'portfolio { name } result { reserve }')).toEqual({
      portfolio: { name: 'Pensions' },
      result: { reserve: expect.closeTo(13.5498, 4) },
    });
  });

  test('a bad row exits with 1, names its line, and stores nothing', async () => {
    write('book.csv', [...BOOK, 'B,ANNUITY,sixty,1,5']);
    const before = await things(server).inventory();
    expectFailure(beside('import portfolio book.csv'), 1, /line 3.*sixty/is);
    expect(await things(server).inventory()).toEqual(before);
  });
});

test('a missing file exits with 1, and makes no database', () => {
  expectFailure(graunt('import portfolio missing.csv'), 1, /no file missing.csv/);
  expect(files()).toEqual([]);
});

test.each([
  ['import policies book.csv', /unknown command/],
  ['import table', /missing required argument/],
  ['import table rates.csv --date-order dmy', /unknown option/],
  ['import table rates.csv --scale thousand', /--scale.*must be/],
])('exits with 2: %s', (line, message) => expectFailure(graunt(line), 2, message));
