import { parse } from 'node:path';
import type { Command } from 'commander';
import { keysOf } from '../actuarial/records';
import { IMPORTERS, importFile, type ImportKind, type ImportOptions } from '../services/imports';
import { FILE_OPTIONS } from './file-options';
import { databaseOption } from './options';
import { withProgress } from './progress';
import { printWarnings, withScope } from './workspace';

export function addImportCommand(program: Command): void {
  const command = program.command('import').description('Store a file, and print its id. A server may be running.');
  for (const kind of keysOf(IMPORTERS)) {
    const subcommand = command
      .command(kind)
      .alias(kind.replace(/ies$/, 'y').replace(/s$/, ''))
      .description(`As POST /imports/${kind}.`)
      .argument('<file>', 'its format is found from its content')
      .addOption(databaseOption())
      .action((path: string, options: ImportOptions & { database: string }) => store(kind, path, options));
    for (const parameter of IMPORTERS[kind].parameters) subcommand.addOption(FILE_OPTIONS[parameter]());
  }
}

async function store(kind: ImportKind, path: string, { database, ...options }: ImportOptions & { database: string }) {
  const { id, name, rowCount, warnings } = await withProgress(path, (file) =>
    withScope(database, (scope) => importFile(scope, kind, file, { ...options, fallbackName: parse(path).name })),
  );
  printWarnings(warnings);
  console.error(`Stored "${name}": ${rowCount} ${rowCount === 1 ? 'row' : 'rows'}.`);
  console.log(id);
}
