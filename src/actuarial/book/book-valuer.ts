import type { CheckedBasis } from '../basis/checked-basis';
import { MAX_AGE } from '../checks';
import { Contract, fillPaidUpSize, fillSize, type Sizing } from '../contracts/contract';
import { checkAlive, type Insured, isAlive, livesOf } from '../contracts/insured';
import { type Apvs, PER, PolicyApvs, type Size, sizeOf } from '../contracts/line-items';
import { checkOneSetOfFlows, isSameForAllLives, type ReserveMethod } from '../contracts/methods';
import type { Product } from '../contracts/product';
import { lastWorthListing } from '../contracts/statement';
import { GrauntError } from '../errors';
import { type Need, type Reach, widerOf } from '../flows/horizon';
import type { Discount } from '../interest/discount';
import type { SingleLife } from '../mortality/life';
import { firstIndex } from '../numerics/arrays';
import { difference } from '../numerics/sum';
import type { Policies } from '../portfolio/policies';
import { INSTANT, wholePart } from '../time';
import { Arena } from './arena';
import type { Book } from './book';
import type { LifeSpan, LifeValues } from './life-values';
import type { ModelPoints } from './model-points';
import type { Plan } from './plan';
import { SegmentValuer } from './segment-valuer';

export type NetPremiumBasis = 'VALUATION' | 'PRICING';

/** How a book is valued. */
export interface ValuationTerms {
  readonly basis: CheckedBasis;
  readonly pricingBasis: CheckedBasis;
  readonly method: ReserveMethod;
  readonly floorAtZero: boolean;
  readonly netPremiumBasis: NetPremiumBasis;
  readonly capNetPremium: boolean;
  readonly paymentsDueSettled: boolean;
}

/** Every `of`-th life, from the one at `part`, so that threads can share a book. */
export interface Share {
  readonly part: number;
  readonly of: number;
}

/** A book, or a share of one, with its terms. */
export interface TermedBook extends ValuationTerms {
  readonly policies: Policies;
  readonly book: Book;
  readonly share?: Share;
}

/** What a view needs of the valuer. */
export interface Needs {
  /** Whether its figures are linear in size, so that merged points will do. */
  readonly isLinear?: boolean;
  /** The least steps a year. */
  readonly stepsAYear?: number;
  /** How far past time 0 policies will be valued: some years, or for as long as a statement lists them. */
  readonly ahead?: number | 'listed';
  readonly need?: Need;
  /** In place of each basis's own. */
  readonly discount?: Discount;
  /** Whether a life past the end of its table is no error. */
  readonly allowsDead?: boolean;
  /** Called before the columns of the policies so far are overwritten. */
  readonly beforeNextLife?: () => void;
}

/** Past this many shapes, as where each policy has its own escalation, they are forgotten between lives. */
const MAX_SHAPES = 4000;

/** Up to this many on one life, adding each policy's payments is quicker than building tail sums. */
const FEW_POLICIES = 16;

/** Walks a book's policies in order. Its fields and methods are those of the policy that it is at. */
export class BookValuer {
  readonly points: ModelPoints;
  /** The place of the policy among the points, and of its life. */
  point = -1;
  life = -1;
  duration = 0;
  count = 0;
  /** Of one policy. */
  readonly size: Size = sizeOf();
  product!: Product;
  insured!: Insured;
  lives: readonly SingleLife[] = [];
  segment!: SegmentValuer;
  /** One, or two for `EXPENSE` with lapses. Each has its place in `values`. */
  plans: readonly Plan[] = [];
  values: LifeValues[] = [];
  span!: LifeSpan;
  readonly arena = new Arena();

  private readonly pricingArena = new Arena();
  private readonly products: readonly Product[];
  private sizing!: Sizing;
  private segmentSet = -1;
  private inflationForce = 0;
  private reach!: Reach;
  private generationEnd = 0;
  private surelyAliveUntil = 0;
  /** By product, and for plans that all lives share, by whether there is a second life too. */
  private sharedPlans: (readonly Plan[] | undefined)[] = [];
  private readonly contracts: ({ life: number; contract: Contract; plans?: readonly Plan[] } | undefined)[];

