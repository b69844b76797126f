/** `Object.keys`, for a record that has no keys but those of its type. */
export function keysOf<T extends object>(record: T): (keyof T)[] {
  return Object.keys(record) as (keyof T)[];
}
