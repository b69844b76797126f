import { LRUCache } from 'lru-cache';
import type { References } from '../actuarial/basis/definition';
import type { ScaleSpec } from '../actuarial/mortality/improvement';
import { Table, type TableSpec } from '../actuarial/mortality/table';

/** The tables and scales that some bases name, by id, as data that crosses threads. */
export interface ReferenceSpecs {
  readonly tables: Readonly<Record<string, TableSpec>>;
  readonly scales: Readonly<Record<string, ScaleSpec>>;
}

/** A stored table never changes and its id is never used again, so a thread can keep the last few warm. */
const warm = new LRUCache<string, Table, TableSpec>({
  max: 16,
  memoMethod: (_id, _stale, { context }) => new Table(context),
});

export function referencesFrom({ tables, scales }: ReferenceSpecs): References {
  return { table: (id) => warm.memo(id, { context: tables[id] }), scale: (id) => scales[id] };
}
