import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { isPostgres } from '../../ormconfig';
import { badInput, GrauntError } from '../actuarial/errors';
import { connectToRead, describeFailure, unusable } from './connection';
import { appliedMigrations } from './format';

/** A copy of one moment, taken while others write. The source is not migrated, so this can go before an upgrade. */
export async function backUp(location: string, path: string): Promise<void> {
  if (isPostgres(location)) throw badInput('Back up PostgreSQL with its own pg_dump.');
  if (existsSync(path)) throw new GrauntError('CONFLICT', `${path} exists already. A backup overwrites nothing.`);
  const { source, checkSound } = await connectToRead(location);
  // Until it is whole and on disk, the copy has another name.
  const partial = `${path}.${process.pid}.partial`;
  try {
    await appliedMigrations(source).catch((error: unknown) => {
      throw unusable(location, error);
    });
    // No one may read the copy who may not read the database.
    closeSync(openSync(partial, 'wx', statSync(location).mode | 0o600));
    await source.query('VACUUM INTO ?', [partial]);
    checkSound();
    flush(partial, 'r+');
    renameSync(partial, path);
    // Windows cannot flush a folder.
    if (process.platform !== 'win32') flush(dirname(path), 'r');
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    throw describeFailure(error, `The backup could not be written to ${path}`);
  } finally {
    await source.destroy();
  }
}

function flush(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
