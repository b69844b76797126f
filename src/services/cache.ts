import { LRUCache } from 'lru-cache';

/** Another process may delete a stored thing that never changes. This is how long that can go unnoticed. */
export const RECHECK_MS = 5000;

interface Entry {
  readonly value: unknown;
  readonly bytes: number;
}

/** One budget of bytes for everything that requests share. The least recently used goes first. */
export class Cache {
  private readonly entries: LRUCache<string, Entry>;
  private sections = 0;

  constructor(maxBytes: number) {
    this.entries = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ bytes }, key) => Math.ceil(bytes) + 2 * key.length + 200,
    });
  }

  get bytes(): number {
    return this.entries.calculatedSize;
  }

  /** Values of one type, under keys of their own. `lifetime` is in milliseconds, and 0 is for ever. */
  section<Value>(bytesOf: (value: Value) => number, lifetime = 0): CacheSection<Value> {
    return new CacheSection(this.entries, `${this.sections++} `, bytesOf, lifetime);
  }
}

export class CacheSection<Value> {
  private readonly loading = new Map<string, Promise<Value>>();

  constructor(
    private readonly entries: LRUCache<string, Entry>,
    private readonly prefix: string,
    private readonly bytesOf: (value: Value) => number,
    private readonly lifetime: number,
  ) {}

  get(key: string): Value | undefined {
    return this.entries.get(this.prefix + key)?.value as Value | undefined;
  }

  set(key: string, value: Value): Value {
    this.entries.set(this.prefix + key, { value, bytes: this.bytesOf(value) }, { ttl: this.lifetime });
    return value;
  }

  delete(key: string): void {
    this.entries.delete(this.prefix + key);
  }

  /** Those who ask while a value loads share that one load, so it must not stop when one of them leaves. */
  async fetch(key: string, load: () => Promise<Value>): Promise<Value> {
    const known = this.get(key) ?? this.loading.get(key);
    if (known !== undefined) return known;
    const loading = load();
    this.loading.set(key, loading);
    try {
      return this.set(key, await loading);
    } finally {
      this.loading.delete(key);
    }
  }
}

/** About how much memory plain data holds. */
export function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.buffer.byteLength;
  if (typeof value === 'string') return 24 + 2 * value.length;
  if (typeof value !== 'object' || value === null) return 16;
  return Object.values(value).reduce<number>((bytes, each) => bytes + bytesOf(each), 48);
}
