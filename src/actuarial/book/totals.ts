import { finite } from '../checks';
import { shared } from '../chunks';
import type { Apvs, Role } from '../contracts/line-items';
import { GrauntError } from '../errors';
import { compareKeys } from '../numerics/order';
import { Sum, sum } from '../numerics/sum';
import { productKey } from '../portfolio/policies';
import { wholePart } from '../time';
import { BookValuer, reserveOf, type TermedBook } from './book-valuer';
import { isSmoothYear, type NodePoints } from './node-points';

export const GROUPINGS = ['PRODUCT', 'RISK_CLASS', 'ISSUE_AGE', 'DURATION'] as const;
export type Grouping = (typeof GROUPINGS)[number];

export interface Totals {
  readonly policyCount: number;
  readonly sumAssured: number;
  /** The part of `sumAssured` that is annuities' yearly amounts. */
  readonly annuityAmount: number;
  readonly reserve: number;
  readonly benefitsApv: number;
  readonly premiumsApv: number;
  readonly expensesApv: number;
}

export interface GroupTotals extends Totals {
  readonly key: string;
}

/** Each row's values, weighted by its count. They are NaN for a policy that is not in force. */
export type PolicyValues = Readonly<Record<Role | 'duration' | 'reserve', Float64Array>>;

/** Blocks of this many policies are short enough to add plainly. The blocks are added with compensation. */
const BLOCK = 64;
export const TOTALS = [
  'policyCount',
  'sumAssured',
  'annuityAmount',
  'benefitsApv',
  'expensesApv',
  'premiumsApv',
  'reserve',
] as const;

class Tally {
  private readonly sums = TOTALS.map(() => new Sum());
  /** Its reserve is the floored one. */
  private readonly block: Record<keyof Totals, number> = {
    policyCount: 0,
    sumAssured: 0,
    annuityAmount: 0,
    benefitsApv: 0,
    expensesApv: 0,
    premiumsApv: 0,
    reserve: 0,
  };
  private added = 0;

  constructor(private readonly floorAtZero: boolean) {}

  add({ count, points, point, product }: BookValuer, apvs: Apvs): void {
    this.addPolicies(count, count * points.sumAssured[point], product.isAnnuity);
    this.addValues(count, apvs);
  }

  addPolicies(count: number, sumAssured: number, isAnnuity: boolean): void {
    const { block } = this;
    block.policyCount += count;
    block.sumAssured += sumAssured;
    if (isAnnuity) block.annuityAmount += sumAssured;
  }

  addValues(count: number, apvs: Apvs): void {
    const { block } = this;
    block.benefitsApv += count * apvs.benefits;
    block.expensesApv += count * apvs.expenses;
    block.premiumsApv += count * apvs.premiums;
    if (this.floorAtZero) block.reserve += count * Math.max(0, reserveOf(apvs));
    if (++this.added % BLOCK === 0) this.closeBlock();
  }

  get totals(): Totals {
    this.closeBlock();
    return totalsFrom((figure) => this.sums[TOTALS.indexOf(figure)].value, this.floorAtZero);
  }

  private closeBlock(): void {
    TOTALS.forEach((figure, k) => {
      this.sums[k].add(this.block[figure]);
      this.block[figure] = 0;
    });
  }
}

function totalsFrom(total: (figure: keyof Totals) => number, floorAtZero: boolean): Totals {
  const benefits = finite('The APV of benefits', total('benefitsApv'));
  const expenses = finite('The APV of expenses', total('expensesApv'));
  const premiums = finite('The APV of premiums', total('premiumsApv'));
  return {
    policyCount: total('policyCount'),
    sumAssured: total('sumAssured'),
    annuityAmount: total('annuityAmount'),
    reserve: floorAtZero ? total('reserve') : reserveOf({ benefits, expenses, premiums }),
    benefitsApv: benefits,
    expensesApv: expenses,
    premiumsApv: premiums,
  };
}

/** The totals of a book from those of its shares. */
export function addTotals(shares: readonly Totals[], floorAtZero: boolean): Totals {
  return totalsFrom((figure) => sum(shares.map((share) => share[figure])), floorAtZero);
}

