import { randomBytes } from 'node:crypto';
import { type EntityManager, In, MoreThan, Raw } from 'typeorm';
import { badInput, GrauntError } from '../actuarial/errors';
import type { Database, Transaction } from './database';
import { Dependency, Item, type ItemRow } from './entities';
import { type Page, pageOf, type PageRequest, positionAfter } from './paging';

export const MAX_NAME = 200;

export interface Stored<Body> {
  readonly id: string;
  readonly name: string;
  /** Whether it came with the product, to show how things are done. */
  readonly example: boolean;
  readonly createdAt: string;
  readonly body: Body;
}

export interface Draft<Body> {
  /** Only seeds choose their id. */
  readonly id?: string;
  readonly name: string;
  readonly example?: boolean;
  readonly body: Body;
  /** The ids of the stored things that it needs. */
  readonly uses?: readonly string[];
}

export interface ListRequest extends PageRequest {
  readonly search?: string;
}

export function notFound(kind: string, id: string): GrauntError {
  return new GrauntError('NOT_FOUND', `There is no ${kind} with the id ${JSON.stringify(id.slice(0, 100))}.`);
}

/** The stored things of one kind. */
export class Repository<Body> {
  constructor(
    protected readonly database: Database,
    readonly kind: string,
  ) {}

  /** In the order of the ids, with undefined for an unknown one. */
  async getMany(ids: readonly string[]): Promise<(Stored<Body> | undefined)[]> {
    const where = { kind: this.kind, id: In(ids.filter(couldBeId)) };
    const rows = await this.database.read((manager) => manager.findBy(Item, where));
    const byId = new Map(rows.map((row) => [row.id, this.stored(row)]));
    return ids.map((id) => byId.get(id));
  }

  /** Oldest first. `search` is part of a name or an id, whatever its case and accents. */
  async list({ search = '', ...request }: ListRequest): Promise<Page<Stored<Body>>> {
    const after = positionAfter(request) ?? -1;
    const pattern = `%${searchKey(search.trim().slice(0, 2 * MAX_NAME)).replace(/[!%_]/g, '!$&')}%`;
    const where = { kind: this.kind, searchKey: Raw((column) => `${column} LIKE :pattern ESCAPE '!'`, { pattern }) };
    return this.database.read(async (manager) => {
      const rows = await manager.find(Item, {
        where: { ...where, position: MoreThan(after) },
        order: { position: 'ASC' },
        take: request.first + 1,
      });
      const totalCount = await manager.countBy(Item, where);
      return pageOf(rows, request, totalCount, (row) => ({ position: row.position, node: this.stored(row) }));
    });
  }

  async all(): Promise<Stored<Body>[]> {
    const options = { where: { kind: this.kind }, order: { position: 'ASC' } } as const;
    return (await this.database.read((manager) => manager.find(Item, options))).map((row) => this.stored(row));
  }

  async insert(transaction: Transaction, draft: Draft<Body>): Promise<Stored<Body>> {
    const { kind } = this;
    const id = draft.id ?? `${kind.replaceAll(' ', '-')}-${randomBytes(8).toString('hex')}`;
    const row: ItemRow = {
      ...this.contents(id, draft),
      ...{ id, kind, createdAt: new Date().toISOString() },
      position: ((await transaction.maximum(Item, 'position', { kind })) ?? 0) + 1,
    };
    await transaction.insert(Item, { ...row });
    await this.addUses(transaction, id, draft.uses);
    return this.stored(row);
  }

  /** Replaces the one with this id, or without an id creates one. */
  async save(transaction: Transaction, id: string | undefined, draft: Draft<Body>): Promise<Stored<Body>> {
    if (id === undefined) return this.insert(transaction, draft);
    const row = await this.row(transaction, id);
    const contents = this.contents(id, draft);
    await transaction.update(Item, { id }, contents);
    await transaction.delete(Dependency, { userId: id });
    await this.addUses(transaction, id, draft.uses);
    return this.stored({ ...row, ...contents });
  }

  async delete(transaction: Transaction, id: string): Promise<void> {
    const { name } = await this.row(transaction, id);
    const [dependencies, count] = await transaction.findAndCount(Dependency, { where: { usedId: id }, take: 5 });
    if (count > 0) {
      const users = await transaction.findBy(Item, { id: In(dependencies.map(({ userId }) => userId)) });
      const listed = users.map((user) => `the ${user.kind} "${user.name}" (${user.id})`).join(', ');
      const more = count > users.length ? ` and ${count - users.length} more` : '';
      throw new GrauntError(
        'CONFLICT',
        `The ${this.kind} "${name}" cannot be deleted while it is used by ${listed}${more}.`,
      );
    }
    await transaction.delete(Item, { id });
  }

  /** As the transaction sees it. */
  async get(transaction: Transaction, id: string): Promise<Stored<Body>> {
    return this.stored(await this.row(transaction, id));
  }

  protected async find(manager: EntityManager, id: string): Promise<Stored<Body> | undefined> {
    const row = await this.findRow(manager, id);
    return row ? this.stored(row) : undefined;
  }

  protected async replaceBody(transaction: Transaction, id: string, body: Body): Promise<void> {
    await transaction.update(Item, { id }, { body: JSON.stringify(body) });
  }

  async usedIds(transaction: Transaction, id: string): Promise<string[]> {
    return (await transaction.findBy(Dependency, { userId: id })).map(({ usedId }) => usedId);
  }

  private async findRow(manager: EntityManager, id: string): Promise<ItemRow | null> {
    return couldBeId(id) ? manager.findOneBy(Item, { kind: this.kind, id }) : null;
  }

  private async row(manager: EntityManager, id: string): Promise<ItemRow> {
    const row = await this.findRow(manager, id);
    if (!row) throw notFound(this.kind, id);
    return row;
  }

  private contents(id: string, { name, body, example = false }: Draft<Body>) {
    const checked = checkName(name);
    return { name: checked, searchKey: searchKey(`${checked} ${id}`), example, body: JSON.stringify(body) };
  }

  /** Checked again under the lock, since one may have been deleted after it was looked up. */
  private async addUses(transaction: Transaction, userId: string, uses: readonly string[] = []): Promise<void> {
    for (const usedId of new Set(uses)) {
      if (!(await transaction.existsBy(Item, { id: usedId }))) throw notFound('stored thing', usedId);
      await transaction.insert(Dependency, { userId, usedId });
    }
  }

  private stored({ id, name, example, createdAt, body }: ItemRow): Stored<Body> {
    return { id, name, example, createdAt, body: JSON.parse(body) as Body };
  }
}

export function couldBeId(id: string): boolean {
  return /^[\w-]{1,64}$/.test(id);
}

export function checkName(name: string): string {
  const trimmed = name.trim();
  if (trimmed && trimmed.length <= MAX_NAME && !/[\p{Cc}\p{Cs}]/u.test(trimmed)) return trimmed;
  throw badInput(`name must be one line of 1 to ${MAX_NAME} characters.`);
}

function searchKey(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\p{Cc}/gu, ' ')
    .toLowerCase();
}
