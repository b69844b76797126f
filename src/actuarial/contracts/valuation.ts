import type { Basis } from '../basis/basis';
import { AGE, check, checkOneOf, finite, MAX_AGE, type Range, WHOLE_YEARS, YEARS } from '../checks';
import { LISTING_AGE } from '../engine/commutation';
import { PresentValue } from '../engine/present-value';
import { badInput, within } from '../errors';
import { Interest } from '../interest/interest';
import type { SurvivalModel } from '../mortality/life';
import { sequence } from '../numerics/arrays';
import { difference } from '../numerics/sum';
import { INSTANT } from '../time';
import { Account, RESERVE_APPROACHES, type ReserveApproach } from './account';
import { Contract, type ReserveMethod } from './contract';
import { settingOf } from './insured';
import type { Ledger } from './ledger';
import type { PreliminaryTermPremiums } from './net-pricing';
import { percentilePremium } from './percentile';
import { Product, type ProductSpec } from './product';
import { ProfitTest } from './profit-test';
import { type PolicyYear, schedule } from './schedule';

export const PREMIUM_KINDS = ['NET', 'GROSS'] as const;
export type PremiumKind = (typeof PREMIUM_KINDS)[number];

/** Sums assured and premiums. Beyond this a double no longer holds cents. */
export const MONEY: Range = { min: 0, max: 1e15 };

export interface PolicySpec {
  readonly product: ProductSpec;
  readonly issueAge: number;
  /** For an annuity, the yearly amount. */
  readonly sumAssured: number;
  /** The contractual gross premium for a year. */
  readonly premium?: number;
  readonly riskClass?: string;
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
  private readonly life: SurvivalModel;

  /** @internal */
  static of({ product, issueAge, riskClass, sumAssured, premium }: PolicySpec, basis: Basis, pricingBasis: Basis) {
    const insured = { product: new Product(product), issueAge: check('issueAge', issueAge, AGE), riskClass };
    if (premium !== undefined) check('premium', premium, MONEY);
    return new Valuation(new Contract(insured, pricingBasis), basis, check('sumAssured', sumAssured, MONEY), premium);
  }

  private constructor(
    private readonly contract: Contract,
    private readonly basis: Basis,
    private readonly sumAssured: number,
    private readonly premium: number | undefined,
  ) {
    const { insured, pricingBasis } = contract;
    this.life = settingOf(insured, basis).life;
    if (pricingBasis !== basis) within('pricingBasis', () => settingOf(insured, pricingBasis));
  }

  get warnings(): string[] {
    const { insured, pricingBasis } = this.contract;
    const bases = [this.basis, pricingBasis];
    const warnings = [...insured.product.warnings, ...bases.flatMap((basis) => basis.warnings)];
    if (bases.some((basis) => basis.lacksTableFor(insured.riskClass))) {
      const which = insured.riskClass ? `the risk class "${insured.riskClass}"` : 'a policy without a risk class';
      warnings.push(`There is no class table for ${which}, so the basis's own table was used.`);
    }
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
    if (this.premium !== undefined) return this.premium;
    const { sum, policy } = this.contract.grossPricing.premium;
    return this.sumAssured * sum + policy;
  }

  /** On the pricing basis. */
  get premiumBreakdown(): PremiumBreakdown {
    const { contract, sumAssured, grossPremium } = this;
    const { sum, policy, premium } = contract.grossPricing.expenses;
    const net = sumAssured * contract.netPricing(contract.pricingBasis).premium;
    const expenses = sumAssured * sum + policy + grossPremium * premium;
    const contingency = grossPremium * contract.pricingBasis.margins.contingency;
    return { net, expenses, contingency, profit: difference(grossPremium, net + expenses + contingency) };
  }

  get preliminaryTermPremiums(): PreliminaryTermPremiums {
    const { firstYear, renewal } = this.contract.netPricing(this.basis).preliminaryTerm;
    return { firstYear: this.sumAssured * firstYear, renewal: this.sumAssured * renewal };
  }

  /** The gross premium at which this many policies make a profit with this probability, by the normal approximation. */
  percentilePremium(policies: number, probability: number): number {
    const ledger = this.contract.grossLedger(this.basis);
    return percentilePremium(this.contract.setting(this.basis, ledger), ledger, this.sumAssured, policies, probability);
  }

