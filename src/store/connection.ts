import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { DataSource } from 'typeorm';
import { dataSourceOptions, isPostgres, type SqliteMode } from '../../ormconfig';
import { badInput, GrauntError } from '../actuarial/errors';
import { codeOf } from '../thrown';

const CAUSES: Partial<Record<string, string>> = {
  SQLITE_CANTOPEN: 'it is not a file that this user can create or write',
  SQLITE_READONLY: 'it, or its folder, is read-only',
  SQLITE_NOTADB: 'it is not a SQLite database',
  SQLITE_CORRUPT: 'it is damaged; restore a backup',
  SQLITE_FULL: 'the disk is full',
  SQLITE_BUSY: 'another program has it locked',
  EACCES: 'this user may not write there',
  EROFS: 'its file system is read-only',
  ENOSPC: 'the disk is full',
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'part of its path is a file',
  EEXIST: 'part of its path is a file',
  ECONNREFUSED: 'nothing is listening there',
};

/** Without any password. */
export function describeLocation(location: string): string {
  return isPostgres(location) ? location.replace(/\/\/.*@/, '//').replace(/\?.*/, '') : location;
}

/** A driver's error in plain words, after `what` went wrong. */
export function describeFailure(error: unknown, what: string): GrauntError {
  if (error instanceof GrauntError) return error;
  const message = error instanceof Object && 'message' in error ? String(error.message) : 'no cause was given';
  return badInput(`${what}: ${CAUSES[codeOf(error) ?? ''] ?? message}.`);
}

export function unusable(location: string, error: unknown): GrauntError {
  return describeFailure(error, `The database ${describeLocation(location)} cannot be used`);
}

export async function connect(location: string, mode?: SqliteMode): Promise<DataSource> {
  try {
    return await new DataSource(dataSourceOptions(location, mode)).initialize();
  } catch (error) {
    throw unusable(location, error);
  }
}

export interface ReadingConnection {
  readonly source: DataSource;
  /** Throws if what has been read cannot be trusted. */
  readonly checkSound: () => void;
}

/** To a database that exists, which reading through it leaves as it was. */
export async function connectToRead(location: string): Promise<ReadingConnection> {
  const mode = isPostgres(location) ? undefined : readingMode(realpathSync(location));
  // SQLite takes no lock on an immutable file, though another user may be able to write to it.
  const changedAt = () => (mode === 'mode=ro&immutable=1' ? statSync(location).mtimeMs : undefined);
  const atFirst = changedAt();
  const checkSound = () => {
    if (changedAt() !== atFirst) throw new GrauntError('CONFLICT', `${location} changed while it was read. Try again.`);
  };
  return { source: await connect(location, mode), checkSound };
}

/**
 * SQLite reads through a log and an index beside the file. A connection that may write folds the log into the file as
 * it closes, and removes both; one that may not leaves them behind, and fails if it cannot make them.
 */
function readingMode(path: string): SqliteMode {
  if (existsSync(`${path}-wal`)) return 'mode=ro';
  return isWritable(path) && isWritable(dirname(path)) ? 'mode=rw' : 'mode=ro&immutable=1';
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
