import { within } from '../errors';
import { classKey, factorIndex, type FactorLevel } from '../levels';
import { listed, policiesCounted } from '../wording';
import { fieldsSetByBoth, segmentName } from './changes';
import type { AnyBasis, Segmented, SegmentSpec } from './spec';

/** The segments that one policy is in, from its level of each factor. */
export function segmentsOf(segments: readonly SegmentSpec<AnyBasis>[], factors: readonly FactorLevel[]): number[] {
  const names = factors.map(({ name }) => name);
  return segments.flatMap((segment, index) => {
    const met = segment.where.map(({ factor, levels }) => {
      const { level } = factors[within(segmentName(segment, index), () => factorIndex('the policy', names, factor))];
      return levels.some((each) => classKey(each) === classKey(level));
    });
    return met.includes(false) ? [] : [index];
  });
}

/** How many policies are in just these segments. */
export interface Membership {
  readonly indexes: readonly number[];
  readonly policies: number;
}

const MAX_OVERLAPS = 5;

/** For each two segments that set one field for the same policies. */
export function overlapWarnings({ segments = [] }: Segmented<AnyBasis>, memberships: readonly Membership[]): string[] {
  const together = new Map<number, number>();
  for (const { indexes, policies } of memberships) {
    indexes.forEach((later, k) => {
      for (const earlier of indexes.slice(0, k)) {
        const pair = earlier * segments.length + later;
        together.set(pair, (together.get(pair) ?? 0) + policies);
      }
    });
  }
  const warnings = [...together].flatMap(([pair, policies]) => {
    const [earlier, later] = [Math.floor(pair / segments.length), pair % segments.length];
    const fields = fieldsSetByBoth(segments[earlier], segments[later]);
    if (!fields.length) return [];
    return (
      `${policiesCounted(policies, 'is', 'are')} in both ${segmentName(segments[earlier], earlier)} and ` +
      `${segmentName(segments[later], later)}, which set ${fields.join(', ')}: the later replaces the earlier. ` +
      "If that was not meant, narrow one segment's where."
    );
  });
  const more = warnings.length - MAX_OVERLAPS;
  return more > 0 ? [...warnings.slice(0, MAX_OVERLAPS), `${more} more pairs of segments overlap so.`] : warnings;
}

export function unmatchedWarnings(
  { segments = [] }: Segmented<AnyBasis>,
  memberships: readonly Membership[],
): string[] {
  const used = new Set(memberships.flatMap(({ indexes }) => indexes));
  const unused = segments.flatMap((segment, index) => (used.has(index) ? [] : segmentName(segment, index)));
  if (!unused.length) return [];
  return [`No policy in force is in ${listed(unused)}. Check the levels in where against the portfolio's factors.`];
}
