import { checkOneOf, finite } from '../checks';
import { badInput } from '../errors';
import type { Timing } from '../interest/frequency';
import { Benefit, type LifeOnBasis } from './benefit';
import { annuityFlows, checkCover, type CoverSpec, wholePeriods } from './benefits';

export const ANNUITY_APPROXIMATIONS = ['UDD', 'WOOLHOUSE_2', 'WOOLHOUSE_3'] as const;
export type AnnuityApproximation = (typeof ANNUITY_APPROXIMATIONS)[number];

export interface AnnuitySpec extends CoverSpec {
  /** The first years of `term`, which are paid regardless once the life survives the deferral. */
  readonly guarantee?: number;
  readonly timing?: Timing;
}

/** A yearly amount, paid in m parts while the life is alive. */
export class Annuity extends Benefit {
  /** @internal */
  constructor(on: LifeOnBasis, { guarantee = 0, timing = 'DUE', ...spec }: AnnuitySpec) {
    const cover = checkCover(spec);
    super(on, cover, annuityFlows(cover, wholePeriods('guarantee', guarantee, cover.frequency), timing));
  }

  /** ²ä, which is not the second moment. */
  get apvAtDoubleForce(): number {
    return this.apvAt(this.flatRate('apvAtDoubleForce').doubled(), this.parts);
  }

  /** The textbook shortcut from annual values. A guaranteed part is valued as certain. */
  approximation(method: AnnuityApproximation): number {
    checkOneOf('method', method, ANNUITY_APPROXIMATIONS);
    const [contingent, ...certain] = this.parts;
    const { start, end, m, timing, amounts } = contingent;
    const { life } = this.on;
    const interest = this.approximationRate(contingent);
    const endowment = (time: number) => {
      const alive = time < Infinity ? life.survival(0, time) : 0;
      return alive && amounts.byYear[0] * alive * interest.factor(0, time);
    };
    const slope = (time: number) => {
      if (endowment(time) === 0) return 0;
      const force = life.textbookForce(time);
      if (force < Infinity) return endowment(time) * (interest.force + force);
      throw badInput(`WOOLHOUSE_3 needs a finite force of mortality, but q is 1 at age ${life.age + time}.`);
    };

    const annual = this.apvAt(interest, [{ ...contingent, origin: start, m: 1, timing: 'DUE' }]);
    const ends = endowment(start) - endowment(end);
    const { frequency } = this.cover;
    let due = annual - ((1 - 1 / m) / 2) * ends;
    if (method === 'UDD') due = interest.alpha(frequency) * annual - interest.beta(frequency) * ends;
    if (method === 'WOOLHOUSE_3' && m > 1) due -= ((1 - 1 / (m * m)) / 12) * (slope(start) - slope(end));
    return finite('The annuity', this.apvAt(interest, certain) + (timing === 'DUE' ? due : due - ends / m));
  }
}
