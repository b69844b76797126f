import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The SQL is common to SQLite and PostgreSQL, apart from the name of the binary type. */
export class Catalog1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    const binary = runner.connection.options.type === 'postgres' ? 'bytea' : 'blob';
    const statements = [
      `CREATE TABLE item (
        id text NOT NULL PRIMARY KEY,
        kind text NOT NULL,
        position integer NOT NULL,
        name text NOT NULL,
        search_key text NOT NULL,
        example boolean NOT NULL,
        created_at text NOT NULL,
        body text NOT NULL,
        UNIQUE (kind, position)
      )`,
      `CREATE TABLE dependency (
        user_id text NOT NULL REFERENCES item (id) ON DELETE CASCADE,
        used_id text NOT NULL REFERENCES item (id) ON DELETE RESTRICT,
        PRIMARY KEY (user_id, used_id)
      )`,
      'CREATE INDEX dependency_used ON dependency (used_id)',
      `CREATE TABLE chunk (
        item_id text NOT NULL REFERENCES item (id) ON DELETE CASCADE,
        position integer NOT NULL,
        data ${binary} NOT NULL,
        PRIMARY KEY (item_id, position)
      )`,
      `CREATE TABLE scenario_version (
        scenario_id text NOT NULL REFERENCES item (id) ON DELETE CASCADE,
        version integer NOT NULL,
        body text NOT NULL,
        PRIMARY KEY (scenario_id, version)
      )`,
      'CREATE TABLE seed (name text NOT NULL PRIMARY KEY)',
    ];
    for (const statement of statements) await runner.query(statement);
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of ['seed', 'scenario_version', 'chunk', 'dependency', 'item'])
      await runner.query(`DROP TABLE ${table}`);
  }
}
