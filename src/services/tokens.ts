import { createHash, randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Transaction } from '../store/database';
import type { Store } from '../store/store';
import type { Caller } from '../store/token-repository';

/** A server reads the tokens again once its list is this old. */
const FRESH_MS = 500;

/** A secret is 256 random bits, so a fast hash without salt is as safe as any. */
function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export class Tokens {
  private known: { readonly since: number; readonly byHash: Promise<Map<string, Caller>> } | undefined;

  constructor(private readonly store: Store) {}

  async exist(): Promise<boolean> {
    return (await this.byHash()).size > 0;
  }

  async identify(secret: string): Promise<Caller | undefined> {
    return (await this.byHash()).get(hashOf(secret));
  }

  /** Returns the secret, which is stored nowhere. */
  async create(caller: Caller): Promise<string> {
    const secret = `graunt_${randomBytes(32).toString('base64url')}`;
    await this.change((transaction) => this.store.tokens.insert(transaction, caller, hashOf(secret)));
    return secret;
  }

  revoke(name: string): Promise<void> {
    return this.change((transaction) => this.store.tokens.delete(transaction, name));
  }

  /** Resolves once every server on the database must know of the change. */
  private async change(work: (transaction: Transaction) => Promise<void>): Promise<void> {
    await this.store.database.write(work);
    await setTimeout(FRESH_MS + 10);
  }

  private byHash(): Promise<Map<string, Caller>> {
    const now = performance.now();
    if (!this.known || now - this.known.since > FRESH_MS) {
      const byHash = this.store.tokens
        .all()
        .then((rows) => new Map(rows.map(({ hash, name, role }) => [hash, { name, role }])));
      this.known = { since: now, byHash };
    }
    return this.known.byHash;
  }
}
