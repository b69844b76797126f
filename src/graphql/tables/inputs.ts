import type { LawSpec } from '../../actuarial/mortality/laws';
import type { RatesSpec } from '../../actuarial/mortality/rates';
import type { FractionalAges } from '../../actuarial/mortality/year-of-age';
import type { RowRange } from '../../actuarial/values/commutation';
import { ArgsType, enumOf, Float, Input, Int, NonNull, Nullable, Type, TypeAndInput } from '../common/decorators';

export const FractionalAgesEnum = enumOf<FractionalAges>('FractionalAges', 'Mortality between whole ages.', {
  UDD: 'A uniform distribution of deaths: l is linear.',
  CONSTANT_FORCE: 'ln l is linear.',
  BALDUCCI: '1/l is linear.',
});

@TypeAndInput('Gompertz', 'μ = b·cˣ')
class Gompertz {
  @NonNull(Float, 'b, above 0.') b!: number;
  @NonNull(Float, 'c, at least 1.') c!: number;
}

@TypeAndInput('Makeham', 'μ = a + b·cˣ')
class Makeham {
  @NonNull(Float, 'a, which may be negative so long as μ is not.') a!: number;
  @NonNull(Float, 'b, at least 0.') b!: number;
  @NonNull(Float, 'c, at least 1.') c!: number;
}

@TypeAndInput('Weibull', 'μ = k·xⁿ')
class Weibull {
  @NonNull(Float, 'k, above 0.') k!: number;
  @NonNull(Float, 'n, from 0 to 50.') n!: number;
}

@TypeAndInput('ConstantForce', 'The same μ at every age.')
class ConstantForce {
  @NonNull(Float, 'μ, above 0.') mu!: number;
}

@TypeAndInput('DeMoivre', 'μ = α/(ω − x): the uniform law at α = 1, and otherwise the beta law.')
class DeMoivre {
  @NonNull(Float, 'ω, the age by which all have died.') omega!: number;
  @NonNull(Float, 'α, above 0.', 1) alpha!: number;
}

@TypeAndInput('Law', 'Exactly one law of mortality.')
export class Law implements LawSpec {
  @Nullable(Gompertz, 'μ = b·cˣ') gompertz?: Gompertz;
  @Nullable(Makeham, 'μ = a + b·cˣ') makeham?: Makeham;
  @Nullable(Weibull, 'μ = k·xⁿ') weibull?: Weibull;
  @Nullable(ConstantForce, 'The same μ at every age.') constantForce?: ConstantForce;
  @Nullable(DeMoivre, 'μ = α/(ω − x)') deMoivre?: DeMoivre;
}

const SELECT = 'Select rates. Ultimate rates follow where a row ends.';
const SELECT_FROM = 'The age at selection of the first row.';
const SELECT_QX = 'q[x]+t: a row for each age at selection, and a column for each year since.';
const RATES = 'Ultimate rates as either `qx` or `lx`, one a year from `firstAge`.';
const RATES_FROM = 'The age of the first ultimate rate.';
const QX = 'qₓ, the probability of death within a year.';
const LX = 'lₓ, the number alive, in place of `qx`.';

@Input('SelectRatesInput', SELECT)
class SelectRatesInput {
  @NonNull(Int, SELECT_FROM) firstAge!: number;
  @NonNull([[Float]], SELECT_QX) qx!: number[][];
}

@Input('RatesInput', RATES)
export class RatesInput implements RatesSpec {
  @NonNull(Int, RATES_FROM, 0) firstAge!: number;
  @Nullable([Float], QX) qx?: number[];
  @Nullable([Float], LX) lx?: number[];
  @Nullable(SelectRatesInput, SELECT) select?: SelectRatesInput;
}

@Type('SelectRates', SELECT)
class SelectRates {
  @NonNull(Int, SELECT_FROM) firstAge!: number;
  @Nullable([[Float]], `${SELECT_QX} Null where the table's file has a blank.`, 'items') qx!: (number | null)[][];
}

@Type('Rates', RATES)
export class Rates implements RatesSpec {
  @NonNull(Int, RATES_FROM) firstAge!: number;
  @Nullable([Float], QX) qx?: number[];
  @Nullable([Float], LX) lx?: number[];
  @Nullable(SelectRates, SELECT) select?: SelectRates;
}

export const SELECTED_AT =
  '[x], the age at selection. Without it, or where the table has no such row, rates are ultimate.';

@ArgsType()
export class RowArgs implements RowRange {
  @Nullable(Int, "The first age listed; by default the table's.") fromAge?: number;
  @Nullable(Int, "The last age listed; by default the table's, or 130 for a law without one.") toAge?: number;
  @Nullable(Int, SELECTED_AT) selectedAt?: number;
  @NonNull(Float, "l at the table's first ultimate age.", 100_000) radix!: number;
}
