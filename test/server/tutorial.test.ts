import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'papaparse';
import readXlsx from 'read-excel-file/node';
import { MAIN } from '../support/process';
import { useServer } from '../support/server';

// The page is held to the product. Whether its figures are right is for the tests of each calculation.
const DOCS = join(__dirname, '../../docs');
const BLOCK = /^```(\w+)\n([^`]*)^```$/gm;
const page = readFileSync(join(DOCS, 'tutorial.md'), 'utf8');
const blocks = [...page.matchAll(BLOCK)].map(([, language, text]) => ({ language, text }));

const folder = mkdtempSync(join(tmpdir(), 'graunt-test-'));
cpSync(join(DOCS, 'tutorial'), folder, { recursive: true });
const server = useServer({ database: join(folder, 'graunt.sqlite') });
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** By the names that the page gives them, as variables of both the shell and GraphQL. */
const ids: Record<string, string> = {};

const shell = (command) =>
  new Promise<{ failed: boolean; stdout: string; stderr: string }>((resolve) => {
    const env = { ...process.env, GRAUNT_DATABASE: undefined, NODE: process.execPath, MAIN, ...ids };
    const script = `graunt() { "$NODE" "$MAIN" "$@"; }\n${command}`;
    execFile('sh', ['-c', script], { cwd: folder, env }, (error, stdout, stderr) =>
      resolve({ failed: error !== null, stdout, stderr }),
    );
  });

async function expectCommand(text) {
  const [, line, printed] = /^\$ ((?:.*\\\n)*.*)\n(.*(?:\n.*)*)$/.exec(text) ?? [];
  const [, name, command = line] = /^(\w+)=\$\((.*)\)$/s.exec(line) ?? [];
  const { failed, stdout, stderr } = await shell(command);
  if (name) ids[name] = stdout.trim();
  const lines = (name ? stderr : stderr + stdout).split('\n');
  const expected = printed.split('\n');
  const gap = expected.indexOf('…');
  if (gap >= 0) lines.splice(gap, lines.length - expected.length + 1, '…');
  expect({ failed, lines }).toEqual({ failed: printed.startsWith('graunt:'), lines: expected });
}

/** Each number must round to the one printed. */
function rounded(value) {
  if (typeof value === 'number') return expect.closeTo(value, String(value).split('.')[1]?.length ?? 0);
  if (Array.isArray(value)) return value.map(rounded);
  return value && typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, rounded(each)]))
    : value;
}

/** The page prints all of an answer but its ids. */
async function expectOperation(text, printed = '{}') {
  const data = await server.query(text, ids);
  for (const name of Object.keys(data)) {
    const { id, ...rest } = data[name];
    if (id) ids[name] = id;
    data[name] = Object.keys(rest).length > 0 ? rest : undefined;
  }
  expect(data).toEqual(rounded(JSON.parse(printed)));
}

const steps = blocks.flatMap(({ language, text }, index) => {
  const answer = blocks[index + 1]?.language === 'json' ? blocks[index + 1].text : undefined;
  return language === 'json' ? [] : [{ title: text.replace(/\s+/g, ' ').slice(0, 70), language, text, answer }];
});

// Each step needs those before it.
test.each(steps)('$title', ({ language, text, answer }) =>
  language === 'console' ? expectCommand(text) : expectOperation(text, answer),
);

test('every amount in the prose is one that a step printed', () => {
  const amountsIn = (text) => [...text.matchAll(/\d{1,3}(?:,\d{3})+(?:\.\d+)?/g)].map(([amount]) => amount);
  const wholes = (text) => amountsIn(text).map((amount) => Math.round(Number(amount.replaceAll(',', ''))));
  const quoted = wholes(page.replace(BLOCK, ''));
  expect(quoted.length).toBeGreaterThan(0);
  expect(wholes(blocks.map(({ text }) => text).join(' '))).toEqual(expect.arrayContaining(quoted));
});

test('the control totals are those of the extract', async () => {
  const rows = parse<string[]>(readFileSync(join(folder, 'extract-2025.csv'), 'utf8')).data;
  const inForce = rows.filter((row) => row[7] === 'In force');
  const sumOf = (column) => inForce.reduce((sum, row) => sum + Number(row[column].replaceAll(',', '')), 0);
  const { portfolio } = await server.query(
    `{ portfolio(id: "${ids.book2025}") { file { totals { rowsRead sumAssured premium } } } }`,
  );
  expect(portfolio.file.totals).toEqual({
    rowsRead: inForce.length,
    sumAssured: sumOf(5),
    premium: expect.closeTo(sumOf(6), 6),
  });
});

test('the pack has the reserve and the risk margin that the page prints', async () => {
  const sheets = await readXlsx(join(folder, 'pack.xlsx'));
  const cellsOf = (name) => sheets.find(({ sheet }) => sheet === name)?.data.flat();
  const printed = (label) => Number(new RegExp(`^${label} +([\\d,.]+)$`, 'm').exec(page)?.[1].replaceAll(',', ''));
  expect(cellsOf('Totals')).toContainEqual(expect.closeTo(printed('Closing'), 2));
  expect(cellsOf('Movement')).toContainEqual(expect.closeTo(printed('Opening'), 2));
  expect(cellsOf('Capital')).toContainEqual(expect.closeTo(printed('Risk margin'), 2));
});