  /** ₜV, before the payments in advance that are due at t and after those in arrears. */
  reserve(duration: number, method: ReserveMethod = 'NET', approach: ReserveApproach = 'PROSPECTIVE'): number {
    checkOneOf('approach', approach, RESERVE_APPROACHES);
    const accounts = this.accounts(method);
    if (!this.isInForce(duration)) return 0;
    return finite(
      'The reserve',
      accounts.reduce((total, account) => total + account.reserve(duration, approach), 0),
    );
  }

  /** ₜV from issue to the end of cover, or for `years`. */
  reserveCurve(method: ReserveMethod = 'NET', pointsPerYear = 1, years?: number): ReserveCurve {
    check('pointsPerYear', pointsPerYear, { min: 1, max: 366, whole: true });
    const durations = sequence(0, this.listedYears(years) * pointsPerYear)
      .map((k) => k / pointsPerYear)
      .filter((duration) => isAlive(this.life, duration, this.coverEnd));
    const curves = this.accounts(method).map((account) => account.reserves(durations));
    const total = (k: number) => curves.reduce((reserve, curve) => reserve + curve[k], 0);
    return { durations, reserves: durations.map((_, k) => finite('The reserve', total(k))) };
  }

  /** ₜL, the future loss of a life alive at t. Its `apv` is the reserve. */
  loss(duration = 0, premium: PremiumKind = 'NET'): PresentValue {
    const [account] = this.accounts(checkOneOf('premium', premium, PREMIUM_KINDS));
    return this.isInForce(duration) ? account.loss(duration) : new PresentValue(account.setting, []);
  }

  schedule(method: ReserveMethod = 'NET', years?: number): PolicyYear[] {
    return schedule(this.accounts(method), this.listedYears(years));
  }

  /** The policy pays the gross premium, holds this basis's reserves by `method`, and lives through `experience`. */
  profitTest(experience: Basis, riskDiscountRate: number, method: ReserveMethod = 'NET'): ProfitTest {
    const ledger = this.contract.grossLedger(experience);
    const { life } = within('experience', () => this.contract.setting(experience, ledger));
    const accountsAt = (premium: number) => ({
      experience: this.account(ledger, experience, premium),
      reserves: this.accounts(method, premium),
    });
    const riskDiscount = Interest.of(riskDiscountRate, 'riskDiscountRate');
    return new ProfitTest(accountsAt, this.grossPremium, riskDiscount, listedYears(life, this.coverEnd));
  }

  private get coverEnd(): number {
    return this.contract.insured.product.coverEnd;
  }

  private accounts(method: ReserveMethod, premium?: number): Account[] {
    return this.contract.ledgers(method, this.basis).map((ledger) => this.account(ledger, this.basis, premium));
  }

  private account(ledger: Ledger, basis: Basis, premium?: number): Account {
    const needsPremium = ledger.entries.some(({ per }) => per === 'premium');
    const size = { sum: this.sumAssured, policy: 1, premium: needsPremium ? (premium ?? this.grossPremium) : 0 };
    return new Account(this.contract.setting(basis, ledger), ledger.entries, size);
  }

  private isInForce(duration: number): boolean {
    if (check('duration', duration, YEARS) > this.coverEnd + INSTANT) return false;
    checkAlive(this.life, duration, this.coverEnd);
    return true;
  }

  private listedYears(years: number | undefined): number {
    if (years === undefined) return listedYears(this.life, this.coverEnd);
    check('years', years, WHOLE_YEARS);
    return Math.min(years, this.coverEnd, Math.ceil(this.life.lifespan), MAX_AGE - this.life.age);
  }
}

/** The years from issue that a list covers unless told: to the end of cover or of life, or on a law to age 130. */
export function listedYears({ age, lifespan }: SurvivalModel, coverEnd: number): number {
  const ofLife = lifespan < Infinity ? Math.ceil(lifespan) : Math.max(1, LISTING_AGE - age);
  return Math.min(coverEnd, ofLife);
}

/** A reserve is for a life alive at its duration; the maturity itself needs no rate from the table. */
function isAlive({ age, lifespan }: SurvivalModel, duration: number, coverEnd: number): boolean {
  const matures = coverEnd <= lifespan && duration >= coverEnd - INSTANT;
  return (duration < lifespan - INSTANT || matures) && age + duration <= MAX_AGE + 1;
}

export function checkAlive(life: SurvivalModel, duration: number, coverEnd: number): void {
  if (isAlive(life, duration, coverEnd)) return;
  const limit = Math.min(life.age + life.lifespan, MAX_AGE + 1);
  throw badInput(
    `At duration ${duration} the life is aged ${life.age + duration}, but the table ends before age ${limit}.`,
  );
}
