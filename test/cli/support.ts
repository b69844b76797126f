import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MAIN } from '../support/process';

/** The built command, run in a new folder for each test. */
export function useCommand() {
  let folder;
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'graunt-test-'))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));
  return {
    write: (name, lines) => writeFileSync(join(folder, name), lines.join('\n')),
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    files: () => readdirSync(folder),
    /** The arguments are the words of `line`. */
    graunt(line, variables = {}) {
      const env = { ...process.env, GRAUNT_DATABASE: undefined, ...variables };
      const options = { cwd: folder, env, encoding: 'utf8', timeout: 50_000 } as const;
      const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...line.split(' ')], options);
      return { status, stdout, stderr };
    },
  };
}

/** A failure says why on stderr, with no stack, and prints no result. */
export function expectFailure({ status, stdout, stderr }, code, message) {
  expect({ status, stdout, stderr }).toEqual({ status: code, stdout: '', stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
}
