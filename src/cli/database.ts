import type { Command } from 'commander';
import { isPostgres } from '../../ormconfig';
import { badInput } from '../actuarial/errors';
import { backUp } from '../store/backup';
import { describeLocation } from '../store/connection';
import { copyDatabase } from '../store/copy';
import { Database } from '../store/database';
import { databaseOption } from './options';
import { existing } from './workspace';

export function addDatabaseCommands(program: Command): void {
  program
    .command('backup')
    .description('Copy a SQLite database to a new file. A server may be running.')
    .argument('<file>', 'to restore, serve this file')
    .addOption(databaseOption())
    .action(async (path: string, { database }: { database: string }) => {
      await backUp(existing(database), path);
      console.error(`Backed up to ${path}.`);
    });
  program
    .command('copy')
    .description('Move a SQLite database into a new PostgreSQL one, whole or not at all. Stop its server first.')
    .argument('<source>', 'a SQLite path')
    .argument('<target>', 'a postgres:// URL')
    .action(copy);
}

async function copy(from: string, to: string): Promise<void> {
  if (isPostgres(from) || !isPostgres(to)) throw badInput('copy takes a SQLite path, and then a postgres:// URL.');
  const source = await Database.openToRead(existing(from));
  if (!source) throw badInput(`${from} is empty, so there is nothing to copy.`);
  try {
    const target = await Database.open(to);
    const count = await copyDatabase(source, target).finally(() => target.close());
    console.error(`Copied ${count} stored things to ${describeLocation(to)}.`);
  } finally {
    await source.close();
  }
}
