import { createHash } from 'node:crypto';
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { parse } from 'papaparse';
import readXlsx from 'read-excel-file/node';
import { writeCsv } from '../../src/files/csv';
import { writeXlsx } from '../../src/files/write-xlsx';
import { expectFailure } from '../cli/support';
import { csvRows } from '../support/csv';
import { MAIN } from '../support/process';
import { useServer } from '../support/server';
import { things } from '../support/things';

const folder = mkdtempSync(join(tmpdir(), 'graunt-test-'));
const database = join(folder, 'graunt.sqlite');
const server = useServer({ database });
const { save } = things(server);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const HEADINGS = 'number,product,term,issue_age,issue_date,sum_assured,premium,risk_class';
const STAYING = ['A,ENDOWMENT,20,40,2015-03-01,100000,3400,x', 'B,TERM,25,45,2020-07-01,250000,1100,=1+1'];
const OPENING_FILE = [HEADINGS, ...STAYING, 'C,TERM,10,50,2022-01-15,80000,400,x'].join('\n');
const CLOSING_FILE = [HEADINGS, ...STAYING, 'D,ENDOWMENT,15,30,2026-05-01,60000,3100,x'].join('\n');
const NAME = '=SUM(A1:A9) <&>';
const STEPS =
  'opening premiums benefits expenses interest expected owed exits policyChanges newBusiness assumptionChanges floor closing';
const RISKS = 'mortality longevity lapseUp lapseDown massLapse lapse expenses catastrophe diversification total';
const TOTALS = 'policyCount sumAssured annuityAmount benefitsApv expensesApv premiumsApv reserve';

let opening, closing, api;
beforeAll(async () => {
  const scenarioOf = async (name, file, valuationDate, interestRate) => {
    const { body } = await server.upload('/imports/portfolios?name=Book', file);
    const basis = { table: 'sult', interestRate, lapseRates: [0.08, 0.04], expenses: { renewal: { perPolicy: 40 } } };
    return save('scenario', { name, scenario: { portfolio: body.id, basis, method: 'GROSS', valuationDate } });
  };
  opening = await scenarioOf('Last year', OPENING_FILE, '2025-12-31', 0.05);
  closing = await scenarioOf(NAME, CLOSING_FILE, '2026-12-31', 0.04);
  const { movement, scenario } = await server.query(`{
    movement(opening: { id: "${opening}" }, closing: { id: "${closing}" }) { ${STEPS} attribution { driver amount } }
    scenario(id: "${closing}") { result {
      ${TOTALS} warnings
      breakdown(by: ["riskClass"]) { levels result { ${TOTALS} } }
      cashFlows(period: QUARTER) { premiums reserve }
      sensitivities { interestUp interestDown mortalityUp mortalityDown expensesUp effectiveDuration effectiveConvexity }
      capital(shocks: { mortality: 0.3 }) { ${RISKS} riskMargin(costOfCapital: 0.04) projectedTotals }
      policy(number: "B") { reserve }
    } }
  }`);
  api = { movement, ...scenario.result };
});

const get = (path, id = closing) => fetch(`${server.url}/exports/scenarios/${id}/${path}`);
const bytesOf = async (response) => {
  expect(response.status).toBe(200);
  return Buffer.from(await response.arrayBuffer());
};
const csv = async (path, id?) => csvRows((await bytesOf(await get(path, id))).toString());

/** Each sheet's rows, by heading. */
async function open(bytes): Promise<Record<string, Record<string, unknown>[]>> {
  const sheets = await readXlsx(bytes, { trim: false });
  const records = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, k) => [name, row[k]])));
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, records(data)]));
}
const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const camelKeys = (row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [camel(name), value]));
const pairs = (rows) =>
  Object.fromEntries(
    rows
      .map(Object.values)
      .filter(([name]) => name)
      .map(([name, value]) => [name, value]),
  );
const partOf = (bytes, path) => strFromU8(unzipSync(bytes)[path]);

