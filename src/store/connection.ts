import { DataSource } from 'typeorm';
import { dataSourceOptions, isPostgres } from '../../ormconfig';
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

export async function connect(location: string): Promise<DataSource> {
  try {
    return await new DataSource(dataSourceOptions(location)).initialize();
  } catch (error) {
    throw unusable(location, error);
  }
}
