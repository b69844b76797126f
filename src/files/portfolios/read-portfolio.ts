import { type Day, formatDay, yearsBetween } from '../../actuarial/calendar';
import { AGE, COUNT, MONEY } from '../../actuarial/checks';
import { badInput } from '../../actuarial/errors';
import type { PortfolioProduct } from '../../actuarial/portfolio/policies';
import { DURATION, type NewPortfolio, PolicyWriter } from '../../actuarial/portfolio/policy-writer';
import type { Source } from '../source';
import { sheetsOf } from '../tabular/header';
import { chosen, type TabularOptions } from '../tabular/options';
import { Records } from '../tabular/records';
import { productColumns } from './products';
import { PORTFOLIO_COLUMNS } from './vocabulary';

export interface PortfolioFileOptions extends TabularOptions {
  /** `last` or `nearest` */
  readonly ageBasis?: string;
}

const AGE_BASES = { last: 'age last birthday', nearest: 'age nearest birthday' };

/** `stored` are the products that rows may name. */
export async function readPortfolioFile(
  source: Source,
  stored: readonly PortfolioProduct[],
  options: PortfolioFileOptions = {},
): Promise<NewPortfolio> {
  const ageBasis = chosen('ageBasis', options.ageBasis, AGE_BASES);
  const records = new Records(await sheetsOf(source), PORTFOLIO_COLUMNS, options);
  const find = PORTFOLIO_COLUMNS.find.bind(PORTFOLIO_COLUMNS, records.header.headings);
  const writer = new PolicyWriter();

  const [ages, births, durations, issues] = [
    find('issue_age'),
    find('birth_date'),
    find('duration'),
    find('issue_date'),
  ];
  // Beside a birth date, a column called "age" is as likely the age today.
  const usesBirths = births !== undefined && issues !== undefined && (!ages || ages.doubt !== undefined);
  if (!ages && !usesBirths) throw records.missing(births ? 'issue_date to go with birth_date' : 'issue_age');
  if (!durations && !issues) throw records.missing('duration or issue_date');
  if (ageBasis && !usesBirths) throw badInput('ageBasis applies only where ages come from birth_date and issue_date.');

  const number = records.text(find('number'));
  const products = productColumns(records, stored, writer);
  const issueDay = records.date(issues);
  const duration = records.number(durations, { kind: 'measure', range: DURATION });
  if (!issues) records.required('duration', duration);
  if (!durations || usesBirths) records.required('issue_date', issueDay);
  const ageOrBirth = records.required(
    'issue_age',
    usesBirths ? records.date(births) : records.number(ages, { kind: 'measure', range: AGE }),
  );
  const sumAssured = records.required(
    'sum_assured',
    records.number(find('sum_assured'), { kind: 'amount', range: MONEY }),
  );
  const premiums = find('premium');
  const premium = records.number(premiums, { kind: 'amount', range: MONEY });
  const riskClass = records.text(find('risk_class'));
  const count = records.number(find('count'), { kind: 'amount', range: COUNT });

  records.each(() =>
    writer.add({
      number: number.value,
      product: products.code(),
      issueAge: usesBirths ? ageAt(ageOrBirth.value, issueDay.value ?? NaN, ageBasis) : ageOrBirth.value,
      sumAssured: sumAssured.value,
      premium: premium.value,
      riskClass: riskClass.value,
      duration: duration.value,
      issueDay: issueDay.value,
      count: count.value,
    }),
  );
  const portfolio = writer.finish();
  const both =
    durations && issues ? ['Where a row has a duration, its issue date and the valuation date are not used.'] : [];
  const hasInstalments = portfolio.products.some(({ spec }) => (spec.premiumFrequency ?? 'ANNUAL') !== 'ANNUAL');
  const yearly =
    premiums && hasInstalments && !/ann?ual|year/i.test(premiums.text)
      ? [`The column "${premiums.text}" was read as a year's premiums, and not as one instalment.`]
      : [];
  return {
    ...portfolio,
    warnings: [...records.warnings, ...products.warnings, ...both, ...yearly, ...portfolio.warnings],
  };
}

function ageAt(birth: Day, issue: Day, basis: keyof typeof AGE_BASES = 'last'): number {
  if (birth > issue)
    throw badInput(`the birth date, ${formatDay(birth)}, is after the issue date, ${formatDay(issue)}.`);
  return Math.floor(yearsBetween(birth, issue) + (basis === 'nearest' ? 0.5 : 0));
}
