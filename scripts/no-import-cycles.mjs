// A lint rule. Unlike those in the usual plugins, it counts imports of types: they tangle a design just as much.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import ts from 'typescript';

const known = new Map();

function resolved(importer, name) {
  if (!name.startsWith('.')) return undefined;
  const stem = resolve(dirname(importer), name.replace(/\.js$/, ''));
  return ['.ts', '.tsx', '/index.ts'].map((ending) => stem + ending).find(existsSync);
}

/** Each file that the text imports, with the place of its name. */
function importsIn(path, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const file = resolved(path, fileName);
    return file ? { file, pos } : [];
  });
}

function importsOf(path) {
  const { mtimeMs } = statSync(path);
  if (known.get(path)?.mtimeMs !== mtimeMs) {
    known.set(path, { mtimeMs, imports: importsIn(path, readFileSync(path, 'utf8')) });
  }
  return known.get(path).imports;
}

/** The chain of imports from one file to another, if there is one. */
function chainBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { file } of importsOf(from)) {
    const rest = chainBetween(file, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export default {
  meta: { type: 'problem', schema: [] },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { file, pos } of importsIn(filename, sourceCode.text)) {
        const chain = chainBetween(file, filename, seen);
        if (!chain) continue;
        const names = [filename, ...chain].map((path) => basename(path));
        report({ loc: sourceCode.getLocFromIndex(pos), message: `Import cycle: ${names.join(' → ')}.` });
      }
    },
  }),
};
