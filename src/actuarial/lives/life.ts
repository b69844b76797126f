import { check } from '../checks';
import { weighted } from '../flows/cash-flow';
import type { Frequency } from '../interest/frequency';
import { JointLife, LastSurvivor } from '../mortality/statuses';
import { PresentValue } from '../values/present-value';
import { Annuity, type AnnuitySpec } from './annuity';
import type { LifeOnBasis } from './benefit';
import { annuityFlows, checkCover, survivorFlows } from './benefits';
import { Insurance, type InsuranceSpec } from './insurance';
import { Lifetime } from './lifetime';

/** A life, or a status of two, on a basis. */
export class Life extends Lifetime {
  /** @internal */
  constructor(readonly on: LifeOnBasis) {
    super(on.life);
  }

  insurance(spec: InsuranceSpec = {}): Insurance {
    return new Insurance(this.on, spec);
  }

  annuity(spec: AnnuitySpec = {}): Annuity {
    return new Annuity(this.on, spec);
  }

  combination(insurance: InsuranceSpec = {}, annuity: AnnuitySpec = {}): Combination {
    return new Combination(this.insurance(insurance), this.annuity(annuity));
  }
}

/** An insurance Z and an annuity Y on one life. */
export class Combination {
  /** @internal */
  constructor(
    readonly insurance: Insurance,
    readonly annuity: Annuity,
  ) {}

  /** Cov(Z, Y) */
  get covariance(): number {
    return this.insurance.covariance(this.annuity);
  }

  /** Null where either is certain. */
  get correlation(): number | null {
    const isCertain = ({ standardDeviation, apv }: PresentValue) => standardDeviation <= 1e-12 * Math.abs(apv);
    if (isCertain(this.insurance) || isCertain(this.annuity)) return null;
    const correlation = this.covariance / this.insurance.standardDeviation / this.annuity.standardDeviation;
    return Math.max(-1, Math.min(1, correlation));
  }

  /** `insuranceWeight`·Z + `annuityWeight`·Y */
  weightedSum(insuranceWeight = 1, annuityWeight = 1): PresentValue {
    check('insuranceWeight', insuranceWeight);
    return this.insurance.weightedSum(insuranceWeight, this.annuity, check('annuityWeight', annuityWeight));
  }
}

/** Two independent lives. Each status is valued like one life, whose `age` is the first life's. */
export class Couple {
  readonly joint: Life;
  readonly lastSurvivor: Life;

  /** @internal */
  constructor(
    private readonly first: Life,
    private readonly second: Life,
  ) {
    const { discount } = first.on;
    this.joint = new Life({ life: new JointLife(first.model, second.model), discount });
    this.lastSurvivor = new Life({ life: new LastSurvivor(first.model, second.model), discount });
  }

  /** aₓ|y = a_y − a_xy: 1 a year to the second life while it outlives the first. */
  reversionaryAnnuity(frequency: Frequency = 'ANNUAL'): number {
    const flows = survivorFlows(annuityFlows(checkCover({ frequency }), 0, 'IMMEDIATE'));
    const { life, discount } = this.first.on;
    return new PresentValue({ life, survivor: this.second.model }, discount, weighted(flows)).apv;
  }
}
