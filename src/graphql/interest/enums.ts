import type { Frequency, Timing } from '../../actuarial/interest/frequency';
import type { RateKind } from '../../actuarial/interest/interest';
import { enumOf } from '../common/decorators';

export const FrequencyEnum = enumOf<Frequency>('Frequency', 'm: the payments in a year.', {
  ANNUAL: 'm = 1',
  SEMIANNUAL: 'm = 2',
  QUARTERLY: 'm = 4',
  MONTHLY: 'm = 12',
  WEEKLY: 'm = 52',
  CONTINUOUS: 'The limit as m grows. A death benefit is paid at the moment of death.',
});

export const TimingEnum = enumOf<Timing>('Timing', 'When in each period a payment falls.', {
  DUE: 'At its start: ä.',
  IMMEDIATE: 'At its end: a.',
});

export const RateKindEnum = enumOf<RateKind>('RateKind', 'How a rate is quoted.', {
  EFFECTIVE: 'i, the annual effective rate of interest.',
  DISCOUNT: 'd, the annual effective rate of discount.',
  FORCE: 'δ, the force of interest.',
  NOMINAL: 'i⁽ᵐ⁾, convertible m times a year.',
  NOMINAL_DISCOUNT: 'd⁽ᵐ⁾, convertible m times a year.',
});
