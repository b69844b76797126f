import type { CheckedBasis } from '../basis/checked-basis';
import type { Calculator, Contract } from '../contracts/contract';
import { decrementsOf, livesOf } from '../contracts/insured';
import type { Apvs, PolicyFlows, Size } from '../contracts/line-items';
import { flowsByMethod, isSameForAllLives, type ReserveMethod } from '../contracts/methods';
import type { Product } from '../contracts/product';
import type { Reach } from '../flows/horizon';
import type { Discount } from '../interest/discount';
import type { SingleLife } from '../mortality/life';
import { difference } from '../numerics/sum';
import type { Arena } from './arena';
import { EvenDiscount } from './even-discount';
import { EvenGrid } from './even-grid';
import { type LifeSpan, LifeValues } from './life-values';
import { Plan, Shapes } from './plan';

/**
 * What the lives of one set of segments share: grids, shapes and plans. It is also the calculator that prices their
 * contracts, one life at a time.
 */
export class SegmentValuer implements Calculator {
  readonly shapes = new Shapes();
  private readonly grids = new Map<number, EvenGrid>();
  private readonly discounts = new Map<Discount, Map<number, EvenDiscount>>();
  private readonly plans: { basis: CheckedBasis; kind: string; byProduct: Map<Product, readonly Plan[]> }[] = [];
  /** Of the present life, with time 0 at issue. */
  private atIssue: { basis: CheckedBasis; plan: Plan; values: LifeValues }[] = [];
  private hasFewPolicies = false;
  private reach: Reach = { end: 0, certainEnd: 0, regularFrom: 0, growth: -1 };

  constructor(
    readonly basis: CheckedBasis,
    readonly pricingBasis: CheckedBasis,
    private readonly pricingArena: Arena,
  ) {}

  /** `reach` is that of all the life's products. */
  startLife(reach: Reach, hasFewPolicies: boolean): void {
    this.hasFewPolicies = hasFewPolicies;
    this.reach = reach;
    this.atIssue = [];
    this.pricingArena.reset();
  }

  flows(contract: Contract, method: ReserveMethod, basis: CheckedBasis): readonly Plan[] {
    const { product, hasSurvivor } = contract;
    const make = () => flowsByMethod(contract, method, basis).map((flows) => this.planOf(flows, basis));
    if (!isSameForAllLives(product, method, basis)) return make();
    const kind = hasSurvivor ? `${method} on two lives` : method;
    let known = this.plans.find((each) => each.basis === basis && each.kind === kind);
    if (!known) this.plans.push((known = { basis, kind, byProduct: new Map() }));
    let plans = known.byProduct.get(product);
    if (!plans) known.byProduct.set(product, (plans = make()));
    return plans;
  }

  planOf(flows: PolicyFlows, basis: CheckedBasis): Plan {
    return flows instanceof Plan ? flows : new Plan(flows, this.shapes, basis.lapses?.m ?? 1);
  }

  apvs(contract: Contract, basis: CheckedBasis, flows: PolicyFlows, size: Size, duration: number): Apvs {
    const plan = this.planOf(flows, basis);
    const viewpoint = { timeZero: 0, from: duration, settled: false, until: Infinity };
    return this.valuesAtIssue(contract, basis, plan, duration).apvs(plan, size, viewpoint);
  }

  /** From the last, so that each value extends the one before. */
  reserves(contract: Contract, basis: CheckedBasis, flows: PolicyFlows, size: Size, durations: number[]): number[] {
    const reserveAt = (duration: number) => {
      const { benefits, expenses, premiums } = this.apvs(contract, basis, flows, size, duration);
      return difference(benefits + expenses, premiums);
    };
    return durations.toReversed().map(reserveAt).reverse();
  }

  /** For the policies on some lives that have this plan, or one like it. `m` is the least steps a year. */
  lifeValues(
    lives: readonly SingleLife[],
    { product, plan, basis, m, discount = basis.discount }: LifeValuesRequest,
    span: LifeSpan,
    arena: Arena,
  ): LifeValues {
    // Insurances of every term share the life, so their lapses run on, and each policy stops reading at its own end.
    const lapsesUntil = product.isAnnuity || plan.lapsesUntil === 0 ? plan.lapsesUntil : Infinity;
    const steps = Math.max(m, plan.stepsAYear);
    const { reach } = span;
    const growth =
      reach.end === Infinity && plan.isInflating ? Math.max(reach.growth, basis.expenses.inflation) : reach.growth;
    return new LifeValues(
      decrementsOf(lives, product, basis, lapsesUntil),
      this.grid(steps),
      this.evenDiscount(discount, steps),
      { ...span, reach: { ...reach, growth } },
      arena,
    );
  }

  private valuesAtIssue({ insured, product }: Contract, basis: CheckedBasis, plan: Plan, duration: number): LifeValues {
    let longest = 0;
    for (const known of this.atIssue) {
      const { values } = known;
      const suits = known.basis === basis && known.plan.isLike(plan);
      if (suits && values.span.through >= duration) return values;
      if (suits) longest = Math.max(longest, values.span.through);
    }
    const span = {
      earliest: 0,
      latest: 0,
      through: Math.max(duration, 2 * longest),
      reach: this.reach,
      need: 'mean',
      isSparse: this.hasFewPolicies && duration === 0,
    } as const;
    const values = this.lifeValues(livesOf(insured, basis), { product, plan, basis, m: 1 }, span, this.pricingArena);
    this.atIssue.push({ basis, plan, values });
    return values;
  }

  private grid(m: number): EvenGrid {
    let grid = this.grids.get(m);
    if (!grid) this.grids.set(m, (grid = new EvenGrid(m)));
    return grid;
  }

  private evenDiscount(discount: Discount, m: number): EvenDiscount {
    const bySteps = this.discounts.get(discount) ?? new Map<number, EvenDiscount>();
    const even = bySteps.get(m) ?? new EvenDiscount(discount, m);
    this.discounts.set(discount, bySteps.set(m, even));
    return even;
  }
}

export interface LifeValuesRequest {
  readonly product: Product;
  readonly plan: Plan;
  readonly basis: CheckedBasis;
  readonly m: number;
  /** By default the basis's. */
  readonly discount?: Discount;
}
