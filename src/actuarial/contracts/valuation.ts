import type { CheckedBasis } from '../basis/checked-basis';
import { overlapWarnings, segmentsOf } from '../basis/segments';
import { parseDay, yearOf } from '../calendar';
import { check, checkOneOf, finite, MAX_AGE, MONEY, WHOLE_YEARS, YEARS } from '../checks';
import { within } from '../errors';
import type { Decrements } from '../flows/decrements';
import { Interest } from '../interest/interest';
import { classKey, type FactorLevel } from '../levels';
import type { SingleLife } from '../mortality/life';
import { sequence } from '../numerics/arrays';
import { difference, sum } from '../numerics/sum';
import { implausiblePolicy } from '../plausibility';
import { INSTANT } from '../time';
import { PresentValue } from '../values/present-value';
import { Contract, fillSize } from './contract';
import {
  checkAlive,
  checkInsured,
  decrementsOf,
  dropsMonths,
  type Insured,
  isAlive,
  listedYears,
  livesOf,
  MONTHS_DROPPED,
  yearsLeft,
} from './insured';
import { type Size, sizeOf } from './line-items';
import { checkOneSetOfFlows, type ReserveMethod } from './methods';
import { percentilePremium } from './percentile';
import { type PolicyModel, RESERVE_APPROACHES, type ReserveApproach } from './policy-model';
import type { PreliminaryTermPremiums } from './premiums';
import { Product, type ProductSpec } from './product';
import { ProfitTest } from './profit-test';
import { type PolicyYear, schedule } from './schedule';
import { byPeriod, type CashFlows, noCashFlows, type Period, postPolicy, Statement } from './statement';

export const PREMIUM_KINDS = ['NET', 'GROSS'] as const;
export type PremiumKind = (typeof PREMIUM_KINDS)[number];

export interface PolicySpec extends Insured {
  readonly product: ProductSpec;
  /** For an annuity, the yearly amount. */
  readonly sumAssured: number;
  /** The contractual gross premium for a year. */
  readonly premium?: number;
  /** By these, and by the next two, a basis's segments choose the policy. */
  readonly factors?: readonly FactorLevel[];
  /** Its level of the factor `product`; by default its product's kind. */
  readonly productName?: string;
  /** YYYY-MM-DD */
  readonly issueDate?: string;
}

export interface ReserveOptions {
  /** Limits the net premium to the contractual one. */
  readonly capNetPremium?: boolean;
  /** Takes the payments in advance at that duration as made. */
  readonly paymentsDueSettled?: boolean;
}

export interface CashFlowRequest extends ReserveOptions {
  /** The policy is in force then, and periods are counted from then; 0 by default. */
  readonly duration?: number;
  /** GROSS by default. */
  readonly method?: ReserveMethod;
  /** YEAR by default. */
  readonly period?: Period;
  /** By default, until nothing is left. */
  readonly periods?: number;
}

/** The parts add up to the gross premium. */
export interface PremiumBreakdown {
  readonly net: number;
  readonly expenses: number;
  readonly contingency: number;
  readonly profit: number;
}

export interface ReserveCurve {
  readonly durations: number[];
  readonly reserves: number[];
}

/** One policy on one basis. Premiums are yearly amounts. */
export class Valuation {
  private readonly contract: Contract;
  /** After the policy's segments. */
  private readonly basis: CheckedBasis;
  private readonly lives: readonly SingleLife[];
  private readonly sumAssured: number;

  /** @internal */
  constructor(
    private readonly policy: PolicySpec,
    private readonly wholeBasis: CheckedBasis,
    wholePricingBasis: CheckedBasis,
  ) {
    const product = new Product(policy.product);
    checkInsured(policy, product);
    if (policy.premium !== undefined) check('premium', policy.premium, MONEY);
    this.sumAssured = check('sumAssured', policy.sumAssured, MONEY);
    this.basis = this.segmented(wholeBasis);
    this.lives = livesOf(policy, this.basis);
    const pricingBasis =
      wholePricingBasis === wholeBasis ? this.basis : within('pricingBasis', () => this.segmented(wholePricingBasis));
    if (pricingBasis !== this.basis) within('pricingBasis', () => livesOf(policy, pricingBasis));
    this.contract = new Contract(product, policy, pricingBasis);
  }

