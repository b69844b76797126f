const KEPT = 4;

/**
 * A value for each of the last few keys, by identity. A WeakMap would serve, but its values outlive young collections,
 * which here cost more than the values save.
 */
export class Recent<Key, Value> {
  private readonly entries: { readonly key: Key; readonly value: Value }[] = [];

  get(key: Key, make: () => Value): Value {
    for (const entry of this.entries) if (entry.key === key) return entry.value;
    const value = make();
    if (this.entries.push({ key, value }) > KEPT) this.entries.shift();
    return value;
  }
}
