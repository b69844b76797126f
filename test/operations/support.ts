import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MAIN } from '../support/process';

export const BASIS = '{ table: "sult", interestRate: 0.05 }';
export const JSON_BODY = { 'content-type': 'application/json' };
export const TABLE_FILE = 'age,qx\n40,0.1\n41,0.2\n42,1\n';

export const repeat = (count, text) => Array.from({ length: count }, (_, k) => text(k)).join(' ');

export const portfolioFile = (rows) =>
  `number,product,issue_age,sum_assured,duration\n${Array.from(
    { length: rows },
    (_, k) => `P${k},WHOLE_LIFE,${20 + (k % 50)},${1000 + k},${k % 20}\n`,
  ).join('')}`;

/** Begins a request. Unlike fetch, it may name any Host, and send its body in parts. */
export function begin(url, method, headers = {}) {
  const sending = request(url, { method, headers, agent: false });
  const answer = new Promise<{ status; headers; text: string }>((resolve, reject) => {
    sending.on('error', reject).on('response', (response) => {
      let text = '';
      response.on('data', (part) => (text += part));
      response.on('end', () => resolve({ status: response.statusCode, headers: response.headers, text }));
    });
  });
  return { sending, answer };
}

export function send(url, method, headers = {}, body?) {
  const { sending, answer } = begin(url, method, headers);
  sending.end(body);
  return answer;
}

/** Gives the paths of files in a folder that lasts for the tests of a file. */
export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'graunt-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name) => join(folder, name);
}

export function graunt(...args: string[]) {
  return spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8', timeout: 50_000 });
}