  constructor(
    readonly terms: TermedBook,
    private readonly needs: Needs = {},
  ) {
    const { book, policies, capNetPremium } = terms;
    this.points = needs.isLinear && !capNetPremium ? (book.merged ?? book.points) : book.points;
    this.products = policies.products;
    this.contracts = new Array<undefined>(this.products.length).fill(undefined);
  }

  /** A policy that cannot be valued is an error that names it: no total leaves one out. */
  each(visit: (policy: this) => void): void {
    const { lifeStarts, row } = this.points;
    const { part, of } = this.terms.share ?? { part: 0, of: 1 };
    try {
      for (let life = part; life < lifeStarts.length - 1; life += of) {
        for (let point = lifeStarts[life]; point < lifeStarts[life + 1]; point++) visit(this.moveTo(life, point));
      }
      this.needs.beforeNextLife?.();
    } catch (error) {
      if (!(error instanceof GrauntError)) throw error;
      const policy = this.terms.policies.describe(row[this.point]);
      throw new GrauntError(error.code, `${policy} cannot be valued. ${error.message}`, error.details);
    }
  }

  /** Points must come in order. */
  moveTo(life: number, point: number): this {
    const { points } = this;
    const startsGeneration = life !== this.life || point >= this.generationEnd;
    if (startsGeneration) this.needs.beforeNextLife?.();
    this.point = point;
    this.product = this.products[points.product[point]];
    this.duration = points.duration[point];
    this.count = points.count[point];
    if (life !== this.life) this.startLife(life);
    this.plans = this.plansOf(points.product[point]);
    if (startsGeneration) this.startGeneration();
    if (this.duration >= this.surelyAliveUntil && !this.needs.allowsDead) {
      checkAlive(this.lives, this.duration, this.product.coverEnd);
    }
    // Pricing would take longer than valuing, and most annuities have no premium left to price.
    if (this.insured.inPayment || this.product.isPaidUp(this.duration))
      fillPaidUpSize(this.size, points.sumAssured[point]);
    else fillSize(this.size, points.sumAssured[point], points.premium[point], this.sizing, this);
    if (this.inflationForce !== 0) this.size[PER.inflatingPolicy] = Math.exp(-this.inflationForce * this.duration);
    return this;
  }

  get row(): number {
    return this.points.row[this.point];
  }

  /** The contractual premium, or NaN. */
  get premium(): number {
    return this.points.premium[this.point];
  }

  get contract(): Contract {
    return this.priced.contract;
  }

  /** For one policy that is in force, with every life alive, so many years on. They are values at that time, of the payments by the duration `until`. */
  apvs(years = 0, size = this.size, settled = this.terms.paymentsDueSettled, until = Infinity): Apvs {
    const { plans, values, duration } = this;
    const viewpoint = { timeZero: duration, from: duration + years, settled, until };
    const apvs = values[0].apvs(plans[0], size, viewpoint);
    if (plans.length === 1) return apvs;
    const { benefits, expenses, premiums } = values[1].apvs(plans[1], size, viewpoint);
    return new PolicyApvs(apvs.benefits + benefits, apvs.expenses + expenses, apvs.premiums + premiums);
  }

  /** The same, as a reserve without a floor. */
  reserve(years = 0, size = this.size, settled = this.terms.paymentsDueSettled): number {
    return reserveOf(this.apvs(years, size, settled));
  }

  /** The policies that one is expected to have become so many years on, as `policyCount` counts them. */
  expectedCount(years: number): number {
    const { duration, product } = this;
    // The life's lapses run on, but nobody lapses on the day that cover ends.
    const endsThen = Math.abs(duration + years - product.coverEnd) <= INSTANT;
    const { inForce, firstDied, secondAlive } = this.values[0].chances(
      duration,
      Math.max(duration, duration + years - (endsThen ? 2 * INSTANT : 0)),
    );
    return inForce + firstDied * secondAlive;
  }

  /** Whether this one of its lives has passed the end of its table, so many years on. */
  isPastTable(life: number, years = 0): boolean {
    const duration = this.duration + years;
    return (
      duration >= this.surelyAliveUntil &&
      life < this.lives.length &&
      !isAlive(this.lives[life], duration, this.product.coverEnd)
    );
  }

