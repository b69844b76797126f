import { GrauntError } from '../../actuarial/errors';
import type { Capital } from '../../actuarial/year-end/capital';
import { MOVEMENT_STEPS } from '../../actuarial/year-end/movement';
import type { CsvCell } from '../../files/csv';
import type { BookValuation } from '../book-valuation';
import { BookCapital } from '../capital';
import type { Movement } from '../movement';
import { policyTrace } from '../policy-trace';
import { type Report, reportOf, snakeCase } from './report';
import type { CapitalRequest } from './requests';

/** A row for each step. The drivers of `assumption_changes` follow it, in columns of their own so that no sum has them twice. */
export async function movementReport(movement: Movement): Promise<Report> {
  const [steps, attribution] = await Promise.all([movement.steps(), movement.attribution()]);
  const drivers = attribution.map(({ driver, amount }) => [undefined, undefined, driver.toLowerCase(), amount]);
  const rows = MOVEMENT_STEPS.flatMap((step): CsvCell[][] => [
    [snakeCase(step), steps[step], undefined, undefined],
    ...(step === 'assumptionChanges' ? drivers : []),
  ]);
  return { header: ['step', 'amount', 'driver', 'of_which'], rows };
}

/** Each figure comes after those that it is made from. */
const LINES: readonly (keyof Capital)[] = [
  'mortality',
  'longevity',
  'lapseUp',
  'lapseDown',
  'massLapse',
  'lapse',
  'expenses',
  'catastrophe',
  'diversification',
  'total',
];

export type CapitalFigures = Capital & { readonly riskMargin?: number };

export async function capitalFigures(
  valuation: BookValuation,
  { shocks, cost }: CapitalRequest,
): Promise<CapitalFigures> {
  const capital = new BookCapital(valuation, shocks);
  const [now, riskMargin] = await Promise.all([capital.now(), capital.riskMargin(cost)]);
  return { ...now, riskMargin };
}

export function reportOfCapital(figures: CapitalFigures): Report {
  const items = [...LINES, 'riskMargin' as const].filter((item) => figures[item] !== undefined);
  return { header: ['item', 'amount'], rows: items.map((item) => [snakeCase(item), figures[item]]) };
}

export async function capitalReport(valuation: BookValuation, request: CapitalRequest): Promise<Report> {
  return reportOfCapital(await capitalFigures(valuation, request));
}

/** A row for each year of the capital whose cost is the risk margin. */
export async function projectedCapitalReport(valuation: BookValuation, { shocks }: CapitalRequest): Promise<Report> {
  const years = await new BookCapital(valuation, shocks).projected();
  return reportOf(
    ['year', ...LINES],
    years.map((capital, year) => ({ year, ...capital })),
  );
}

/** A row for each possible payment of one policy. The present values add up to its reserve before any floor. */
export async function paymentReport(
  valuation: BookValuation,
  wanted: { number?: string; row?: number },
): Promise<Report> {
  const trace = await policyTrace(valuation, wanted);
  if (!trace) {
    const which =
      wanted.row === undefined ? `policy with the number ${JSON.stringify(wanted.number)}` : `row ${wanted.row}`;
    throw new GrauntError('NOT_FOUND', `The portfolio has no ${which}.`);
  }
  const { times, lines, amounts, probabilities, discountFactors } = trace.payments;
  const rows = times.map((time, k) => {
    const presentValue = amounts[k] * probabilities[k] * discountFactors[k];
    return [time, snakeCase(lines[k]), amounts[k], probabilities[k], discountFactors[k], presentValue];
  });
  return { header: ['time', 'line', 'amount', 'probability', 'discount_factor', 'present_value'], rows };
}
