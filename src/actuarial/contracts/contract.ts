import type { CheckedBasis } from '../basis/checked-basis';
import type { CashFlow } from '../flows/cash-flow';
import { sequence } from '../numerics/arrays';
import { decrementsOf, type Insured, livesOf } from './insured';
import { type Apvs, PER, type PolicyFlows, type Size, sized, sizeOf } from './line-items';
import { countsGross, flowsByMethod, type ReserveMethod, type Terms } from './methods';
import { PolicyModel } from './policy-model';
import {
  type ApvsAt,
  grossPricing,
  type GrossPricing,
  netPricing,
  type NetPricing,
  preliminaryTermPremiums,
  type PreliminaryTermPremiums,
} from './premiums';
import type { Product } from './product';
import { reserveAsDeathBenefit } from './reserve-as-benefit';

/** How a contract gets the values that price it, with time 0 at its issue. A book has a quicker one than `PLAINLY`. */
export interface Calculator {
  flows(contract: Contract, method: ReserveMethod, basis: CheckedBasis): readonly PolicyFlows[];
  apvs(contract: Contract, basis: CheckedBasis, flows: PolicyFlows, size: Size, duration: number): Apvs;
  /** At ascending durations. */
  reserves(contract: Contract, basis: CheckedBasis, flows: PolicyFlows, size: Size, durations: number[]): number[];
}

const PLAINLY: Calculator = {
  flows: flowsByMethod,
  apvs(contract, basis, { items, lapsesUntil }, size, from) {
    return contract
      .model(basis, { items: items.filter(({ per }) => size[per] !== 0), lapsesUntil }, size)
      .apvs({ from });
  },
  reserves: (contract, basis, flows, size, durations) => contract.model(basis, flows, size).reserves(durations),
};

/** What a policy's size depends on, besides its contract. */
export interface Sizing {
  readonly method: ReserveMethod;
  /** Where a net premium comes from. */
  readonly netBasis: CheckedBasis;
  /** Whether a net premium is at most the contractual one. */
  readonly capNetPremium: boolean;
}

/**
 * A product sold to some lives, with what the pricing basis fixes at issue: the benefits, the surrender values and the
 * gross premium. No valuation basis changes these. Each is worked out when it is first needed.
 */
export class Contract implements Terms {
  private net: { basis: CheckedBasis; pricing: NetPricing; preliminaryTerm?: PreliminaryTermPremiums }[] = [];
  private gross: GrossPricing | undefined = undefined;
  private reserveBenefit: CashFlow | undefined = undefined;
  private surrenders: { readonly m: number; readonly values: readonly number[] } | undefined = undefined;

  constructor(
    readonly product: Product,
    readonly insured: Insured,
    readonly pricingBasis: CheckedBasis,
    private readonly calculator = PLAINLY,
  ) {}

  get hasSurvivor(): boolean {
    return this.insured.secondLife !== undefined && this.product.isAnnuity;
  }

  flows(method: ReserveMethod, basis: CheckedBasis): readonly PolicyFlows[] {
    return this.calculator.flows(this, method, basis);
  }

  /** `timeZero` is the duration at which the basis's curve and improvement start. */
  model(basis: CheckedBasis, { items, lapsesUntil }: PolicyFlows, size: Size, timeZero = 0): PolicyModel {
    const decrements = decrementsOf(livesOf(this.insured, basis, timeZero), this.product, basis, lapsesUntil);
    return new PolicyModel(decrements, basis.discount.startingAt(timeZero), sized(items, size));
  }

  netPricing(basis: CheckedBasis): NetPricing {
    return this.netOn(basis).pricing;
  }

  preliminaryTerm(basis: CheckedBasis): PreliminaryTermPremiums {
    const net = this.netOn(basis);
    return (net.preliminaryTerm ??= preliminaryTermPremiums(
      this.apvsAt('FULL_PRELIMINARY_TERM', basis),
      net.pricing.premium,
    ));
  }