  private get priced() {
    const code = this.points.product[this.point];
    const known = this.contracts[code];
    if (known?.life === this.life) return known;
    const contract = new Contract(this.product, this.insured, this.segment.pricingBasis, this.segment);
    return (this.contracts[code] = { life: this.life, contract, plans: undefined as readonly Plan[] | undefined });
  }

  private plansOf(code: number): readonly Plan[] {
    const slot = 2 * code + (this.insured.secondLife ? 1 : 0);
    const shared = this.sharedPlans[slot];
    if (shared) return shared;
    const { priced, segment } = this;
    const { method } = this.terms;
    priced.plans ??= segment.flows(priced.contract, method, segment.basis);
    if (isSameForAllLives(this.product, method, segment.basis)) this.sharedPlans[slot] = priced.plans;
    return priced.plans;
  }

  private startLife(life: number): void {
    const { points, products } = this;
    this.life = life;
    this.insured = this.terms.policies.insured(this.row);
    if (points.segmentSet[life] !== this.segmentSet || this.segment.shapes.size > MAX_SHAPES) {
      this.startSegmentSet(points.segmentSet[life]);
    }
    let { reach } = this.product;
    for (let point = this.point; point < points.lifeStarts[life + 1]; point++) {
      reach = widerOf(reach, products[points.product[point]].reach);
    }
    this.segment.startLife((this.reach = reach), points.lifeStarts[life + 1] - this.point <= FEW_POLICIES);
  }

  private startSegmentSet(set: number): void {
    const { book, method, netPremiumBasis, capNetPremium } = this.terms;
    const { indexes, pricingIndexes } = book.segmentSets[(this.segmentSet = set)];
    const basis = this.terms.basis.inSegments(indexes);
    const pricingBasis = this.terms.pricingBasis.inSegments(pricingIndexes);
    this.segment = new SegmentValuer(basis, pricingBasis, this.pricingArena);
    this.sizing = { method, capNetPremium, netBasis: netPremiumBasis === 'PRICING' ? pricingBasis : basis };
    this.inflationForce = Math.log1p(basis.expenses.inflation);
    this.sharedPlans = new Array<undefined>(2 * this.products.length).fill(undefined);
  }

  /** With improvement, a life's policies share their mortality only while they share their ages at time 0. */
  private startGeneration(): void {
    const { points, point, duration, product, segment } = this;
    const { basis } = segment;
    const { stepsAYear: m = 1, ahead = 0, need = 'mean', discount } = this.needs;
    const lives = (this.lives = livesOf(this.insured, basis, duration));
    const remaining = points.lifeStarts[this.life + 1] - point;
    const isOlder = (k: number) =>
      lives.some(({ age }) => wholePart(age + points.duration[point + k]) !== wholePart(age + duration));
    this.generationEnd = point + (basis.spec.improvement ? firstIndex(remaining, isOlder) : remaining);
    this.surelyAliveUntil = Math.min(...lives.map(({ age, lifespan }) => Math.min(lifespan, MAX_AGE - age))) - 1;

    const latest = points.duration[this.generationEnd - 1];
    const listed = () => Math.max(...lives.map((life) => lastWorthListing({ life }, Math.max(0, latest))));
    const through = Math.max(0, ahead === 'listed' ? listed() : latest + ahead);
    const isSparse = ahead === 0 && this.generationEnd - point <= FEW_POLICIES;
    const span = (this.span = { earliest: duration, latest, through, reach: this.reach, need, isSparse });
    this.arena.reset();
    this.values = this.plans.map((plan) =>
      segment.lifeValues(lives, { product, plan, basis, m, discount }, span, this.arena),
    );
  }
}

/** For a view that needs each policy to have one run-off. */
export function checkOneRunOff({ book, basis, method }: TermedBook, field: string): void {
  if (method !== 'EXPENSE') return;
  for (const { indexes } of book.segmentSets) checkOneSetOfFlows(method, basis.inSegments(indexes), field);
}

export function reserveOf({ benefits, expenses, premiums }: Apvs): number {
  return difference(benefits + expenses, premiums);
}
