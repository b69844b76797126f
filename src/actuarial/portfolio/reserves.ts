import { finite } from '../checks';
import { shared } from '../chunks';
import { type Role, ROLES, type Size } from '../contracts/ledger';
import { isContinuous } from '../engine/cash-flows';
import { compareKeys } from '../numerics/order';
import { difference, Sum, sum } from '../numerics/sum';
import { wholePart } from '../time';
import type { Book } from './book';
import type { Cell, GroupRange, ValuationTerms } from './cell';
import { CurveValuer } from './curve-valuer';
import { PartYears } from './part-years';
import { productKey } from './policies';
import type { PricedBook } from './priced-book';
import { Scratch } from './scratch';
import { SolvedUnits } from './solved-units';
import { lossPerUnit, unitsOf, type UnitValues } from './unit-values';

export const GROUPINGS = ['PRODUCT', 'RISK_CLASS', 'ISSUE_AGE', 'DURATION'] as const;
export type Grouping = (typeof GROUPINGS)[number];

interface Amounts {
  readonly policyCount: number;
  readonly sumAssured: number;
  readonly reserve: number;
}

export interface Totals extends Amounts {
  readonly benefitsApv: number;
  readonly premiumsApv: number;
  readonly expensesApv: number;
}

export interface GroupTotals extends Amounts {
  readonly key: string;
}

/** Each row's values, weighted by its count. They are NaN for a policy that is not in force. */
export type PolicyValues = Readonly<Record<Role | 'duration' | 'reserve', Float64Array>>;

class Tally {
  private readonly sums = { benefits: new Sum(), expenses: new Sum(), premiums: new Sum() };
  private readonly policyCount = new Sum();
  private readonly sumAssured = new Sum();
  private readonly floored = new Sum();

  constructor(private readonly floorAtZero: boolean) {}

  add(cell: Cell, units: readonly UnitValues[], range: GroupRange): void {
    const { cells, groups } = cell.book;
    for (const { role, per, values } of units)
      this.sums[role].add(weightedTotal(groups[per], range, values, cell.first));
    this.policyCount.add(range === cell ? cells.policy[cell.index] : weightedTotal(groups.policy, range));
    this.sumAssured.add(range === cell ? cells.sum[cell.index] : weightedTotal(groups.sum, range));
    if (!this.floorAtZero) return;
    for (let group = range.first; group < range.end; group++) {
      this.floored.add(flooredReserve(cell.book, group, lossPerUnit(units, group - cell.first)));
    }
  }

  get totals(): Totals {
    const [benefitsApv, expensesApv, premiumsApv] = ROLES.map((role) =>
      finite(`The APV of ${role}`, this.sums[role].value),
    );
    const reserve = this.floorAtZero ? this.floored.value : difference(benefitsApv + expensesApv, premiumsApv);
    const [policyCount, sumAssured] = [this.policyCount.value, this.sumAssured.value];
    return { policyCount, sumAssured, reserve, benefitsApv, expensesApv, premiumsApv };
  }
}

export function totals(priced: PricedBook, terms: ValuationTerms): Totals {
  const tally = new Tally(terms.floorAtZero);
  eachValuedCell(priced, terms, (cell, units) => tally.add(cell, units, cell));
  return tally.totals;
}

/** The totals of a book from those of its shares. */
export function addTotals(shares: readonly Totals[], floorAtZero: boolean): Totals {
  const total = (name: keyof Totals) => sum(shares.map((share) => share[name]));
  const [benefitsApv, expensesApv, premiumsApv] = [total('benefitsApv'), total('expensesApv'), total('premiumsApv')];
  const reserve = floorAtZero ? total('reserve') : difference(benefitsApv + expensesApv, premiumsApv);
  return {
    policyCount: total('policyCount'),
    sumAssured: total('sumAssured'),
    reserve,
    benefitsApv,
    expensesApv,
    premiumsApv,
  };
}

