import { Interest } from '../../actuarial/interest/interest';
import { Lifetime } from '../../actuarial/lives/lifetime';
import { Mortality } from '../../actuarial/mortality/mortality';
import type { FractionalAges } from '../../actuarial/mortality/year-of-age';
import { Commutation } from '../../actuarial/values/commutation';
import type { Scope } from '../../services/scope';
import type { StoredTable } from '../../services/table-library';
import { tableWarnings } from '../../services/tables';
import {
  Args,
  Computed,
  ComputedOrNull,
  Ctx,
  Float,
  given,
  Int,
  OptionalParam,
  Param,
  Root,
  Type,
} from '../common/decorators';
import { FILE, SourceFileType } from '../common/origin';
import { StoredType, WARNINGS } from '../common/stored';
import { LifetimeType } from '../lives/survival';
import { FractionalAgesEnum, Law, Rates, RowArgs, SELECTED_AT } from './inputs';
import { CommutationRowType, LifeTableRowType } from './rows';

@Type('Table', 'A survival model: tabulated rates or a law. It never changes once stored.')
export class TableType extends StoredType {
  @ComputedOrNull(String, 'Where its rates come from.')
  source(@Root() { body }: StoredTable) {
    return body.source;
  }

  @ComputedOrNull(Law, 'Its ultimate law; null for tabulated rates.')
  law(@Root() { body }: StoredTable) {
    return body.spec.law;
  }

  @ComputedOrNull(Rates, 'Its rates as they were given, before the table was closed; null for a law.')
  rates(@Root() { body }: StoredTable) {
    return body.spec.rates;
  }

  @Computed(Int, 'The first ultimate age.')
  firstAge(@Root() { table }: StoredTable) {
    return table.ages.first;
  }

  @ComputedOrNull(Int, 'The last whole age at which anyone is alive; null for a law without one.')
  lastAge(@Root() { table }: StoredTable) {
    return table.ages.last < Infinity ? table.ages.last : null;
  }

  @Computed(Int, 'The years for which selection lasts; 0 for an ultimate table.')
  selectPeriod(@Root() { table }: StoredTable) {
    return table.selectPeriod;
  }

  @Computed([String], WARNINGS)
  warnings(@Root() stored: StoredTable) {
    return tableWarnings(stored);
  }

  @ComputedOrNull(SourceFileType, FILE)
  file(@Root() { body }: StoredTable) {
    return body.origin;
  }

  @Computed([LifeTableRowType], 'The life table: l, d, q, p and e by age.')
  rows(@Root() { table }: StoredTable, @Args(() => RowArgs) range: RowArgs) {
    return Commutation.lifeTable(Mortality.of(table), given(range));
  }

  @Computed([CommutationRowType], 'The commutation columns: D, N, S, C, M and R by age.')
  async commutation(
    @Root() { table }: StoredTable,
    @Ctx() { loaders }: Scope,
    @Param('interestRate', Float, 'i, annual effective: 0.05 is 5%.') interestRate: number,
    @Args(() => RowArgs) range: RowArgs,
  ) {
    const key = { mortality: Mortality.of(table), interest: Interest.of(interestRate) };
    return (await loaders.commutation.load(key)).rows(given(range));
  }

  @Computed(LifetimeType, '(x), a life on this table.')
  life(
    @Root() { table }: StoredTable,
    @Param('age', Float, 'x, which need not be whole.') age: number,
    @OptionalParam('selectedAt', Int, SELECTED_AT) selectedAt?: number,
    @OptionalParam('fractionalAges', FractionalAgesEnum, 'By default UDD for rates, and the law itself for a law.')
    fractionalAges?: FractionalAges,
  ) {
    return new Lifetime(Mortality.of(table, { fractionalAges }).life(age, selectedAt));
  }
}
