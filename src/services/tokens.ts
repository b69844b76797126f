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

interface Known {
  readonly byHash: ReadonlyMap<string, Caller>;
  readonly haveExisted: boolean;
}

export class Tokens {
  private latest: { readonly since: number; readonly known: Promise<Known> } | undefined;

  constructor(private readonly store: Store) {}

  async exist(): Promise<boolean> {
    return (await this.known()).byHash.size > 0;
  }

  async haveExisted(): Promise<boolean> {
    return (await this.known()).haveExisted;
  }

  async identify(secret: string): Promise<Caller | undefined> {
    return (await this.known()).byHash.get(hashOf(secret));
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

  private known(): Promise<Known> {
    const now = performance.now();
    if (!this.latest || now - this.latest.since > FRESH_MS) this.latest = { since: now, known: this.read() };
    return this.latest.known;
  }

  private async read(): Promise<Known> {
    const rows = await this.store.tokens.all();
    return {
      byHash: new Map(rows.map(({ hash, name, role }) => [hash, { name, role }])),
      haveExisted: rows.length > 0 || (await this.store.tokens.haveExisted()),
    };
  }
}
