import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { isPostgres } from '../../ormconfig';
import { badInput, GrauntError } from '../actuarial/errors';
import { connect, describeFailure } from './connection';

/** A copy of one moment, taken while others write. The source is not migrated, so this can go before an upgrade. */
export async function backUp(location: string, path: string): Promise<void> {
  if (isPostgres(location)) throw badInput('Back up PostgreSQL with its own pg_dump.');
  if (existsSync(path)) throw new GrauntError('CONFLICT', `${path} exists already. A backup overwrites nothing.`);
  const source = await connect(location);
  // Until it is whole and on disk, the copy has another name.
  const partial = `${path}.${process.pid}.partial`;
  try {
    await source.query('VACUUM INTO ?', [partial]);
    const descriptor = openSync(partial, 'r+');
    fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw describeFailure(error, `The backup could not be written to ${path}`);
  } finally {
    await source.destroy();
  }
}