/** In the order of the keys; a duration's key is its whole years. */
export function groupTotals(priced: PricedBook, terms: ValuationTerms, by: Grouping): GroupTotals[] {
  const tallies = new Map<string, Tally>();
  const { products } = priced.policies.data;
  eachValuedCell(priced, terms, (cell, units) => {
    const { issueAge, riskClass = '' } = cell.contract.insured;
    const product = productKey(products[cell.book.cells.product[cell.index]]);
    for (const range of by === 'DURATION' ? cell.runs(cell, wholePart) : [cell]) {
      const duration = wholePart(cell.duration(range.first));
      const key = String({ PRODUCT: product, RISK_CLASS: riskClass, ISSUE_AGE: issueAge, DURATION: duration }[by]);
      const tally = tallies.get(key) ?? new Tally(terms.floorAtZero);
      tallies.set(key, tally);
      tally.add(cell, units, range);
    }
  });
  return [...tallies]
    .sort(([a], [b]) => compareKeys(a, b))
    .map(([key, tally]) => {
      const { policyCount, sumAssured, reserve } = tally.totals;
      return { key, policyCount, sumAssured, reserve };
    });
}

export function policyValues(priced: PricedBook, terms: ValuationTerms): PolicyValues {
  const column = () => shared(Float64Array, priced.policies.data.rowCount).fill(NaN);
  const all = { duration: column(), benefits: column(), expenses: column(), premiums: column(), reserve: column() };
  const { groups, policies } = priced.book;
  eachValuedCell(priced, terms, (cell, units) => {
    for (let group = cell.first; group < cell.end; group++) {
      for (let j = groups.starts[group]; j < groups.starts[group + 1]; j++) {
        const row = policies.row[j];
        all.duration[row] = groups.duration[group];
        all.benefits[row] = all.expenses[row] = all.premiums[row] = 0;
        for (const { role, per, values } of units) {
          all[role][row] += policies.count[j] * (per === 'policy' ? 1 : policies[per][j]) * values[group - cell.first];
        }
        const reserve = finite('The reserve', difference(all.benefits[row] + all.expenses[row], all.premiums[row]));
        all.reserve[row] = terms.floorAtZero ? Math.max(0, reserve) : reserve;
      }
    }
  });
  return all;
}

/** The group's reserve, counting each policy's as at least 0. */
export function flooredReserve({ groups, policies }: Book, group: number, unit: Size): number {
  const total = new Sum();
  for (let j = groups.starts[group]; j < groups.starts[group + 1]; j++) {
    const reserve = policies.sum[j] * unit.sum + unit.policy + policies.premium[j] * unit.premium;
    if (reserve > 0) total.add(policies.count[j] * reserve);
  }
  return total.value;
}

function eachValuedCell(priced: PricedBook, terms: ValuationTerms, visit: (cell: Cell, units: UnitValues[]) => void) {
  const partYears = new PartYears(priced.book);
  const curve = terms.basis.interest ? undefined : new CurveValuer(terms.basis.discount, partYears);
  const scratch = new Scratch();
  priced.eachCell(terms, (cell) => {
    const all: UnitValues[] = [];
    for (const ledger of cell.ledgers) {
      const units = unitsOf(ledger, cell, scratch, all.length);
      if (curve && !ledger.entries.some(({ flow }) => isContinuous(flow))) curve.fill(cell, ledger, units);
      else
        for (const range of cell.sharingEngines())
          new SolvedUnits(cell, cell.engine(ledger, range), units, partYears).fill(range);
      all.push(...units);
    }
    visit(cell, all);
  });
}

/** Σ weight·value over the range. Blocks are short enough to add plainly, and are then added with compensation. */
export function weightedTotal(weights: Float64Array, { first, end }: GroupRange, values?: Float64Array, offset = 0) {
  const total = new Sum();
  for (let start = first; start < end; start += 128) {
    const stop = Math.min(end, start + 128);
    let block = 0;
    if (values) for (let group = start; group < stop; group++) block += weights[group] * values[group - offset];
    else for (let group = start; group < stop; group++) block += weights[group];
    total.add(block);
  }
  return total.value;
}
