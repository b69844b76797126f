import { COUNT, MONEY } from '../../actuarial/checks';
import { MORTALITY_MULTIPLE } from '../../actuarial/contracts/insured';
import { badInput } from '../../actuarial/errors';
import type { PortfolioProduct } from '../../actuarial/portfolio/policies';
import { DURATION, type NewPortfolio, PolicyWriter } from '../../actuarial/portfolio/policy-writer';
import type { Layout } from '../layout';
import { excerpt, needsChoice } from '../messages';
import type { Source } from '../source';
import type { Heading } from '../tabular/heading';
import { chosen } from '../tabular/options';
import { Records } from '../tabular/records';
import { nameKey } from '../tabular/sheet';
import { AGE_BASES, LifeColumns } from './lives';
import { productColumns } from './products';
import { PORTFOLIO_COLUMNS } from './vocabulary';

/** `stored` are the products that rows may name. */
export function readPortfolioFile(
  source: Source,
  stored: readonly PortfolioProduct[],
  options: Layout = {},
): NewPortfolio {
  const ageBasis = chosen('ageBasis', options.ageBasis, AGE_BASES);
  const records = new Records(source, PORTFOLIO_COLUMNS, options);
  const find = PORTFOLIO_COLUMNS.find.bind(PORTFOLIO_COLUMNS, records.header.headings);
  const kept = (options.factor ?? []).map((name) => headingNamed(records, name));
  const writer = new PolicyWriter(kept.map(({ text }) => text));

  const [ages, births, durations, issues] = [
    find('issue_age'),
    find('birth_date'),
    find('duration'),
    find('issue_date'),
  ];
  // Beside a birth date, a column called "age" is as likely the age today.
  const usesBirths = births !== undefined && issues !== undefined && (!ages || ages.doubt !== undefined);
  if (!ages && !usesBirths) records.columns.lack('issue_age');
  if (!durations && !issues) records.columns.lack('duration', 'issue_date');
  const secondBirths = issues && find('second_birth_date');
  if (ageBasis && ageBasis !== 'exact' && !usesBirths && !secondBirths)
    throw badInput('ageBasis applies only where ages come from birth_date and issue_date.');

  const number = records.text(find('number'));
  const issueDay = records.date(issues);
  const products = productColumns(records, stored, writer, issueDay);
  const duration = records.number(durations, { kind: 'measure', range: DURATION });
  if (!issues) records.required('duration', duration);
  if (!durations || usesBirths) records.required('issue_date', issueDay);
  const first = new LifeColumns(
    records,
    {
      age: ages,
      months: find('issue_age_months'),
      birth: usesBirths ? births : undefined,
      riskClass: find('risk_class'),
    },
    ageBasis,
  );
  const ageOrBirth = records.required('issue_age', first.ageOrBirth);
  const second = new LifeColumns(
    records,
    {
      age: find('second_age'),
      months: find('second_age_months'),
      birth: secondBirths,
      riskClass: find('second_class'),
    },
    ageBasis,
  );
  const multiple = records.rate(find('mortality_multiple'), MORTALITY_MULTIPLE);
  const sumAssured = records.required(
    'sum_assured',
    records.number(find('sum_assured'), { kind: 'amount', range: MONEY }),
  );
  const premiums = find('premium');
  const premium = records.number(premiums, { kind: 'amount', range: MONEY });
  const count = records.number(find('count'), { kind: 'amount', range: COUNT });

  const factors = kept.map((heading) => records.text(heading));

  records.each(() => {
    const { issueAge, issueAgeMonths, riskClass } = first.at(ageOrBirth.value, issueDay.value);
    const secondAge = second.ageOrBirth.value;
    if (secondAge === undefined && second.hasClass) throw badInput('the second life has a class, but no second_age.');
    writer.add({
      number: number.value,
      product: products.code(),
      issueAge,
      issueAgeMonths,
      riskClass,
      mortalityMultiple: multiple.value,
      secondLife: secondAge === undefined ? undefined : second.at(secondAge, issueDay.value),
      sumAssured: sumAssured.value,
      premium: premium.value,
      duration: duration.value,
      issueDay: issueDay.value,
      count: count.value,
      levels: factors.map(({ value }) => value ?? ''),
    });
  });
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
    warnings: [...records.log.warnings, ...products.warnings, ...both, ...yearly, ...portfolio.warnings],
  };
}

function headingNamed({ header: { headings } }: Records, name: string): Heading {
  const heading = headings.find(({ text }) => nameKey(text) === nameKey(name));
  if (heading) return heading;
  throw needsChoice(
    `There is no column "${excerpt(name)}".`,
    'factor',
    headings.map(({ text }) => ({ value: text, label: text })),
  );
}
