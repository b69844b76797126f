import { clearedPaths } from '../../../src/actuarial/patch';
import type { BasisInputs, Catalog, SegmentInputs } from '../../generated/operations';
import { DRIVERS, METHODS, plain, rate } from '../data/format';
import { isTree, valueAt } from './inputs';
import { BASIS_INPUTS, BASIS_LABELS, OWN_MORTALITY } from './specs';

const LABELS: Partial<Record<string, string>> = {
  ...BASIS_LABELS,
  segments: 'Segments',
  portfolio: DRIVERS.PORTFOLIO,
  valuationDate: 'Valuation date',
  method: 'Reserve method',
  floorAtZero: 'Floor at zero',
  netPremiumBasis: 'Net premium basis',
  capNetPremium: 'Net premium cap',
  paymentsDueSettled: 'Payments due settled',
  includeFutureIssues: 'Future issues',
};
const RATES = new Set(Object.entries(BASIS_INPUTS).flatMap(([path, { unit }]) => (unit === '%' ? path : [])));

const words = (constant: string) => (constant === 'UDD' ? constant : constant.toLowerCase().replaceAll('_', ' '));
const withoutBasis = (input: string) => input.replace(/^(pricingB|b)asis\./, '');

/** From a path in `ScenarioInput`. */
export function labelOfInput(input: string): string {
  const label = LABELS[withoutBasis(input)] ?? withoutBasis(input);
  return input.startsWith('pricingBasis') ? `${label}, in pricing` : label;
}

/** An `InputChange`'s value, with rates in percent and names for ids. */
export function showInput(input: string, text: string | null, catalog: Catalog | undefined): string {
  if (text === null) return 'None';
  if (RATES.has(withoutBasis(input))) return [JSON.parse(text) as number | number[]].flat().map(rate).join(', ');
  const named = catalog ? [...catalog.tables.nodes, ...catalog.scales.nodes, ...catalog.portfolios.nodes] : [];
  const nameOf = (id: string) => named.find((each) => each.id === id)?.name ?? id;
  if (input.endsWith('classTables')) {
    return (JSON.parse(text) as { riskClass: string; table: string }[])
      .map(({ riskClass, table }) => `${riskClass}: ${nameOf(table)}`)
      .join('; ');
  }
  if (input.endsWith('segments')) {
    const segments = JSON.parse(text) as Partial<SegmentInputs>[];
    return segments.map((segment) => describeSegment(segment, nameOf)).join('. ') || 'None';
  }
  const known: Partial<Record<string, string>> = {
    ...METHODS,
    ...Object.entries(BASIS_INPUTS).find(([path]) => path === withoutBasis(input))?.[1].choices,
    true: 'Yes',
    false: 'No',
    VALUATION: 'Valuation',
    PRICING: 'Pricing',
  };
  return (
    known[text] ??
    nameOf(text.length > 120 ? `${text.slice(0, 120)}…` : text.replace(/^\[|\]$/g, '').replaceAll(',', ', '))
  );
}

export function describeInterest({
  interestRate,
  yieldCurve,
}: Pick<BasisInputs, 'interestRate' | 'yieldCurve'>): string {
  if (!yieldCurve) return rate(interestRate ?? 0);
  const { spotRates } = yieldCurve;
  return `A curve, ${rate(spotRates[0])} to ${rate(spotRates[spotRates.length - 1])}`;
}

/** Such as "Direct, where channel is Web or Phone: Lapse rates 10%, 5%". It reads a segment as stored, or as read back. */
function describeSegment(
  { name, where = [], replace, basis }: Partial<SegmentInputs>,
  nameOf = (id: string) => id,
): string {
  const conditions = where.map(
    ({ factor, levels }) => `${factor} is ${levels.map((level) => level || 'blank').join(' or ')}`,
  );
  const who = [name, conditions.length && `where ${conditions.join(' and ')}`].filter(Boolean).join(', ');
  // Read back, every field that is left alone is null too.
  const cleared = basis?.cleared ?? clearedPaths(basis ?? {});
  const changes = [
    ...(replace ? ['a whole basis of its own'] : []),
    ...describeFields(basis, '', nameOf),
    ...cleared.map((path) => `without ${(LABELS[path] ?? path).toLowerCase()}`),
  ];
  return `${who}: ${changes.join('; ') || 'no change'}`;
}

