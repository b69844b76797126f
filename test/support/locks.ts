import { Database } from 'sqlite3';

/** A connection of another program's to a SQLite file. */
export function sqliteClient(path: string) {
  const connection = new Database(path);
  const settle = (resolve, reject) => (error) => (error ? reject(error) : resolve());
  return {
    run: (statements: string) => new Promise<void>((...ends) => connection.exec(statements, settle(...ends))),
    close: () => new Promise<void>((...ends) => connection.close(settle(...ends))),
  };
}

/** Does the work while another connection has SQLite's write lock. */
export async function whileLocked<T>(path: string, work: () => T | Promise<T>) {
  const other = sqliteClient(path);
  await other.run('BEGIN IMMEDIATE');
  try {
    return await work();
  } finally {
    await other.close();
  }
}
