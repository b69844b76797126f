import type { MakeUp } from '../../actuarial/portfolio/make-up';
import { Float, NonNull, Type } from '../common/decorators';

@Type('MakeUp', "What some of a portfolio's rows add up to, each with its `count`, whether or not it is in force.")
export class MakeUpType implements MakeUp {
  @NonNull(String, 'The level or the band that they share. A blank is the empty string.') level!: string;
  @NonNull(Float, 'How many policies they stand for.') policies!: number;
  @NonNull(Float, "The insurances' sums assured, at issue.") sumAssured!: number;
  @NonNull(Float, "The annuities' yearly amounts, at issue.") annuity!: number;
  @NonNull(Float, 'The premiums, where given: yearly, or else single.') premium!: number;
}
