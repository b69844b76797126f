import type { CommutationKey } from '../actuarial/lives/benefit';
import type { Table, TableSpec } from '../actuarial/mortality/table';
import { Commutation } from '../actuarial/values/commutation';
import type { Stored } from '../store/repository';
import type { Sourced, Store } from '../store/store';
import { type Cache, type CacheSection, RECHECK_MS } from './cache';
import { tableWithDoubts } from './doubts';

export interface StoredTable extends Stored<Sourced<TableSpec>> {
  readonly table: Table;
}

/** An upper estimate: a select table builds a cohort for each age at selection. */
const cohortsOf = ({ selectPeriod }: Table) => (selectPeriod ? 120 : 1);

/** Tables and their commutation columns, kept warm between requests. */
export class TableLibrary {
  private readonly recent: CacheSection<true>;
  private readonly tables: CacheSection<StoredTable>;
  private readonly columns: CacheSection<Commutation>;
  private readonly serials = new WeakMap<Table, number>();
  private lastSerial = 0;

  constructor(
    private readonly store: Store,
    cache: Cache,
  ) {
    this.recent = cache.section(() => 0, RECHECK_MS);
    this.tables = cache.section(({ table }) => 50_000 + 10_000 * cohortsOf(table));
    this.columns = cache.section(({ mortality }) => 20_000 + 6000 * cohortsOf(mortality.table));
  }

  async getMany(ids: readonly string[]): Promise<(StoredTable | undefined)[]> {
    const known = ids.map((id) => this.recent.get(id) && this.tables.get(id));
    const missing = ids.filter((_, k) => !known[k]);
    const read = missing.length ? await this.store.tables.getMany(missing) : [];
    const found = new Map(read.flatMap((stored) => (stored ? [[stored.id, this.remember(stored)] as const] : [])));
    return ids.map((id, k) => known[k] ?? found.get(id));
  }

  remember(stored: Stored<Sourced<TableSpec>>): StoredTable {
    const { id } = stored;
    this.recent.set(id, true);
    return this.tables.get(id) ?? this.tables.set(id, { ...stored, table: tableWithDoubts(stored) });
  }

  forget(id: string): void {
    this.recent.delete(id);
    this.tables.delete(id);
  }

  /** Equal for the same table, adjustments and rate. */
  keyOf({ mortality, interest }: CommutationKey): string {
    const serial = this.serials.get(mortality.table) ?? ++this.lastSerial;
    this.serials.set(mortality.table, serial);
    return `${serial} ${mortality.adjustmentsKey} ${interest.effective}`;
  }

  commutation(key: CommutationKey): Commutation {
    const text = this.keyOf(key);
    return this.columns.get(text) ?? this.columns.set(text, this.build(key));
  }

  build({ mortality, interest }: CommutationKey): Commutation {
    return new Commutation(mortality, interest);
  }
}
