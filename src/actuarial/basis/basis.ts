import { AGE, check, finite, YEARS } from '../checks';
import { type PolicySpec, Valuation } from '../contracts/valuation';
import { badInput, within } from '../errors';
import type { CommutationKey } from '../lives/benefit';
import { Couple, Life } from '../lives/life';
import { Mortality } from '../mortality/mortality';
import type { Table } from '../mortality/table';
import { sequence } from '../numerics/arrays';
import { Commutation, type CommutationRow, type LifeTableRow, type RowRange } from '../values/commutation';
import { CheckedBasis } from './checked-basis';

/** One of two lives. `table` defaults to the basis's. */
export interface LifeSpec {
  readonly age: number;
  readonly selectedAt?: number;
  readonly table?: Table;
}

/** Checked assumptions: the place to start for any value of a life or a policy. Segments apply to policies alone. */
export class Basis extends CheckedBasis {
  discountFactor(years: number): number {
    return finite('The discount factor', this.discount.factor(0, check('years', years, YEARS)));
  }

  /** The life [`selectedAt`] + (`age` − `selectedAt`), which is ultimate without `selectedAt`. */
  life(age: number, selectedAt?: number): Life {
    return this.lifeOn(this.ownMortality(), age, selectedAt);
  }

  lives(fromAge: number, toAge: number, step = 1): Life[] {
    check('toAge', toAge, { ...AGE, min: check('fromAge', fromAge, AGE) });
    return sequence(fromAge, toAge, check('step', step, { ...AGE, min: 1 })).map((age) => this.life(age));
  }

  couple(first: LifeSpec, second: LifeSpec): Couple {
    const lifeOf = (place: string, { age, selectedAt, table }: LifeSpec) =>
      within(place, () =>
        this.lifeOn(table ? Mortality.of(table, this.adjustments) : this.ownMortality(), age, selectedAt),
      );
    return new Couple(lifeOf('first', first), lifeOf('second', second));
  }

  /** A policy without a premium is priced on `pricingBasis`, or else on this basis without its stress. */
  value(policy: PolicySpec, pricingBasis: Basis = this.unstressed): Valuation {
    return new Valuation(policy, this, pricingBasis);
  }

  lifeTable(range?: RowRange): LifeTableRow[] {
    return Commutation.lifeTable(this.tabulated('A life table'), range);
  }

  commutation(range?: RowRange): CommutationRow[] {
    const { mortality, interest } = this.commutationKey;
    return new Commutation(mortality, interest).rows(range);
  }

  /** @internal */
  get commutationKey(): CommutationKey {
    if (!this.interest) throw badInput('Commutation columns need a flat interestRate, not a yieldCurve.');
    return { mortality: this.tabulated('A commutation table'), interest: this.interest };
  }

  /** @internal */
  get unstressed(): Basis {
    return this.spec.stress ? new Basis({ ...this.spec, stress: undefined }) : this;
  }

  private lifeOn(mortality: Mortality, age: number, selectedAt: number | undefined): Life {
    const row = mortality.improvement ? undefined : { mortality, selectedAt };
    return new Life({ life: mortality.life(age, selectedAt), discount: this.discount, row });
  }
}
