import type { Frequency, Timing } from '../../actuarial/interest/frequency';
import { Interest, type RateKind } from '../../actuarial/interest/interest';
import { Args, ArgsType, Computed, Float, NonNull, Operations, Param, Query, Root, Type } from '../common/decorators';
import { FrequencyEnum, RateKindEnum, TimingEnum } from './enums';

const M = () => Param('frequency', FrequencyEnum, 'm');

@ArgsType()
class CertainArgs {
  @NonNull(Float, 'n, in years.') term!: number;
  @NonNull(FrequencyEnum, 'm', 'ANNUAL') frequency!: Frequency;
  @NonNull(TimingEnum, 'In advance or in arrears.', 'DUE') timing!: Timing;
}

@Type('Interest', 'A flat rate of interest. Rates are fractions: 0.05 is 5%.')
export class InterestType {
  @NonNull(Float, 'i, the annual effective rate.') effective!: number;
  @NonNull(Float, 'd = i/(1 + i)') discountRate!: number;
  @NonNull(Float, 'δ = ln(1 + i)') force!: number;

  @Computed(Float, 'vᵗ, the present value of 1.')
  discountFactor(@Root() interest: Interest, @Param('years', Float, 't', 1) years: number) {
    return interest.discountFactor(years);
  }

  @Computed(Float, 'i⁽ᵐ⁾, the nominal rate of interest.')
  nominal(@Root() interest: Interest, @M() frequency: Frequency) {
    return interest.nominal(frequency);
  }

  @Computed(Float, 'd⁽ᵐ⁾, the nominal rate of discount.')
  nominalDiscount(@Root() interest: Interest, @M() frequency: Frequency) {
    return interest.nominalDiscount(frequency);
  }

  @Computed(Float, 'ä⁽ᵐ⁾, a⁽ᵐ⁾ or ā, angle n: the present value of 1 a year.')
  annuityCertain(@Root() interest: Interest, @Args(() => CertainArgs) { term, frequency, timing }: CertainArgs) {
    return interest.annuityCertain(term, frequency, timing);
  }

  @Computed(Float, 's̈⁽ᵐ⁾, s⁽ᵐ⁾ or s̄, angle n: the accumulated value of 1 a year.')
  accumulation(@Root() interest: Interest, @Args(() => CertainArgs) { term, frequency, timing }: CertainArgs) {
    return interest.accumulation(term, frequency, timing);
  }

  @Computed(Float, 'α(m) = i·d / (i⁽ᵐ⁾d⁽ᵐ⁾)')
  alpha(@Root() interest: Interest, @M() frequency: Frequency) {
    return interest.alpha(frequency);
  }

  @Computed(Float, 'β(m) = (i − i⁽ᵐ⁾) / (i⁽ᵐ⁾d⁽ᵐ⁾)')
  beta(@Root() interest: Interest, @M() frequency: Frequency) {
    return interest.beta(frequency);
  }
}

@Operations()
export class InterestOperations {
  @Query(InterestType, 'A rate of interest, in all its forms.')
  interest(
    @Param('rate', Float, 'As a fraction: 0.05 is 5%.') rate: number,
    @Param('quotedAs', RateKindEnum, 'What kind of rate it is.', 'EFFECTIVE') quotedAs: RateKind,
    @Param('frequency', FrequencyEnum, 'The m of a nominal rate.', 'ANNUAL') frequency: Frequency,
  ) {
    return Interest.quoted(rate, quotedAs, frequency);
  }
}
