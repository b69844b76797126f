import { GrauntError } from '../actuarial/errors';
import type { Database, Transaction } from './database';
import { Token, type TokenRow } from './entities';
import { checkName } from './repository';

export const ROLES = ['viewer', 'editor'] as const;

/** Whom a token stands for. */
export type Caller = Pick<TokenRow, 'name' | 'role'>;

export class TokenRepository {
  constructor(private readonly database: Database) {}

  all(): Promise<TokenRow[]> {
    return this.database.read((manager) => manager.find(Token, { order: { createdAt: 'ASC' } }));
  }

  async insert(transaction: Transaction, { role, ...caller }: Caller, hash: string): Promise<void> {
    const name = checkName(caller.name);
    if (await transaction.existsBy(Token, { name }))
      throw new GrauntError('CONFLICT', `A token is already called "${name}".`);
    await transaction.insert(Token, { name, role, hash, createdAt: new Date().toISOString() });
  }

  async delete(transaction: Transaction, name: string): Promise<void> {
    if (!(await transaction.existsBy(Token, { name })))
      throw new GrauntError('NOT_FOUND', `There is no token called "${name}".`);
    await transaction.delete(Token, { name });
  }
}
