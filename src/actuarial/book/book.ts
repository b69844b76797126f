import { segmentName } from '../basis/changes';
import type { SegmentSpec } from '../basis/spec';
import { parseDay } from '../calendar';
import { within } from '../errors';
import { classKey, type Filter, quoted } from '../levels';
import { Factors } from '../portfolio/factors';
import type { Policies } from '../portfolio/policies';
import { agedDurations, durationsOf, IN_FORCE, leftOutWarnings, statusesOf } from './in-force';
import { mergedPoints, type ModelPoints, sortedPoints } from './model-points';
import { nodePoints, type NodePoints } from './node-points';

/** A segment, without what it changes. */
type Chooser = Pick<SegmentSpec, 'name' | 'where'>;

/** All that a book depends on, besides its portfolio. No rate enters, so many scenarios share one book. */
export interface BookSpec {
  /** YYYY-MM-DD */
  readonly valuationDate?: string;
  /** A later date, at which to value the policies that are in force on the valuation date, as they then are. */
  readonly agedTo?: string;
  readonly includeFutureIssues: boolean;
  readonly segments: readonly Chooser[];
  readonly pricingSegments: readonly Chooser[];
  /** Only the policies that meet all of these. */
  readonly only: readonly Filter[];
}

/** The policies that are in just these segments of the valuation basis, and of the pricing basis. */
export interface SegmentSet {
  readonly indexes: readonly number[];
  readonly pricingIndexes: readonly number[];
  /** Its rows in force, in the whole portfolio. */
  policies: number;
}

/** The policies in force on one date, sorted for valuation. */
export interface Book {
  /** A point for each row. */
  readonly points: ModelPoints;
  /** A shortcut for totals, where it at least halves the points: those that differ only in size are one. */
  readonly merged: ModelPoints | undefined;
  /** Another, for the points that are left, where they are still many. */
  readonly atNodes: NodePoints | undefined;
  readonly segmentSets: readonly SegmentSet[];
  readonly warnings: readonly string[];
}

export function buildBook(policies: Policies, spec: BookSpec): Book {
  const valuationDay = spec.valuationDate === undefined ? undefined : parseDay('valuationDate', spec.valuationDate);
  const factors = new Factors(policies, valuationDay);
  let durations = durationsOf(policies, valuationDay);
  const statuses = statusesOf(policies, durations, spec.includeFutureIssues);
  if (spec.agedTo !== undefined && valuationDay !== undefined) {
    durations = agedDurations(policies, valuationDay, parseDay('agedTo', spec.agedTo));
    statusesOf(policies, durations, true).forEach((status, row) => (statuses[row] ||= status));
  }
  const { setOf, segmentSets } = segmentSetsOf(factors, spec, statuses);
  const { chosen, warnings } = choose(factors, spec.only);

  const rows = new Uint32Array(durations.length);
  const counts = [0, 0, 0];
  for (let row = 0; row < rows.length; row++) {
    if (!chosen[row]) continue;
    if (statuses[row] === IN_FORCE) rows[counts[IN_FORCE]] = row;
    counts[statuses[row]]++;
  }
  const points = sortedPoints(policies, rows.subarray(0, counts[IN_FORCE]), durations, setOf);
  const merged = mergedPoints(points);
  return {
    points,
    merged,
    atNodes: nodePoints(merged ?? points, policies.products),
    segmentSets,
    warnings: [...warnings, ...leftOutWarnings(counts, valuationDay)],
  };
}

/** A level that no row has is likely a slip, but may be one that only another year's book has. */
function choose(factors: Factors, only: readonly Filter[]): { chosen: Uint8Array; warnings: string[] } {
  const found = new Map(only.map((filter) => [filter, new Set<string>()]));
  const chosen = factors.meeting(only, (filter, key) => found.get(filter)?.add(key));
  const warnings = only.flatMap((filter) => {
    const unknown = filter.levels.filter((level) => !found.get(filter)?.has(classKey(level)));
    if (!unknown.length) return [];
    return `No policy has ${quoted(unknown)} as its ${filter.factor}. Check where against the portfolio's factors.`;
  });
  return { chosen, warnings };
}

/** Numbers the sets of segments that rows in force are in. */
function segmentSetsOf(factors: Factors, { segments, pricingSegments }: BookSpec, statuses: Uint8Array) {
  const setOf = new Uint32Array(statuses.length);
  const sets: SegmentSet[] = [{ indexes: [], pricingIndexes: [], policies: 0 }];
  const split = (segment: Chooser, index: number, basis: 'basis' | 'pricingBasis') => {
    const meets = within(`${basis}: ${segmentName(segment, index)}`, () => factors.meeting(segment.where));
    const field = basis === 'basis' ? 'indexes' : 'pricingIndexes';
    const joined = new Uint32Array(sets.length);
    for (let row = 0; row < setOf.length; row++) {
      if (!meets[row] || statuses[row] !== IN_FORCE) continue;
      const set = setOf[row];
      joined[set] ||= sets.push({ ...sets[set], [field]: [...sets[set][field], index] }) - 1;
      setOf[row] = joined[set];
    }
  };
  segments.forEach((segment, index) => split(segment, index, 'basis'));
  pricingSegments.forEach((segment, index) => split(segment, index, 'pricingBasis'));

  // A set whose rows all went on to join another is dropped.
  for (let row = 0; row < setOf.length; row++) if (statuses[row] === IN_FORCE) sets[setOf[row]].policies++;
  const segmentSets: SegmentSet[] = [];
  const places = sets.map((set) => (set.policies ? segmentSets.push(set) - 1 : 0));
  if (sets.length > 1) for (let row = 0; row < setOf.length; row++) setOf[row] = places[setOf[row]];
  return { setOf, segmentSets };
}
