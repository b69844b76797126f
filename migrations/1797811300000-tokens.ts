import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Tokens1797811300000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`CREATE TABLE token (
      name text NOT NULL PRIMARY KEY,
      role text NOT NULL,
      hash text NOT NULL UNIQUE,
      created_at text NOT NULL
    )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE token');
  }
}
