import { Policies, type PolicyRecord, productKey } from '../../actuarial/portfolio/policies';
import type { CsvCell } from '../../files/csv';
import type { BookValuation } from '../book-valuation';
import type { Report } from './report';

type Column = readonly [heading: string, cell: (policy: PolicyRecord) => CsvCell];

const GIVEN: readonly Column[] = [
  ['number', ({ number }) => number],
  ['product', ({ product }) => productKey(product)],
  ['term', ({ product }) => product.spec.term],
  ['issue_age', ({ issueAge }) => issueAge],
  ['issue_date', ({ issueDate }) => issueDate],
  ['risk_class', ({ riskClass }) => riskClass],
  ['sum_assured', ({ sumAssured }) => sumAssured],
  ['premium', ({ premium }) => premium],
  ['count', ({ count }) => count],
];

const VALUES = ['in_force', 'duration', 'benefits_apv', 'expenses_apv', 'premiums_apv', 'reserve'];

/** These come last, and only where the portfolio has them. */
function furtherColumns({ chunks, data: { products, factorNames = [] } }: Policies): Column[] {
  const has = (name: 'issueAgeMonths' | 'mortalityMultiple' | 'secondAge') => chunks.some((chunk) => chunk[name]);
  const ofProduct = (heading: string, name: 'benefitGrowth' | 'survivorShare' | 'surrenderSchedule'): Column[] =>
    products.some(({ spec }) => spec[name] !== undefined)
      ? [[heading, ({ product: { spec } }) => (typeof spec[name] === 'object' ? spec[name].join(' ') : spec[name])]]
      : [];
  const when = (isThere: boolean, ...columns: Column[]) => (isThere ? columns : []);
  return [
    ...when(has('issueAgeMonths'), ['issue_age_months', ({ issueAgeMonths }) => issueAgeMonths]),
    ...when(has('mortalityMultiple'), ['mortality_multiple', ({ mortalityMultiple }) => mortalityMultiple]),
    ...ofProduct('escalation', 'benefitGrowth'),
    ...ofProduct('surrender_schedule', 'surrenderSchedule'),
    ...when(
      has('secondAge'),
      ['second_age', ({ secondLife }) => secondLife?.issueAge],
      ['second_age_months', ({ secondLife }) => secondLife?.issueAgeMonths],
      ['second_class', ({ secondLife }) => secondLife?.riskClass],
    ),
    ...ofProduct('survivor_share', 'survivorShare'),
    ...factorNames.map((name, k): Column => [name, ({ factors }) => factors?.[k].level]),
  ];
}

/** A row for each of the portfolio's, with values for all of its `count`; of a part, for those that are in force. */
export async function policyReport(valuation: BookValuation): Promise<Report> {
  const { portfolio, values } = await valuation.policyValues();
  const policies = new Policies(portfolio);
  const further = furtherColumns(policies);
  const figures = [values.duration, values.benefits, values.expenses, values.premiums, values.reserve];
  function* rows() {
    for (let row = 0; row < portfolio.rowCount; row++) {
      const inForce = !Number.isNaN(values.duration[row]);
      if (!inForce && valuation.request.only.length) continue;
      const policy = policies.at(row);
      const cellsOf = (columns: readonly Column[]) => columns.map(([, cell]) => cell(policy));
      const valued = [inForce ? 'yes' : 'no', ...figures.map((column) => (inForce ? column[row] : undefined))];
      yield [...cellsOf(GIVEN), ...valued, ...cellsOf(further)];
    }
  }
  const headingsOf = (columns: readonly Column[]) => columns.map(([heading]) => heading);
  return { header: [...headingsOf(GIVEN), ...VALUES, ...headingsOf(further)], rows: rows() };
}
