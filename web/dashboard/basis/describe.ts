import type { BasisInputs, Catalog } from '../../generated/operations';
import { DRIVERS, METHODS, plain, rate } from '../data/format';
import { NUMBERS } from './values';

const LABELS: Partial<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(NUMBERS).map(([path, { label }]) => [path, label])),
  ...{
    table: 'Table',
    classTables: 'Class tables',
    lapseRates: 'Lapse rates',
    'improvement.scale': 'Improvement scale',
  },
  ...{
    'yieldCurve.terms': 'Terms',
    'yieldCurve.spotRates': 'Spot rates',
    fractionalAges: 'Between ages',
    select: 'Select rates',
  },
  ...{ portfolio: DRIVERS.PORTFOLIO, valuationDate: 'Valuation date', method: 'Reserve method' },
  ...{ floorAtZero: 'Floor at zero', netPremiumBasis: 'Net premium basis' },
};
const RATES = new Set([
  'lapseRates',
  'yieldCurve.spotRates',
  ...Object.entries(NUMBERS).flatMap(([path, { unit }]) => (unit === '%' ? path : [])),
]);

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
  const known: Partial<Record<string, string>> = {
    ...METHODS,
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

/** A line for each kind of assumption. */
export function describeBasis(basis: BasisInputs): Record<string, string> {
  const { table, classTables, rating, improvement, lapseRates, expenses, margins, select, fractionalAges } = basis;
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
      table?.name ?? (!classTables?.length && 'Its own'),
      select === false && 'ultimate rates only',
      fractionalAges && `${words(fractionalAges)} between ages`,
    ),
    'Class tables': listed((classTables ?? []).map((each) => `${each.riskClass}: ${each.table.name}`).join('; ')),
    Rating: listed(
      rating?.rateMultiplier != null && `${rate(rating.rateMultiplier)} of q`,
      rating?.ageShift && `age shift ${rating.ageShift}`,
      rating?.forceMultiplier && `${rate(rating.forceMultiplier)} of μ`,
      rating?.extraForce && `μ + ${plain(rating.extraForce)}`,
    ),
    Improvement: listed(
      improvement &&
        `${improvement.scale?.name ?? `${rate(improvement.rate ?? 0)} a year`} from ${improvement.baseYear ?? ''}`,
      improvement?.year && `starting in ${improvement.year}`,
    ),
    Lapses: listed(...(lapseRates ?? []).map(rate)),
    'First-year expenses': costs(expenses?.firstYear),
    'Renewal expenses': costs(expenses?.renewal),
    'Claim expenses': listed(expenses?.perClaim && plain(expenses.perClaim)),
    Margins: listed(
      margins?.contingency && `${rate(margins.contingency)} contingency`,
      margins?.profit && `${rate(margins.profit)} profit`,
    ),
  };
}
