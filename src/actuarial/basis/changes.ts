import { type Patch, patched } from '../patch';
import type { AnyBasis, Segmented, SegmentSpec } from './spec';

const NO_MORTALITY = { table: undefined, law: undefined, rates: undefined, classTables: undefined };
const NO_INTEREST = { interestRate: undefined, yieldCurve: undefined };

/** Clears every field. */
const CLEARED: Record<keyof AnyBasis, null> = {
  ...{ table: null, law: null, rates: null, classTables: null, fractionalAges: null, select: null, rating: null },
  ...{ improvement: null, interestRate: null, yieldCurve: null, lapseRates: null, lapseTiming: null },
  ...{ expenses: null, margins: null },
};

/** Each field given replaces the basis's, at any depth, and displaces its alternatives. */
export function changed<Basis extends AnyBasis>(basis: Basis, patch: Patch<AnyBasis>): Basis {
  const start: AnyBasis = {
    ...basis,
    ...((patch.table ?? patch.law ?? patch.rates) != null && NO_MORTALITY),
    ...((patch.interestRate ?? patch.yieldCurve) != null && NO_INTEREST),
    ...((patch.improvement?.rate ?? patch.improvement?.scale) != null && {
      improvement: { ...basis.improvement, rate: undefined, scale: undefined },
    }),
  };
  return patched<AnyBasis>(start, patch, ['table', 'classTables', 'segments']) as Basis;
}

/** The basis's own fields, and then each segment's. */
export function partsOf<Fields = AnyBasis>(
  basis: Patch<NoInfer<Fields>> & Segmented<NoInfer<Fields>>,
): Patch<Fields>[] {
  return [basis, ...(basis.segments ?? []).map((segment) => segment.basis)];
}

/** The segment as changes alone. */
export function changesOf<Fields = AnyBasis>({
  basis,
  replace,
}: SegmentSpec<NoInfer<Fields>>): (Patch<Fields> | typeof CLEARED)[] {
  return replace ? [CLEARED, basis] : [basis];
}

/** The basis of the policies that are in just these segments. It keeps its stress. */
export function inSegments<Basis extends AnyBasis & Segmented<AnyBasis>>(
  basis: Basis,
  indexes: readonly number[],
): Basis {
  const changes = indexes.flatMap((index) => (basis.segments ? changesOf(basis.segments[index]) : []));
  return changes.reduce<Basis>(changed, { ...basis, segments: undefined });
}

/** How a message names a segment. */
export function segmentName({ name }: { readonly name?: string }, index: number): string {
  return name ? `segments[${index}] ("${name}")` : `segments[${index}]`;
}

const SAME_AS: Partial<Record<string, string>> = { law: 'table', rates: 'table', yieldCurve: 'interestRate' };

/** The fields that one segment sets and a later one replaces. */
export function fieldsSetByBoth(earlier: SegmentSpec<AnyBasis>, later: SegmentSpec<AnyBasis>): string[] {
  const replaced = changesOf(later).flatMap((patch) => pathsOf(patch));
  if (replaced.includes('table')) replaced.push('classTables');
  const overlaps = (a: string, b: string) => `${a}.`.startsWith(`${b}.`) || `${b}.`.startsWith(`${a}.`);
  return [...new Set(pathsOf(earlier.basis))].filter((path) => replaced.some((other) => overlaps(path, other)));
}

function pathsOf(patch: object, prefix = ''): string[] {
  return Object.entries(patch).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return [];
    const name = SAME_AS[key] ?? key;
    const hasFields = typeof value === 'object' && value !== null && !Array.isArray(value);
    const isWhole = name === 'table' || name === 'interestRate' || name === 'scale';
    return hasFields && !isWhole ? pathsOf(value, `${prefix}${name}.`) : [prefix + name];
  });
}
