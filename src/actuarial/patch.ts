/** Changes to a T: a field that is given replaces T's, at every depth, and null clears one. A list is replaced whole. */
export type Patch<T> = {
  readonly [Key in keyof T]?: (NonNullable<T[Key]> extends infer Value ? PatchOf<Value> : never) | null;
};
type PatchOf<Value> = Value extends readonly unknown[] ? Value : Value extends object ? Patch<Value> : Value;

/** As GraphQL gives a T, in which null may stand for a field that is left out. */
export type WithNulls<T> = { readonly [Key in keyof T]: undefined extends T[Key] ? T[Key] | null : T[Key] };

/** With `from`, changes to the stored thing of that id. */
export type PatchFrom<T> = Patch<T> & { readonly from?: string | null };

/** The fields named in `whole` are taken as they are, with any objects and nulls inside them. */
export function patched<T extends object>(
  base: Partial<T>,
  patch: Patch<T>,
  whole: readonly string[] = [],
): Partial<T> {
  return merge(base, patch, whole) as Partial<T>;
}

/** GraphQL tells a null from an absent value. Outside a patch, the two mean the same. */
export function withoutNulls(value: unknown): unknown {
  return merge(undefined, value);
}

/** The fields that a patch sets to null, with dots between their levels. */
export function clearedPaths(patch: object, prefix = ''): string[] {
  return Object.entries(patch).flatMap(([key, value]: [string, unknown]) => {
    if (value === null) return prefix + key;
    return isRecord(value) ? clearedPaths(value, `${prefix}${key}.`) : [];
  });
}

function merge(base: unknown, patch: unknown, whole: readonly string[] = []): unknown {
  if (patch === undefined) return base;
  if (Array.isArray(patch)) return patch.some(isRecord) ? patch.map(withoutNulls) : patch;
  if (!isRecord(patch)) return patch ?? undefined;
  const own = isRecord(base) ? base : {};
  const merged: Record<string, unknown> = {};
  for (const key in { ...own, ...patch }) {
    const isWhole = whole.includes(key) && patch[key] != null;
    const value = isWhole ? patch[key] : merge(own[key], patch[key]);
    if (value !== undefined) merged[key] = value;
  }
  return merged;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
