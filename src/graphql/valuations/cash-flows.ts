import type { CashFlows, Period } from '../../actuarial/contracts/statement';
import { enumOf, Float, Int, NonNull, OptionalParam, Param, Type } from '../common/decorators';

const PeriodEnum = enumOf<Period>('Period', 'The length of the periods of cash flows.', {
  MONTH: 'A twelfth of a year.',
  QUARTER: 'A quarter of a year.',
  YEAR: 'A year.',
});

export const PeriodParam = () => Param('period', PeriodEnum, 'The length of each.', 'YEAR');
export const PeriodsParam = () =>
  OptionalParam(
    'periods',
    Int,
    "How many, up to 200 years' worth; by default until nothing is left, or on a law to age 130.",
  );

@Type(
  'CashFlows',
  'Columns, with an entry for each period. Amounts are expected, undiscounted and positive. A period holds the payments ' +
    'in advance from its first instant, and those in arrears up to its last. ' +
    'reserve = the previous reserve + premiums + interest − the other lines.',
)
export class CashFlowsType implements CashFlows {
  @NonNull([Float], "Each period's end, in years from the first's start.") ends!: number[];
  @NonNull([Float], 'P or G, by the method.') premiums!: number[];
  @NonNull([Float], 'Refunds of premiums included.') deathBenefits!: number[];
  @NonNull([Float], 'Paid at the end of cover.') maturities!: number[];
  @NonNull([Float], 'To the first life, under a guarantee, and to a survivor.') annuities!: number[];
  @NonNull([Float], 'Paid on lapse.') surrenders!: number[];
  @NonNull([Float], 'Those of acquisition and of claims included; 0 on a net method.') expenses!: number[];
  @NonNull([Float], '0 on a net method.') commission!: number[];
  @NonNull([Float], 'The unwinding of `reserve`, at the forward rates.') interest!: number[];
  @NonNull([Float], "In force at the period's end, after maturities and lapses.") policyCount!: number[];
  @NonNull([Float], "The value at the period's end of every later payment, those owed for the dead too, with no floor.")
  reserve!: number[];
}