describe('the valuation pack', () => {
  const CAPITAL = 'shock=mortality:0.3&costOfCapital=0.04';
  let bytes, pack;
  beforeAll(async () => {
    bytes = await bytesOf(
      await get(`pack.xlsx?by=riskClass&period=QUARTER&opening=${opening}@1&capital=true&${CAPITAL}`),
    );
    pack = await open(bytes);
  });

  test("has the API's figures, to the last digit", () => {
    const { attribution, ...steps } = api.movement;
    const { projectedTotals, ...capital } = api.capital;
    expect(camelKeys(pack.Totals[0])).toEqual(Object.fromEntries(TOTALS.split(' ').map((name) => [name, api[name]])));
    expect(pack.Breakdown.map(camelKeys)).toEqual(
      api.breakdown.map(({ levels, result }) => ({ riskClass: levels[0], ...result })),
    );
    for (const line of ['premiums', 'reserve'])
      expect(pack['Cash flows'].map((row) => row[line])).toEqual(api.cashFlows[line]);
    expect(camelKeys(pairs(pack.Sensitivities))).toEqual(api.sensitivities);
    expect(camelKeys(pairs(pack.Movement))).toEqual(steps);
    expect(attribution).not.toEqual([]);
    expect(
      pack.Movement.filter((row) => row.driver).map((row) => ({
        driver: row.driver.toUpperCase(),
        amount: row.of_which,
      })),
    ).toEqual(attribution);
    expect(camelKeys(pairs(pack.Capital))).toEqual(capital);
    expect(pack['Projected capital'].map(({ total }) => total)).toEqual(projectedTotals);
  });

  test('records the inputs, the files and the warnings', () => {
    const sha256 = (text) => createHash('sha256').update(text).digest('hex');
    expect(pairs(pack.Inputs)).toMatchObject({
      'scenario.name': NAME,
      'scenario.version': 1,
      valuationDate: '2026-12-31',
      'basis.interestRate': 0.04,
      'basis.lapseRates[1]': 0.04,
      'tables[0].id': 'sult',
      'capital.shocks.mortality': 0.3,
      'capital.costOfCapital': 0.04,
    });
    expect(pairs(pack['Opening inputs'])).toMatchObject({ 'scenario.id': opening, 'basis.interestRate': 0.05 });
    expect(pairs(pack.File)).toMatchObject({
      sha256: sha256(CLOSING_FILE),
      'totals.rowsRead': 3,
      'totals.sumAssured': 410_000,
      'totals.premium': 7600,
    });
    expect(pairs(pack['Opening file']).sha256).toBe(sha256(OPENING_FILE));
    expect(api.warnings).not.toEqual([]);
    expect(pack.Warnings.map(({ warning }) => warning)).toEqual(expect.arrayContaining(api.warnings));
  });

  test('has formats and frozen headings, and no formula', () => {
    expect(partOf(bytes, 'xl/styles.xml')).toContain('#,##0.00');
    Object.keys(pack).forEach((_, k) => {
      const xml = partOf(bytes, `xl/worksheets/sheet${k + 1}.xml`);
      expect(xml).toMatch(/<pane [^>]*ySplit="1"[^>]*state="frozen"/);
      expect(xml).not.toMatch(/<f[ >]/);
    });
  });

  test('has each table as a CSV too', async () => {
    const routes = {
      File: 'file.csv',
      Warnings: `warnings.csv?opening=${opening}`,
      Totals: 'totals.csv',
      'Cash flows': 'cash-flows.csv?period=QUARTER',
      Sensitivities: 'sensitivities.csv',
      Movement: `movement.csv?opening=${opening}`,
      Capital: `capital.csv?${CAPITAL}`,
      'Projected capital': 'projected-capital.csv?shock=mortality:0.3',
    };
    for (const [sheet, path] of Object.entries(routes)) expect(await csv(path)).toEqual(pack[sheet]);
    expect(await csv('inputs.csv', opening)).toEqual(pack['Opening inputs']);
  });

  test('is by default by product, with no movement or capital, and can be of a part', async () => {
    const part = await open(await bytesOf(await get('pack.xlsx?only=product:TERM')));
    expect(Object.keys(part)).toEqual([
      'Inputs',
      'File',
      'Warnings',
      'Totals',
      'Breakdown',
      'Cash flows',
      'Sensitivities',
    ]);
    expect(part.Breakdown).toMatchObject([{ product: 'TERM', reserve: expect.closeTo(api.policy.reserve, 6) }]);
    expect(pairs(part.Inputs)['only[0].levels[0]']).toBe('TERM');
  });

  test("a policy's payments add up to its reserve", async () => {
    const rows = await csv('payments.csv?number=B');
    expect(rows.reduce((total, row) => total + row.present_value, 0)).toBeCloseTo(api.policy.reserve, 6);
  });

  test.each([
    ['pack.xlsx?shock=mortality:0.2', 400, /needs capital=true/],
    ['pack.xlsx?by=colour', 400, /colour/],
    ['pack.xlsx?opening=nothing', 404, /nothing/],
    ['movement.csv', 400, /needs opening/],
    ['capital.csv?shock=mortality', 400, /a name and a size/],
    ['capital.csv?shock=market:0.1', 400, /longevity/],
    ['capital.csv?shock=lapse:0.1&shock=lapse:0.2', 400, /only once/],
    ['capital.csv?costOfCapital=6', 400, /costOfCapital/],
    ['payments.csv?number=Z', 404, /no policy/],
  ])('%s is refused', async (path, status, message) => {
    const response = await get(path);
    expect([response.status, await response.text()]).toEqual([status, expect.stringMatching(message)]);
  });
});

