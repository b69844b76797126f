import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from '../../src/actuarial';

const page = readFileSync(join(__dirname, '../../docs/library.md'), 'utf8');
const examples = [...page.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

test('the examples print what their comments say', () => {
  const code = examples.join('\n');
  const promised = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, comment]) => comment);
  const printed = [];
  const log = (value) => printed.push(String(value));
  new Function('require', 'console', code)((name) => ({ graunt: library })[name], { log });
  expect(promised.length).toBeGreaterThan(0);
  expect(printed).toEqual(promised);
});

test('the exports that the page lists exist', () => {
  const listed = [...page.matchAll(/^\| `(\w+)` +\|/gm)].map(([, name]) => name);
  expect(listed).toEqual(expect.arrayContaining(['Basis', 'Portfolio']));
  expect(Object.keys(library)).toEqual(expect.arrayContaining(listed));
});
