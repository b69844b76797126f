import { keysOf } from '../../../src/actuarial/records';
import type { BasisInputs, Catalog, ScenarioInput, StartingScenario } from '../../generated/operations';
import { within } from '../basis/inputs';
import { patchOf } from '../basis/values';
import { oneOf, type Values } from '../data/address';
import { METHODS } from '../data/format';
import { TypingError } from '../data/typed';
import { policiesOf, POLICY, TYPED } from './policies';

export type Start = NonNullable<StartingScenario['scenario']>;

export const NET_PREMIUMS = { VALUATION: 'On this basis', PRICING: 'As priced' };
export const RULES = {
  floorAtZero: 'Count negative reserves as 0',
  capNetPremium: 'Limit a net premium to the contractual premium',
  paymentsDueSettled: 'Take payments in advance that fall on the valuation date as made',
  includeFutureIssues: 'Value policies issued after the valuation date',
};

export const PRICING = 'pricing.';
/** In place of a stored basis's id: the valuation basis, or a basis that is typed from nothing. */
export const [SAME, AFRESH] = ['same', 'afresh'];
const FRESH = { table: 'sult', interestRate: '5' };

const OWN = ['from', 'name', 'notes', 'portfolio', 'policies', 'valuationDate', 'method', 'netPremiumBasis', 'pricing'];
export const isOfBasis = (name: string) =>
  !OWN.includes(name) && !(name in RULES) && !name.startsWith(PRICING) && !name.startsWith(POLICY);

/** What the form holds besides the bases that it starts from. */
export function givenOf(catalog: Catalog, start: Start | undefined, isEdit: boolean, changes: Values): Values {
  const pricing = changes.pricing === AFRESH && {
    [`${PRICING}table`]: FRESH.table,
    [`${PRICING}interestRate`]: FRESH.interestRate,
  };
  if (!start) {
    const valuationDate = `${new Date().getFullYear()}-12-31`;
    const portfolio = catalog.portfolios.nodes.at(-1)?.id;
    return { portfolio, valuationDate, ...(!changes.basis && FRESH), ...pricing, ...changes };
  }
  return {
    name: isEdit ? start.name : `${start.name}, stressed`.slice(0, 200),
    notes: isEdit ? (start.notes ?? '') : '',
    portfolio: start.portfolio.id,
    valuationDate: start.valuationDate ?? '',
    method: start.method,
    netPremiumBasis: start.netPremiumBasis,
    ...Object.fromEntries(keysOf(RULES).map((rule) => [rule, start[rule] ? 'yes' : ''])),
    ...changes,
  };
}

/** Those that the fields start from: a stored basis that is chosen, or else the starting scenario's. */
export interface Bases {
  basis: BasisInputs | null | undefined;
  pricing: BasisInputs | null | undefined;
}

export function scenarioOf(start: Start | undefined, bases: Bases, given: Values): ScenarioInput {
  if (!given.portfolio) throw new TypingError('Choose a book, or import one first.');
  return {
    from: start?.id,
    ...(given.portfolio === TYPED ? { policies: policiesOf(given) } : { portfolio: given.portfolio }),
    valuationDate: given.valuationDate === '' ? null : given.valuationDate,
    method: oneOf(given.method, METHODS),
    netPremiumBasis: oneOf(given.netPremiumBasis, NET_PREMIUMS),
    ...Object.fromEntries(keysOf(RULES).map((rule) => [rule, Boolean(given[rule])])),
    basis: { from: given.basis === '' ? undefined : given.basis, ...patchOf(bases.basis, given) },
    pricingBasis: pricingOf(start, bases, given),
  };
}

function pricingOf(start: Start | undefined, bases: Bases, given: Values): ScenarioInput['pricingBasis'] {
  const { pricing = '' } = given;
  if (pricing === SAME) return null;
  if (!pricing && !start) return undefined;
  const patch = patchOf(bases.pricing, within(PRICING, given));
  if (!pricing) return Object.keys(patch).length ? patch : undefined;
  return { from: pricing === AFRESH ? undefined : pricing, ...patch };
}
