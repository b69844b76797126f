import { GrauntError } from '../actuarial/errors';
import type { Database, Transaction } from './database';
import { Seed, Token, type TokenRow } from './entities';
import { checkName } from './repository';

export const ROLES = ['viewer', 'editor'] as const;

/** Whom a token stands for. */
export type Caller = Pick<TokenRow, 'name' | 'role'>;

const FIRST_TOKEN = { name: 'first token' };

export class TokenRepository {
  constructor(private readonly database: Database) {}

  all(): Promise<TokenRow[]> {
    return this.database.read((manager) => manager.find(Token, { order: { createdAt: 'ASC' } }));
  }

  /** Whether there has been one, even if none is left. */
  haveExisted(): Promise<boolean> {
    return this.database.read((manager) => manager.existsBy(Seed, FIRST_TOKEN));
  }

  async insert(transaction: Transaction, { role, ...caller }: Caller, hash: string): Promise<void> {
    const name = checkName(caller.name);
    if (await transaction.existsBy(Token, { name }))
      throw new GrauntError('CONFLICT', `A token is already called "${name}".`);
    await transaction.insert(Token, { name, role, hash, createdAt: new Date().toISOString() });
    await recordFirst(transaction);
  }

  async delete(transaction: Transaction, name: string): Promise<void> {
    if (!(await transaction.existsBy(Token, { name })))
      throw new GrauntError('NOT_FOUND', `There is no token called "${name}".`);
    await transaction.delete(Token, { name });
    // A token from format 1 was made without this record.
    await recordFirst(transaction);
  }
}

async function recordFirst(transaction: Transaction): Promise<void> {
  if (!(await transaction.existsBy(Seed, FIRST_TOKEN))) await transaction.insert(Seed, { ...FIRST_TOKEN });
}
