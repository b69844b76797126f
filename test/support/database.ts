import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from 'pg';

export interface ScratchDatabase {
  /** As GRAUNT_DATABASE takes it. */
  readonly location: string;
  remove(): Promise<void>;
}

/** An empty database for one test or one file of tests: PostgreSQL under `npm run test:cluster`, and otherwise SQLite. */
export function scratchDatabase(): Promise<ScratchDatabase> {
  const server = process.env.GRAUNT_TEST_POSTGRES;
  return server ? scratchPostgres(server) : scratchSqlite();
}

/** Close it before removing it. */
export async function scratchSqlite(): Promise<ScratchDatabase> {
  const folder = await mkdtemp(join(tmpdir(), 'graunt-test-'));
  return { location: join(folder, 'graunt.sqlite'), remove: () => rm(folder, { recursive: true, force: true }) };
}

async function scratchPostgres(server: string): Promise<ScratchDatabase> {
  const name = `test_${randomBytes(8).toString('hex')}`;
  await sql(server, `CREATE DATABASE ${name}`);
  return {
    location: server.replace(/\w+$/, name),
    remove: async () => void (await sql(server, `DROP DATABASE ${name} WITH (FORCE)`)),
  };
}

/** The rows of one statement on PostgreSQL. */
export async function sql(location: string, statement: string) {
  const client = new Client(location);
  await client.connect();
  return (await client.query(statement).finally(() => client.end())).rows;
}
