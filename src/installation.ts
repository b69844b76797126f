import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(__dirname);

/** A path in the package, whether this runs from its source or from `dist`. */
export function packagePath(...parts: string[]): string {
  return join(ROOT, ...parts);
}

export const RELEASE = (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