  get warnings(): string[] {
    const { policy, contract, wholeBasis } = this;
    const bases = [this.basis, contract.pricingBasis];
    const issueDay = policy.issueDate === undefined ? undefined : parseDay('issueDate', policy.issueDate);
    const warnings = [
      ...contract.product.idleInputs,
      ...implausiblePolicy(policy.product, policy.issueAge, policy.mortalityMultiple, issueDay),
      ...bases.flatMap((basis) => basis.warnings),
    ];
    for (const life of policy.secondLife ? [policy, policy.secondLife] : [policy]) {
      if (bases.some((basis) => dropsMonths(life, basis, policy)))
        warnings.push(`The life is select, ${MONTHS_DROPPED}`);
      if (!bases.some((basis) => basis.lacksTableFor(life.riskClass))) continue;
      const which = life.riskClass ? `the risk class "${life.riskClass}"` : 'a policy without a risk class';
      warnings.push(`There is no class table for ${which}, so the basis's own table was used.`);
    }
    if (policy.product.survivorShare && !policy.secondLife)
      warnings.push('survivorShare has no effect without a secondLife.');
    const filters = wholeBasis.spec.segments?.flatMap(({ where }) => where) ?? [];
    if (policy.issueDate === undefined && filters.some(({ factor }) => classKey(factor) === classKey('issueYear'))) {
      warnings.push('The policy has no issueDate, so it is in no segment that goes by issueYear.');
    }
    warnings.push(...overlapWarnings(wholeBasis.spec, [{ indexes: this.segmentsIn(wholeBasis), policies: 1 }]));
    return [...new Set(warnings)];
  }

  /** The APV of all benefits, refunds of the net premium included. */
  get netSinglePremium(): number {
    return this.sumAssured * this.contract.netPricing(this.basis).singlePremium;
  }

  /** P, by the equivalence principle on the valuation basis. */
  get netPremium(): number {
    return this.sumAssured * this.contract.netPricing(this.basis).premium;
  }

  /** G: the contractual premium, or else by the equivalence principle on the pricing basis. */
  get grossPremium(): number {
    return this.policy.premium ?? this.contract.tariffPremium(this.sumAssured);
  }

  /** On the pricing basis. */
  get premiumBreakdown(): PremiumBreakdown {
    const { contract, sumAssured, grossPremium } = this;
    const { perSumAssured, perPolicy, perPremium } = contract.grossPricing.expenses;
    const net = sumAssured * contract.netPricing(contract.pricingBasis).premium;
    const expenses = sumAssured * perSumAssured + perPolicy + grossPremium * perPremium;
    const contingency = grossPremium * contract.pricingBasis.margins.contingency;
    return { net, expenses, contingency, profit: difference(grossPremium, net + expenses + contingency) };
  }

  get preliminaryTermPremiums(): PreliminaryTermPremiums {
    const { firstYear, renewal } = this.contract.preliminaryTerm(this.basis);
    return { firstYear: this.sumAssured * firstYear, renewal: this.sumAssured * renewal };
  }

  /** The gross premium at which this many policies make a profit with this probability, by the normal approximation. */
  percentilePremium(policies: number, probability: number): number {
    const { contract, basis } = this;
    const [flows] = contract.flows('GROSS', basis);
    const lossOf = (size: Size) => contract.model(basis, flows, size).loss(0);
    return percentilePremium(lossOf, this.sumAssured, policies, probability);
  }

  /** ₜV, before the payments in advance that are due at t and after those in arrears. */
  reserve(
    duration: number,
    method: ReserveMethod = 'NET',
    approach: ReserveApproach = 'PROSPECTIVE',
    { capNetPremium, paymentsDueSettled }: ReserveOptions = {},
  ): number {
    checkOneOf('approach', approach, RESERVE_APPROACHES);
    const models = this.models(method, { capNetPremium });
    if (!this.isInForce(duration)) return 0;
    const reserves = models.map((model) =>
      difference(model.reserve(duration, approach), paymentsDueSettled ? model.due(duration) : 0),
    );
    return finite('The reserve', sum(reserves));
  }

  /** ₜV from issue to the end of cover, or for `years`. */
  reserveCurve(method: ReserveMethod = 'NET', pointsPerYear = 1, years?: number): ReserveCurve {
    check('pointsPerYear', pointsPerYear, { min: 1, max: 366, whole: true });
    const durations = sequence(0, this.listedYears(years) * pointsPerYear)
      .map((k) => k / pointsPerYear)
      .filter((duration) => this.lives.every((life) => isAlive(life, duration, this.coverEnd)));
    const curves = this.models(method).map((model) => model.reserves(durations));
    const total = (k: number) => curves.reduce((reserve, curve) => reserve + curve[k], 0);
    return { durations, reserves: durations.map((_, k) => finite('The reserve', total(k))) };
  }