describe('the commands', () => {
  // The server is in this process, so waiting for a command must not block it.
  const graunt = (line) =>
    new Promise((resolve) => {
      const options = { cwd: folder, env: { ...process.env, GRAUNT_DATABASE: database } };
      execFile(process.execPath, [MAIN, ...line.split(' ')], options, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  const read = (name) => readFileSync(join(folder, name));

  test("movement gives the API's steps", async () => {
    const { stdout } = await graunt(`movement ${opening}@1 ${closing} --json --output movement.csv`);
    expect(JSON.parse(stdout)).toMatchObject(api.movement);
    expect(csvRows(read('movement.csv').toString())).toEqual(await csv(`movement.csv?opening=${opening}`));
  });

  test("capital gives the API's figures", async () => {
    const { stdout } = await graunt(`capital ${closing} --shock mortality:0.3 --cost-of-capital 0.04`);
    const figure = (label) => Number(new RegExp(`^${label} +(\\S+)$`, 'm').exec(stdout)[1].replaceAll(',', ''));
    expect(figure('Total')).toBeCloseTo(api.capital.total, 2);
    expect(figure('Risk margin')).toBeCloseTo(api.capital.riskMargin, 2);
  });

  test("pack writes the route's workbook", async () => {
    expect(
      (await graunt(`pack ${closing} --opening ${opening} --capital --where product:TERM --output pack.xlsx`)).status,
    ).toBe(0);
    const served = await bytesOf(await get(`pack.xlsx?opening=${opening}&capital=true&only=product:TERM`));
    expect(await open(read('pack.xlsx'))).toEqual(await open(served));
  });

  test('a failure writes nothing, and the database is never the output', async () => {
    expectFailure(await graunt(`pack ${closing} --breakdown colour --capital --output bad.xlsx`), 1, /colour/);
    expect(existsSync(join(folder, 'bad.xlsx'))).toBe(false);
    expectFailure(await graunt(`capital ${closing} --output graunt.sqlite`), 1, /would overwrite the database/);
  });
});

describe("users' text", () => {
  test('stays as it is in a workbook', async () => {
    const texts = ['=1+1', '007', 'constructor', '__proto__', "$& $' <b>", ' a ', 'Niño 😀', 'two\nlines'];
    const { Sheet } = await open(
      await writeXlsx([{ name: 'Sheet', header: ['text'], rows: texts.map((text) => [text]) }]),
    );
    // A spreadsheet undoes the format's escapes, which this reader leaves.
    const unescaped = (text) => text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
    expect(Sheet.map(({ text }) => unescaped(text))).toEqual(texts);
  });

  test("has its control characters in a workbook's own escapes", async () => {
    const bytes = await writeXlsx([{ name: 'Sheet', header: ['text'], rows: [['a\u0000\u0007\ud800_x0041_']] }]);
    expect(partOf(bytes, 'xl/sharedStrings.xml')).toContain('a_x0000__x0007__xD800__x005F_x0041_');
  });

  test.each([',', ';', '\t'])('starts no formula in a CSV that is split at %j', (delimiter) => {
    const texts = ['x;=1+1', 'x; +1', 'x;"=1', 'x\t@A1', 'x\r\n-1+1', 'x;\n=1', 'x,=1', '=1;=2'];
    const text = [
      ...writeCsv(
        ['n', 'text'],
        texts.map((each) => [1, each]),
      ),
    ].join('');
    const cells =
      delimiter === ',' ? parse(text, { delimiter }).data.flat() : text.split(new RegExp(`[${delimiter}\r\n]`));
    expect(cells.filter((cell) => /^[\s"]*[=+\-@]/.test(cell))).toEqual([]);
  });

  test('is otherwise left alone in a CSV', () => {
    expect([...writeCsv(['a', 'b'], [['x; y-z', -1]])][1]).toBe('x; y-z,-1\r\n');
  });
});
