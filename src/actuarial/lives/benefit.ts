import { badInput } from '../errors';
import { type CashFlow, weighted } from '../flows/cash-flow';
import type { Discount } from '../interest/discount';
import { Interest } from '../interest/interest';
import type { SurvivalModel } from '../mortality/life';
import type { Mortality } from '../mortality/mortality';
import { isWhole } from '../time';
import type { Commutation, LevelCover } from '../values/commutation';
import { PresentValue } from '../values/present-value';
import { type Cover, coverWarnings, isLevel } from './benefits';

/** A life with its discounting. `row` is there if commutation columns can describe the life. */
export interface LifeOnBasis {
  readonly life: SurvivalModel;
  readonly discount: Discount;
  readonly row?: { readonly mortality: Mortality; readonly selectedAt?: number };
}

/** What one set of commutation columns is built from. */
export interface CommutationKey {
  readonly mortality: Mortality;
  readonly interest: Interest;
}

/** What an insurance and an annuity share. */
export abstract class Benefit extends PresentValue {
  /** @internal */
  constructor(
    /** @internal */
    protected readonly on: LifeOnBasis,
    /** @internal */
    protected readonly cover: Cover,
    /** @internal */
    protected readonly parts: readonly CashFlow[],
  ) {
    super({ life: on.life }, on.discount, weighted(parts));
  }

  get warnings(): string[] {
    return coverWarnings(this.cover, this.on.life.lifespan);
  }

  /** @internal The columns that `apvFrom` takes, where the benefit is level and annual. */
  get commutationKey(): CommutationKey | undefined {
    const { on, cover } = this;
    const suits = cover.m === 1 && isLevel(cover) && Number.isInteger(cover.start) && Number.isInteger(on.life.age);
    return suits && on.row && on.discount instanceof Interest
      ? { mortality: on.row.mortality, interest: on.discount }
      : undefined;
  }

  /** @internal The APV by commutation columns where they give it in full precision, and otherwise by the plain path. */
  apvFrom(columns: Commutation): number {
    const { life, discount, row } = this.on;
    let apv = 0;
    for (const { kind, start, end, timing, amounts } of this.parts) {
      const deferral = timing === 'DUE' ? start : start + 1;
      const level: LevelCover = { age: life.age, selectedAt: row?.selectedAt, deferral, term: end - start };
      let unit: number | undefined;
      if (kind === 'death') unit = columns.termInsurance(level);
      else if (kind === 'survival') unit = columns.annuityDue(level);
      else if (kind === 'maturity') unit = life.survival(0, start) * discount.factor(0, start);
      apv += (unit ?? NaN) * amounts.byYear[0];
    }
    return Number.isFinite(apv) ? apv + 0 : this.apv;
  }

  /** @internal */
  protected apvAt(interest: Interest, flows: readonly CashFlow[]): number {
    return new PresentValue({ life: this.on.life }, interest, weighted(flows)).apv;
  }

  /** @internal */
  protected flatRate(what: string): Interest {
    if (this.on.discount instanceof Interest) return this.on.discount;
    throw badInput(`${what} needs a flat interestRate, not a yieldCurve.`);
  }

  /** @internal Textbook approximations start from level annual values at a flat rate. */
  protected approximationRate({ start, end }: CashFlow): Interest {
    if (!isLevel(this.cover)) throw badInput('approximation is for level benefits only: step and growth must be 0.');
    if (this.cover.m !== 1 && end < Infinity && !isWhole(end - start)) {
      throw badInput('approximation starts from annual values, so term and guarantee must be whole years.');
    }
    return this.flatRate('approximation');
  }
}