  /** ₜL, the future loss of a life alive at t. Its `apv` is the reserve. */
  loss(duration = 0, premium: PremiumKind = 'NET'): PresentValue {
    const [model] = this.models(checkOneOf('premium', premium, PREMIUM_KINDS));
    return this.isInForce(duration) ? model.loss(duration) : new PresentValue(model.decrements, model.discount, []);
  }

  schedule(method: ReserveMethod = 'NET', years?: number): PolicyYear[] {
    return schedule(this.models(method), this.listedYears(years));
  }

  /** The expected payments by period. Time 0, for a curve, improvement and inflation, is still the policy's issue. */
  cashFlows(request: CashFlowRequest = {}): CashFlows {
    const { duration = 0, method = 'GROSS', period = 'YEAR', periods, paymentsDueSettled = false } = request;
    checkOneSetOfFlows(method, this.basis, 'cashFlows');
    const [model] = this.models(method, request);
    const total = noCashFlows();
    if (this.isInForce(duration)) {
      const statement = new Statement(total, model.discount, duration);
      postPolicy(statement, model, { duration, count: 1, coverEnd: this.coverEnd, settled: paymentsDueSettled });
      statement.close();
      total.years = yearsLeft(model.decrements, this.contract.product, duration);
    }
    return byPeriod(total, period, periods);
  }

  /** The policy pays the gross premium, holds this basis's reserves by `method`, and lives through `experience`. */
  profitTest(experience: CheckedBasis, riskDiscountRate: number, method: ReserveMethod = 'NET'): ProfitTest {
    const basis = within('experience', () => this.segmented(experience));
    const lives = within('experience', () => livesOf(this.policy, basis));
    const modelsAt = (premium: number) => ({
      experience: this.models('GROSS', { premium, basis })[0],
      reserves: this.models(method, { premium }),
    });
    const riskDiscount = Interest.of(riskDiscountRate, 'riskDiscountRate');
    return new ProfitTest(
      modelsAt,
      this.grossPremium,
      riskDiscount,
      listedYears(this.whileAllLive(lives), this.coverEnd),
    );
  }

  private get coverEnd(): number {
    return this.contract.product.coverEnd;
  }

  private models(
    method: ReserveMethod,
    given: { readonly premium?: number; readonly basis?: CheckedBasis; readonly capNetPremium?: boolean } = {},
  ): PolicyModel[] {
    const { contract } = this;
    const { premium = this.policy.premium ?? NaN, basis = this.basis, capNetPremium = false } = given;
    const flows = contract.flows(method, basis);
    const size = fillSize(sizeOf(), this.sumAssured, premium, { method, netBasis: basis, capNetPremium }, { contract });
    return flows.map((each) => contract.model(basis, each, size));
  }

  private segmented(basis: CheckedBasis): CheckedBasis {
    return basis.inSegments(this.segmentsIn(basis));
  }

  private segmentsIn({ spec: { segments } }: CheckedBasis): number[] {
    if (!segments) return [];
    const { product, productName = product.kind, riskClass = '', issueDate, factors = [] } = this.policy;
    const issueYear = issueDate === undefined ? '' : String(yearOf(parseDay('issueDate', issueDate)));
    const builtIn = Object.entries({ product: productName, riskClass, issueYear });
    return segmentsOf(segments, [...builtIn.map(([name, level]) => ({ name, level })), ...factors]);
  }

  private isInForce(duration: number): boolean {
    if (check('duration', duration, YEARS) > this.coverEnd + INSTANT) return false;
    checkAlive(this.lives, duration, this.coverEnd);
    return true;
  }

  /** A list of reserves is for a policy on which every life is alive. */
  private whileAllLive(lives: readonly SingleLife[]): Decrements {
    const { life, survivor } = decrementsOf(lives, this.contract.product, this.basis, 0);
    return { life: survivor && survivor.lifespan < life.lifespan ? survivor : life };
  }

  private listedYears(years: number | undefined): number {
    const decrements = this.whileAllLive(this.lives);
    if (years === undefined) return listedYears(decrements, this.coverEnd);
    const { age, lifespan } = decrements.life;
    return Math.min(check('years', years, WHOLE_YEARS), this.coverEnd, Math.ceil(lifespan), Math.floor(MAX_AGE - age));
  }
}