export function totals(book: TermedBook): Totals {
  const { atNodes } = book.book;
  try {
    if (atNodes && !book.floorAtZero && !book.capNetPremium) return totalsAtNodes(book, atNodes);
  } catch (error) {
    // Policy by policy, the fault is met again, and its policy is named.
    if (!(error instanceof GrauntError)) throw error;
  }
  const tally = new Tally(book.floorAtZero);
  new BookValuer(book, { isLinear: !book.floorAtZero }).each((policy) => tally.add(policy, policy.apvs()));
  return tally.totals;
}

/** A block that its nodes cannot stand for is valued policy by policy. Counts and sums assured are always the policies' own. */
function totalsAtNodes(book: TermedBook, atNodes: NodePoints): Totals {
  const { points, counts, sumsAssured, nodeStarts, policyStarts, lifeBlocks } = atNodes;
  const tally = new Tally(false);
  const policies = new BookValuer(book, { isLinear: true });
  const nodes = new BookValuer({ ...book, book: { ...book.book, points } });
  const { part, of } = book.share ?? { part: 0, of: 1 };
  for (let life = part; life < lifeBlocks.length - 1; life += of) {
    for (let block = lifeBlocks[life]; block < lifeBlocks[life + 1]; block++) {
      const [first, end] = [nodeStarts[block], nodeStarts[block + 1]];
      if (first === end || !isSmoothYear(nodes.moveTo(life, first))) {
        for (let k = policyStarts[block]; k < policyStarts[block + 1]; k++)
          tally.add(policies.moveTo(life, k), policies.apvs());
        continue;
      }
      tally.addPolicies(counts[block], sumsAssured[block], nodes.product.isAnnuity);
      for (let k = first; k < end; k++) tally.addValues(nodes.moveTo(life, k).count, nodes.apvs());
    }
  }
  return tally.totals;
}

/** In the order of the keys; a duration's key is its whole years. */
export function groupTotals(book: TermedBook, by: Grouping): GroupTotals[] {
  const productKeys = book.policies.data.products.map(productKey);
  const keyOf = ({ points, point, insured, duration }: BookValuer) => {
    if (by === 'PRODUCT') return productKeys[points.product[point]];
    if (by === 'RISK_CLASS') return insured.riskClass ?? '';
    return by === 'ISSUE_AGE' ? insured.issueAge : wholePart(duration);
  };
  return [...totalsBy(book, keyOf, !book.floorAtZero)]
    .map(([key, each]) => ({ key: String(key), ...each }))
    .sort((a, b) => compareKeys(a.key, b.key));
}

/** `isLinear` says that `keyOf` gives the same for all the policies of a merged point, and that there is no floor. */
export function totalsBy<Key>(
  book: TermedBook,
  keyOf: (policy: BookValuer) => Key,
  isLinear = false,
): Map<Key, Totals> {
  const tallies = new Map<Key, Tally>();
  new BookValuer(book, { isLinear }).each((policy) => {
    const key = keyOf(policy);
    let tally = tallies.get(key);
    if (!tally) tallies.set(key, (tally = new Tally(book.floorAtZero)));
    tally.add(policy, policy.apvs());
  });
  return new Map([...tallies].map(([key, tally]) => [key, tally.totals]));
}

export function policyValues(book: TermedBook): PolicyValues {
  const column = () => shared(Float64Array, book.policies.data.rowCount).fill(NaN);
  const all = { duration: column(), benefits: column(), expenses: column(), premiums: column(), reserve: column() };
  new BookValuer(book).each((policy) => {
    const { row, count } = policy;
    const apvs = policy.apvs();
    const reserve = finite('The reserve', count * reserveOf(apvs));
    all.duration[row] = policy.duration;
    all.benefits[row] = count * apvs.benefits;
    all.expenses[row] = count * apvs.expenses;
    all.premiums[row] = count * apvs.premiums;
    all.reserve[row] = book.floorAtZero ? Math.max(0, reserve) : reserve;
  });
  return all;
}
