import type { CheckedBasis } from '../basis/checked-basis';
import type { BasisDefinition, PolicyBasisDefinition, SegmentSpec } from '../basis/spec';
import { changed } from '../basis/changes';
import { badInput } from '../errors';
import { classKey } from '../levels';
import { sequence } from '../numerics/arrays';
import { filtersFor } from '../portfolio/factors';
import { basisAt, factorsOfBasis, yearlyLapseRates } from './expectation';
import { credibility, type CredibilityStandard, type Experience, experienceOf, type Weight } from './experience';
import type { StudyRows } from './study-rows';

export interface AssumptionsRequest extends CredibilityStandard {
  /** The factors whose levels get assumptions of their own. */
  readonly by: readonly string[];
  /** The exits that are lapses. Without them, the lapse rates stay as they are. */
  readonly lapses?: readonly string[];
  readonly weight: Weight;
}

/** Z·observed + (1 − Z)·present */
export interface Blend {
  readonly observed: number | null;
  readonly present: number;
  readonly credibility: number;
  readonly blended: number;
}

/** What a study says of the policies that share some levels. */
export interface StudiedSegment {
  readonly levels: readonly string[];
  /** As a multiple of the present mortality. */
  readonly mortalityLevel: Blend;
  /** For each policy year from the first, up to the last that was observed. */
  readonly lapseRates: readonly Blend[];
}

export interface StudyAssumptions {
  readonly segments: readonly StudiedSegment[];
  /** The present basis with those worked in. */
  readonly definition: BasisDefinition;
}

function blend(observed: number | null, present: number, weight: number): Blend {
  const z = observed === null ? 0 : weight;
  return { observed, present, credibility: z, blended: z * (observed ?? 0) + (1 - z) * present };
}

/** `basis` is the checked `definition`. */
export function assumptionsFrom(
  rows: StudyRows,
  request: AssumptionsRequest,
  definition: BasisDefinition,
  basis: CheckedBasis,
): StudyAssumptions {
  const { by, lapses, weight } = request;
  if (Object.values(definition.stress ?? {}).some((each) => each !== undefined)) {
    throw badInput('A study is blended with a basis that has no stress: give stress: null.');
  }
  if (lapses?.some((exit) => rows.counted([exit]).isDeath)) throw badInput('lapses must name exits other than death.');
  // The basis's own segments may part the policies further, and each part then keeps its own starting point.
  const factors = [
    ...by,
    ...factorsOfBasis(basis).filter((name) => !by.some((each) => classKey(each) === classKey(name))),
  ];
  const parts = rows.combinations(factors).levels;
  const ofDeaths = experienceOf(rows, { by, weight }, basis);
  const ofLapses = lapses?.length
    ? experienceOf(rows, { by: [...by, 'policyYear'], exits: lapses, weight }, basis)
    : [];
  const startsWith = (levels: readonly string[], start: readonly string[]) =>
    start.every((level, k) => levels[k] === level);

  const segments = ofDeaths.map((deaths): StudiedSegment => {
    const years = ofLapses.filter(({ levels }) => startsWith(levels, deaths.levels));
    const [part] = parts.filter((levels) => startsWith(levels, deaths.levels));
    return {
      levels: deaths.levels,
      mortalityLevel: blend(deaths.ratio, 1, credibility(deaths, request)),
      lapseRates: lapseBlends(years, yearlyLapseRates(basisAt(basis, factors, part)), request),
    };
  });

  const changes = segments.flatMap((segment) =>
    parts
      .filter((levels) => startsWith(levels, segment.levels))
      .map((levels): SegmentSpec<PolicyBasisDefinition> => {
        const present = basisAt(basis, factors, levels);
        const rateMultiplier = (present.spec.rating?.rateMultiplier ?? 1) * segment.mortalityLevel.blended;
        const lapseRates = segment.lapseRates.length
          ? blendedRates(segment.lapseRates, yearlyLapseRates(present))
          : undefined;
        // A portfolio reads the study's class as its risk class.
        const names = factors.map((name) => (classKey(name) === classKey(rows.classFactor ?? '') ? 'riskClass' : name));
        return {
          name: `Studied: ${levels.join(', ')}`,
          where: filtersFor(names, levels),
          basis: { rating: { rateMultiplier }, lapseRates },
        };
      }),
  );
  if (!factors.length && !definition.segments?.length)
    return { segments, definition: changed(definition, changes[0].basis) };
  return { segments, definition: { ...definition, segments: [...(definition.segments ?? []), ...changes] } };
}

function rateIn(rates: readonly number[], k: number): number {
  return rates[Math.min(k, rates.length - 1)];
}

/** `years` are in order, and may have gaps. */
function lapseBlends(years: readonly Experience[], present: readonly number[], standard: CredibilityStandard): Blend[] {
  const byYear = new Map(years.map((each) => [Number(each.levels.at(-1)), each]));
  return sequence(1, Math.max(0, ...byYear.keys())).map((year) => {
    const row = byYear.get(year);
    if (!row || row.rate === null) return blend(null, rateIn(present, year - 1), 0);
    return blend(Math.min(1, row.rate), (row.expected ?? 0) / row.initialExposure, credibility(row, standard));
  });
}

/** Past the last year that was observed, the present rates go on. */
function blendedRates(blends: readonly Blend[], present: readonly number[]): number[] {
  return sequence(0, Math.max(blends.length, present.length - 1)).map((k) => {
    const { observed = null, credibility: z = 0 } = blends.at(k) ?? {};
    return blend(observed, rateIn(present, k), z).blended;
  });
}
