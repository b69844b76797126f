import { readFile } from 'node:fs/promises';
import { MOVEMENT_STEPS } from '../../src/actuarial/year-end/movement';
import { VALUATION_DATE, writeRows } from '../files';
import { checkColumns, freshLevels, median, percentile, printRow } from '../measure';
import { CURVE, TERMS, yieldCurve } from './assumptions';
import { bookFile, REAL, type Workspace } from './books';
import { RESERVE, StoredBook } from './stored';

const CLOSING_YEAR = Number(VALUATION_DATE.slice(0, 4)) + 1;
/** With a higher mortality level, it differs from the opening basis by three drivers. */
const REVISED = { ...CURVE, yieldCurve: yieldCurve(TERMS, 0.039), lapseRates: [0.12, 0.08, 0.05, 0.04, 0.035] };
const MORTALITY_RISE = 1.03;
const REPETITIONS = 3;

type Movement = Record<(typeof MOVEMENT_STEPS)[number], number> & { attribution: { driver: string }[] };

/** The real book a year on. One policy in twenty has left, as has each whose term is over, and new ones take their places. */
async function closingFile(workspace: Workspace, timing: 'issue_date' | 'duration'): Promise<string> {
  const opening = await bookFile(workspace, REAL, timing);
  const [header, ...rows] = (await readFile(opening, 'utf8')).trimEnd().split('\n');
  const termColumn = header.split(',').indexOf('term');
  const isDated = timing === 'issue_date';
  const path = opening.replace(/\.csv$/, '-closing.csv');
  await writeRows(path, header, rows.length, (index) => {
    const cells = rows[index].split(',');
    const [number, when, ...details] = cells;
    const years = isDated ? CLOSING_YEAR - Number(when.slice(0, 4)) : (Math.round(12 * Number(when)) + 12) / 12;
    const hasLeft = index % 20 === 0 || years >= Number(cells[termColumn] || Infinity);
    if (!hasLeft) return [number, isDated ? when : years, ...details].join();
    const month = 1 + (index % 12);
    const issued = isDated ? `${CLOSING_YEAR}-${String(month).padStart(2, '0')}-15` : (12 - month) / 12;
    return [`N${index}`, issued, ...details].join();
  });
  return path;
}

/** Every step and the attribution, with the time in ms. Saving the two scenarios is not timed. */
async function movementOf(stored: StoredBook, level: number, openingBook: string, closingBook: string) {
  const save = async (scenario: object) => {
    const query =
      'mutation ($name: String!, $scenario: ScenarioInput!) { saveScenario(name: $name, scenario: $scenario) { id } }';
    const name = `At ${performance.now()}`;
    return (await stored.server.query<{ saveScenario: { id: string } }>(query, { name, scenario })).saveScenario;
  };
  // Taken by default, the pricing basis would change too, and be a fourth driver.
  const pricingBasis = stored.scenario(CURVE, 1).basis;
  const opening = await save({ ...stored.scenario(CURVE, level, openingBook), pricingBasis });
  const closing = await save({
    ...stored.scenario(REVISED, MORTALITY_RISE * level, closingBook),
    pricingBasis,
    valuationDate: `${CLOSING_YEAR}${VALUATION_DATE.slice(4)}`,
  });
  const query = `query ($opening: ScenarioRefInput!, $closing: ScenarioRefInput!) {
    movement(opening: $opening, closing: $closing) { ${MOVEMENT_STEPS.join(' ')} attribution { driver amount } } }`;
  const start = performance.now();
  const { movement } = await stored.server.query<{ movement: Movement }>(query, { opening, closing });
  const time = performance.now() - start;
  const drivers = movement.attribution
    .map(({ driver }) => driver)
    .sort()
    .join();
  if (drivers !== 'INTEREST,LAPSES,MORTALITY') throw new Error(`The movement's drivers are ${drivers}.`);
  return { movement, time };
}

/** Holds the copies' two reserves and expected year to the loop's. Returns the loop's median time. */
async function check(stored: StoredBook, workspace: Workspace): Promise<number | undefined> {
  const levels = freshLevels(REPETITIONS);
  const at = (basis: object, mortalityLevel: number) => ({ ...basis, stress: { mortalityLevel } });
  const path = await closingFile(workspace, 'duration');
  const opening = await stored.loop(
    levels.map((level) => at(CURVE, level)),
    { name: 'expected_year' },
  );
  const closing = await stored.loop([at(REVISED, MORTALITY_RISE * levels[0])], RESERVE, path);
  const { id } = await stored.server.upload('portfolios', path);
  const { movement } = await movementOf(stored, levels[0], await stored.copyId(), id);
  const ours = Object.fromEntries(MOVEMENT_STEPS.map((step) => [step, [movement[step]]]));
  checkColumns('The movement', ours, opening && closing && { ...opening.columns, closing: closing.totals });
  return opening && median(opening);
}

export function yearsMovement(workspace: Workspace): Promise<void> {
  return StoredBook.use(workspace, REAL, async (stored) => {
    const { id } = await stored.server.upload('portfolios', await closingFile(workspace, 'issue_date'));
    await stored.server.restart();
    const times = [];
    for (const level of freshLevels(1 + REPETITIONS)) times.push((await movementOf(stored, level, stored.id, id)).time);
    const [first, ...later] = times;
    const memory = stored.server.peakMegabytes;
    const loop = await check(stored, workspace);
    printRow("a year's movement with three drivers (loop)", percentile(later, 0.5), 'ms', loop, { atMost: 6 });
    printRow('  the first after a start (loop)', first, 'ms', loop);
    printRow('  peak memory since the start', memory, 'MB');
  });
}