  get grossPricing(): GrossPricing {
    return (this.gross ??= grossPricing(this.apvsAt('GROSS', this.pricingBasis), this.pricingBasis.margins));
  }

  /** G, for a policy that has no premium of its own. */
  tariffPremium(sumAssured: number): number {
    const { perSumAssured, perPolicy } = this.grossPricing.premium;
    return sumAssured * perSumAssured + perPolicy;
  }

  reserveAsDeathBenefit(): CashFlow {
    const { product, insured, pricingBasis: basis } = this;
    const decrements = decrementsOf(livesOf(insured, basis), product, basis, 0);
    return (this.reserveBenefit ??= reserveAsDeathBenefit(product, decrements, basis.discount));
  }

  surrenderValues(m: number, count: number): readonly number[] {
    const known = this.surrenders?.m === m ? this.surrenders.values : [];
    if (known.length >= count) return known;
    // Doubling keeps a long run of growing requests linear.
    const length = Math.min(Math.max(count, 2 * known.length), this.product.accrualEnd * m);
    this.surrenders = { m, values: this.sharesOfReserve(sequence(1, length).map((k) => k / m)) };
    return this.surrenders.values;
  }

  /** What a lapse at this duration pays, for a sum assured of 1. */
  surrenderValue(duration: number): number {
    const { product } = this;
    return product.surrenderShare > 0 ? this.sharesOfReserve([duration])[0] : product.scheduledSurrender(duration);
  }

  /** `surrenderShare` of any positive net reserve on the pricing basis. */
  private sharesOfReserve(durations: number[]): number[] {
    const { pricingBasis: basis, product } = this;
    const size = sizeOf({ sumAssured: 1, netPremium: this.netPricing(basis).premium });
    const reserves = this.calculator.reserves(this, basis, this.flows('NET', basis)[0], size, durations);
    return reserves.map((reserve) => product.surrenderShare * Math.max(0, reserve));
  }

  private netOn(basis: CheckedBasis) {
    for (const known of this.net) if (known.basis === basis) return known;
    this.net.push({ basis, pricing: netPricing(this.apvsAt('NET', basis)), preliminaryTerm: undefined });
    return this.net[this.net.length - 1];
  }

  private apvsAt(method: ReserveMethod, basis: CheckedBasis): ApvsAt {
    const [flows] = this.flows(method, basis);
    return (size, duration) => this.calculator.apvs(this, basis, flows, size, duration);
  }
}

/** Writes the size of one policy, without its premiums. */
export function fillPaidUpSize(size: Size, sumAssured: number): void {
  size[PER.sumAssured] = sumAssured;
  size[PER.policy] = size[PER.inflatingPolicy] = 1;
  size[PER.grossPremium] = size[PER.netPremium] = size[PER.firstYearPremium] = size[PER.renewalPremium] = 0;
}

/**
 * Writes the size of one policy at its issue. `premium` is the contractual one, or NaN.
 * The contract is asked for only where a premium has to be priced.
 */
export function fillSize(
  size: Size,
  sumAssured: number,
  premium: number,
  { method, netBasis, capNetPremium }: Sizing,
  policy: { readonly contract: Contract },
): Size {
  const hasPremium = !Number.isNaN(premium);
  fillPaidUpSize(size, sumAssured);
  if (countsGross(method)) size[PER.grossPremium] = hasPremium ? premium : policy.contract.tariffPremium(sumAssured);
  if (method === 'GROSS') return size;

  const { contract } = policy;
  const cap = capNetPremium && hasPremium ? premium : Infinity;
  size[PER.netPremium] = Math.min(cap, sumAssured * contract.netPricing(netBasis).premium);
  if (method === 'FULL_PRELIMINARY_TERM') {
    const { firstYear, renewal } = contract.preliminaryTerm(netBasis);
    size[PER.firstYearPremium] = Math.min(cap, sumAssured * firstYear);
    size[PER.renewalPremium] = Math.min(cap, sumAssured * renewal);
  }
  return size;
}
