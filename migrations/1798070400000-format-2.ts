import type { MigrationInterface } from 'typeorm';

/**
 * It changes no table. Stored bodies may now hold segments, second lives and the like, which format 1's release would
 * pass over without a word. Finding a migration that it does not know, that release refuses the database instead.
 */
export class FormatTwo1798070400000 implements MigrationInterface {
  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
