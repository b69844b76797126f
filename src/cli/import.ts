import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import type { Command } from 'commander';
import { isPostgres } from '../../ormconfig';
import { keysOf } from '../actuarial/records';
import type { Layout } from '../files/layout';
import { IMPORTERS, importFile, type ImportRequest, previewFile } from '../services/imports';
import { Scope } from '../services/scope';
import { IN_MEMORY } from '../store/database';
import type { ImportKind } from '../workers/file-tasks';
import { addLayoutOptions, layoutIn } from './file-options';
import { databaseOption } from './options';
import { withProgress } from './progress';
import { printWarnings, withScope } from './workspace';

interface ImportOptions extends Layout {
  readonly database: string;
  readonly name?: string;
  readonly like?: string;
  readonly preview?: boolean;
}

export function addImportCommand(program: Command): void {
  const command = program.command('import').description('Store a file, and print its id. A server may be running.');
  for (const kind of keysOf(IMPORTERS)) {
    const subcommand = command
      .command(kind)
      .alias(kind.replace(/ies$/, 'y').replace(/s$/, ''))
      .description(`As POST /imports/${kind}.`)
      .argument('<file>', 'its format is found from its content')
      .addOption(databaseOption())
      .option('--name <name>', 'the name to store it under')
      .option('--preview', 'store nothing, and print as JSON how the file would be read')
      .action((path: string, options: ImportOptions) => store(kind, path, options));
    addLayoutOptions(subcommand, IMPORTERS[kind].parameters);
  }
}

async function store(kind: ImportKind, path: string, options: ImportOptions) {
  const { base: fileName, name: fallbackName } = parse(path);
  const layout = layoutIn(options, IMPORTERS[kind].parameters);
  const request = { name: options.name, like: options.like, fileName, fallbackName, layout };
  // A preview stores nothing, so it makes no database either.
  const database = options.preview && !isThere(options.database) ? IN_MEMORY : options.database;
  const read = <Result>(work: (scope: Scope, kind: ImportKind, request: ImportRequest) => Promise<Result>) =>
    withProgress(path, (file) =>
      withScope(database, options.preview ? 'read' : 'write', (scope) => work(scope, kind, { ...request, file })),
    );
  if (options.preview) {
    console.log(JSON.stringify(await read(previewFile), null, 2));
    return;
  }
  const { id, name, rowCount, warnings } = await read(importFile);
  printWarnings(warnings);
  console.error(`Stored "${name}": ${rowCount} ${rowCount === 1 ? 'row' : 'rows'}.`);
  console.log(id);
}

function isThere(database: string): boolean {
  return isPostgres(database) || existsSync(database);
}