function describeFields(value: unknown, path: string, nameOf: (id: string) => string): string[] {
  if (value == null || ['cleared', 'yieldCurve.doubts'].includes(path)) return [];
  const label = LABELS[path] ?? path;
  const named = (thing: unknown) => (typeof thing === 'string' ? nameOf(thing) : String(valueAt(thing, 'name')));
  if (path === 'table' || path === 'improvement.scale') return [`${label} ${named(value)}`];
  if (path === 'rates') return [label];
  if (path === 'yieldCurve')
    return [describeInterest({ interestRate: null, yieldCurve: value as BasisInputs['yieldCurve'] })];
  if (isTree(value))
    return Object.entries(value).flatMap(([key, each]) => describeFields(each, path ? `${path}.${key}` : key, nameOf));
  if (path === 'classTables')
    return [value]
      .flat()
      .map((each) => `Table for ${String(valueAt(each, 'riskClass'))} ${named(valueAt(each, 'table'))}`);
  return [`${label} ${showInput(path, typeof value === 'string' ? value : JSON.stringify(value), undefined)}`];
}

/** A line for each kind of assumption, and one for each segment. */
export function describeBasis(basis: BasisInputs): Record<string, string> {
  const { table, classTables, rating, improvement, lapseRates, expenses, margins, select, fractionalAges } = basis;
  const { law, lapseTiming, segments, stress } = basis;
  const own = Object.entries(OWN_MORTALITY).find(([path]) => valueAt(basis, path))?.[1];
  const fields = (value: unknown, path: string) => describeFields(value, path, String);
  const listed = (...parts: (string | 0 | false | null | undefined)[]) => parts.filter(Boolean).join(', ') || 'None';
  const costs = (rates: NonNullable<BasisInputs['expenses']>['renewal'] | undefined) =>
    listed(
      rates?.perPolicy && `${plain(rates.perPolicy)} a policy`,
      rates?.ofPremium && `${rate(rates.ofPremium)} of premium`,
      rates?.ofSumAssured && `${rate(rates.ofSumAssured)} of sum`,
      (rates?.perPolicy ?? rates?.ofSumAssured) && expenses?.frequency && `paid ${words(expenses.frequency)}`,
    );
  return {
    Interest: describeInterest(basis),
    Table: listed(
      table?.name ?? own ?? 'By class',
      ...fields(law, 'law'),
      select === false && 'ultimate rates only',
      fractionalAges && `${words(fractionalAges)} between ages`,
    ),
    'Class tables': listed((classTables ?? []).map((each) => `${each.riskClass}: ${each.table.name}`).join('; ')),
    Rating: listed(
      rating?.rateMultiplier != null && `${rate(rating.rateMultiplier)} of q`,
      rating?.ageShift && `age shift ${rating.ageShift}`,
      rating?.forceMultiplier != null && `${rate(rating.forceMultiplier)} of μ`,
      rating?.extraForce && `μ + ${plain(rating.extraForce)}`,
    ),
    Improvement: listed(
      improvement &&
        `${improvement.scale?.name ?? `${rate(improvement.rate ?? 0)} a year`} from ${improvement.baseYear ?? ''}`,
      improvement?.year && `starting in ${improvement.year}`,
    ),
    Lapses: listed(
      ...(lapseRates ?? []).map(rate),
      lapseRates?.length && lapseTiming === 'MONTHLY' && 'spread monthly',
    ),
    'First-year expenses': costs(expenses?.firstYear),
    'Renewal expenses': costs(expenses?.renewal),
    'Claim expenses': listed(expenses?.perClaim && plain(expenses.perClaim)),
    ...(expenses?.acquisition ? { Acquisition: `${plain(expenses.acquisition)} a policy` } : {}),
    ...(expenses?.commission?.length ? { Commission: expenses.commission.map(rate).join(', ') } : {}),
    ...(expenses?.inflation ? { 'Expense inflation': `${rate(expenses.inflation)} a year` } : {}),
    Margins: listed(
      margins?.contingency && `${rate(margins.contingency)} contingency`,
      margins?.profit && `${rate(margins.profit)} profit`,
    ),
    ...Object.fromEntries((segments ?? []).map((segment, k) => [`Segment ${k + 1}`, describeSegment(segment)])),
    ...(fields(stress, 'stress').length ? { Stress: fields(stress, 'stress').join('; ') } : {}),
  };
}
