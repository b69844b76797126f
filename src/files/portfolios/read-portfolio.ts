import { formatDay } from '../../actuarial/calendar';
import { COUNT } from '../../actuarial/checks';
import { MORTALITY_MULTIPLE } from '../../actuarial/contracts/insured';
import { badInput } from '../../actuarial/errors';
import { Sum } from '../../actuarial/numerics/sum';
import type { PortfolioProduct } from '../../actuarial/portfolio/policies';
import { type NewPortfolio, type PolicyRow, PolicyWriter } from '../../actuarial/portfolio/policy-writer';
import { type Layout, remedy } from '../layout';
import type { Source } from '../source';
import { chosen } from '../tabular/options';
import { Records } from '../tabular/records';
import { AmountColumns } from './amounts';
import { findField } from './fields';
import { AGE_BASES, LifeColumns } from './lives';
import { ProductColumns } from './products';
import { TimingColumns } from './timing';
import { UnusedColumns } from './unused-columns';
import { PORTFOLIO_COLUMNS, type PortfolioField } from './vocabulary';

/** Where every count is at least this and no column gives a policy's number, the counts may be those numbers. */
const LIKE_A_NUMBER = 1000;

/** `stored` are the products that rows may name. */
export function readPortfolioFile(
  source: Source,
  stored: readonly PortfolioProduct[],
  layout: Layout = {},
): NewPortfolio {
  const records = new Records(source, PORTFOLIO_COLUMNS, layout);
  const { log, columns } = records;
  const find = (field: PortfolioField) => findField(records, field);
  const kept = (layout.factor ?? []).map((name) => columns.named('factor', name));
  const writer = new PolicyWriter(kept.map(({ text }) => text));

  const number = records.text(find('number'));
  const timing = new TimingColumns(records);
  const products = new ProductColumns(records, stored, writer, timing.issueDay.isRead);
  const { first, second } = livesIn(records, timing);
  const ageOrBirth = records.required('issue_age', first.ageOrBirth, 'birth_date');
  timing.require(first.usesBirths);
  const amounts = new AmountColumns(records);
  if (amounts.needsDuration && timing.asAt === undefined && timing.issueDay.isRead) {
    throw badInput('The unit current needs the date to which amounts have escalated: set asAt=YYYY-MM-DD');
  }
  const multiple = records.rate(find('mortality_multiple'), MORTALITY_MULTIPLE);
  const counts = find('count');
  const count = records.number(counts, { kind: 'amount', range: COUNT });
  const factors = kept.map((heading) => records.text(heading));
  const unused = new UnusedColumns(records);

  const totals = { policies: new Sum(), sumAssured: new Sum(), premium: new Sum() };
  let leastCount = Infinity;
  let policy: PolicyRow | undefined;
  showDerived(records, () => policy);
  try {
    records.each((_, cells) => {
      const { code, spec } = products.product(timing.issueDay.value);
      const inPayment = first.usesBirths && timing.issueDay.value === undefined && timing.duration.value === undefined;
      const issueDay = inPayment ? timing.lastBirthday(ageOrBirth.value, spec) : timing.issueDay.value;
      const dayOfAges = issueDay ?? timing.impliedIssue();
      const { issueAge, issueAgeMonths, riskClass } = first.at(ageOrBirth.value, dayOfAges);
      const secondAge = second.ageOrBirth.value;
      if (secondAge === undefined && second.hasClass) {
        log.warn(
          'Some rows give a second life a class but no age, and were valued on one life. Give the age with map=second_age:HEADING',
        );
      }
      policy = {
        number: number.value,
        product: code,
        issueAge,
        issueAgeMonths,
        riskClass,
        inPayment,
        mortalityMultiple: multiple.value,
        secondLife: secondAge === undefined ? undefined : second.at(secondAge, dayOfAges),
        sumAssured: amounts.sumAssured(spec, amounts.needsDuration ? timing.durationAsAt() : 0),
        premium: amounts.premium(spec),
        duration: timing.duration.value,
        issueDay,
        count: count.value,
        levels: factors.length ? factors.map(({ value }) => value ?? '') : undefined,
      };
      writer.add(policy);
      const policies = count.value ?? 1;
      totals.policies.add(policies);
      totals.sumAssured.add(policies * policy.sumAssured);
      totals.premium.add(policies * (policy.premium ?? 0));
      leastCount = Math.min(leastCount, policies);
      timing.see();
      if (!unused.isEmpty) unused.see(cells, { spec, issueDay });
    });
  } finally {
    // A preview shows these even for a file with faults.
    log.totals.policies = totals.policies.value;
    log.totals.sumAssured = totals.sumAssured.value;
    log.totals.premium = totals.premium.value;
    log.warn(...unused.warnings, ...timing.warnings);
  }

  const portfolio = writer.finish();
  log.warn(...amounts.warnings(portfolio.products.map(({ spec }) => spec)));
  if (counts && !counts.isStated && !number.isRead && leastCount >= LIKE_A_NUMBER) {
    log.warn(
      `The column "${counts.text}" was read as count, so each row stands for ${leastCount.toLocaleString('en')} policies or more. ` +
        `If it holds their numbers, set ${remedy('map', 'number', columns.nameOf(counts))}`,
    );
  }
  return { ...portfolio, warnings: [...log.warnings, ...portfolio.warnings] };
}

function livesIn(records: Records, { issueDay, asAt }: TimingColumns) {
  const find = (field: PortfolioField) => findField(records, field);
  const ageBasis = chosen('ageBasis', records.stated.layout.ageBasis, AGE_BASES);
  const isDated = issueDay.isRead || asAt !== undefined;
  const age = find('issue_age');
  const born = find('birth_date');
  // Beside a birth date, a column called "age" is as likely the age today.
  const prefersBirth = !age || (isDated && (age.doubt !== undefined || (born?.isStated === true && !age.isStated)));
  const birth = prefersBirth ? born : undefined;
  const secondBirth = isDated ? find('second_birth_date') : undefined;
  if (ageBasis && ageBasis !== 'exact' && !birth && !secondBirth) {
    throw badInput('ageBasis applies only where ages come from birth_date and issue_date.');
  }
  const first = { age, birth, months: find('issue_age_months'), riskClass: find('risk_class') };
  const second = {
    age: find('second_age'),
    birth: secondBirth,
    months: find('second_age_months'),
    riskClass: find('second_class'),
  };
  return { first: new LifeColumns(records, first, ageBasis), second: new LifeColumns(records, second, ageBasis) };
}

/** A preview shows what is stored, after units and birth dates. */
function showDerived(records: Records, policy: () => PolicyRow | undefined): void {
  records.show('issue_age', () => policy()?.issueAge);
  records.show('sum_assured', () => policy()?.sumAssured);
  if (records.reads('premium')) records.show('premium', () => policy()?.premium);
  if (!records.reads('birth_date')) return;
  records.show('issue_date', () => {
    const day = policy()?.issueDay;
    return day === undefined ? undefined : formatDay(day);
  });
}
