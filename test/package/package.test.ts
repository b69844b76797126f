import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GrauntProcess, until } from '../support/process';

const ROOT = join(__dirname, '../..');
const INSTALL_MS = 30 * 60_000;

let folder;
const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

// GRAUNT_TEST_PACKAGE names something else to install, such as a git URL.
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'graunt-package-'));
  const packed = () => `./${JSON.parse(run('npm', 'pack', ROOT, '--json'))[0].filename}`;
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run('npm', 'install', '--no-audit', '--no-fund', process.env.GRAUNT_TEST_PACKAGE ?? packed());
}, INSTALL_MS);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the installed command serves its seeds, values them on its workers, and has both pages', async () => {
  const args = ['serve', '--host', '127.0.0.1', '--port', '0', '--database', 'graunt.sqlite'];
  const server = new GrauntProcess(spawn(join(folder, 'node_modules/.bin/graunt'), args, { cwd: folder }));
  try {
    await until(() => server.url || server.hasEnded);
    expect(server.greeting).toMatch(/^Graunt is at/);
    const { body } = await server.upload(
      '/imports/portfolios',
      'product,issue_age,duration,sum_assured\nWHOLE_LIFE,40,25,1000',
    );
    const { whatIf } = await server.query(
      'query ($id: ID) { whatIf(scenario: { portfolio: $id, basis: { from: "example-basis" } }) { reserve } }',
      body,
    );
    expect(whatIf.reserve).toBeCloseTo(1000 * (1 - 13.5498 / 18.4578), 1);
    for (const path of ['/', '/graphql']) {
      const page = await (await fetch(server.url + path, { headers: { accept: 'text/html' } })).text();
      const script = await fetch(server.url + /<script[^>]* src="(.*?)"/.exec(page)?.[1]);
      expect([script.headers.get('content-type'), (await script.text()).length > 1000]).toEqual([
        expect.stringMatching(/javascript/),
        true,
      ]);
    }
  } finally {
    expect(await server.stop()).toBe(0);
  }
});

test.each(['mts', 'cts'])('the library type-checks, and runs, from an .%s file', (extension) => {
  const source = `import { Basis, builtInTable, type Valuation } from 'graunt';
    const basis = new Basis({ table: builtInTable('sult'), interestRate: 0.05 });
    const policy: Valuation = basis.value({ product: { kind: 'WHOLE_LIFE' }, issueAge: 40, sumAssured: 1 });
    // @ts-expect-error The types must be real ones, which know that there is no such kind.
    export const wrong = () => basis.life(40).insurance({ kind: 'NONE' });
    console.log(policy.netSinglePremium.toFixed(5));`;
  writeFileSync(join(folder, `use.${extension}`), source);
  run(
    join(ROOT, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    `use.${extension}`,
  );
  expect(run(process.execPath, `use.${extension.replace('ts', 'js')}`)).toBe('0.12106\n');
});
