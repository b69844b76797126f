import { check, finite, MAX_AGE } from '../checks';
import { flowsOf, type Ledger, type Measure, MEASURES, type Role } from '../contracts/ledger';
import { listedYears } from '../contracts/valuation';
import { isContinuous } from '../engine/cash-flows';
import { Engine } from '../engine/engine';
import { buildGrid, stepAt } from '../engine/grid';
import { Timeline } from '../engine/outcomes';
import { DatedFlow, RunOff } from '../engine/payments';
import { Interest } from '../interest/interest';
import { zeros } from '../numerics/arrays';
import { Sum } from '../numerics/sum';
import { INSTANT, wholePart } from '../time';
import type { Cell, GroupRange, ValuationTerms } from './cell';
import { positionOn } from './curve-valuer';
import { checkOneLedger } from './loss';
import { PartYears } from './part-years';
import type { PricedBook } from './priced-book';
import { addYearEnds } from './year-ends';

/** Expected and undiscounted. `policyCount` and `reserve` are at the year's end. */
export type ProjectionYear = { readonly year: number } & Readonly<Record<Figure, number>>;

type Figure = Role | 'policyCount' | 'reserve';
type Columns = Record<Figure, number[]>;
const FIGURES: readonly Figure[] = ['policyCount', 'premiums', 'benefits', 'expenses', 'reserve'];

/** The run-off from the valuation date, by default until the last policy has left the book. */
export function projection(priced: PricedBook, terms: ValuationTerms, years?: number): ProjectionYear[] {
  checkOneLedger(terms, 'projection');
  const length =
    years === undefined ? yearsToRunOff(priced, terms) : check('years', years, { min: 0, max: MAX_AGE, whole: true });
  const sums = Array.from({ length }, () => FIGURES.map(() => new Sum()));
  const partYears = new PartYears(priced.book);
  priced.eachCell(terms, (cell) => {
    const column = () => zeros(length);
    const columns = {
      policyCount: column(),
      premiums: column(),
      benefits: column(),
      expenses: column(),
      reserve: column(),
    };
    const [ledger] = cell.ledgers;
    const continuous = ledger.entries.some(({ flow }) => isContinuous(flow));
    for (const range of continuous ? cell.runs(cell, (duration) => duration) : cell.generations()) {
      addPayments(columns, cell, ledger, range, continuous);
    }
    addYearEnds(columns, cell, ledger, partYears);
    sums.forEach((row, year) => FIGURES.forEach((figure, k) => row[k].add(columns[figure][year])));
  });
  return sums.map((row, k) => {
    const [policyCount, premiums, benefits, expenses, reserve] = row.map(({ value }) =>
      finite('The projection', value),
    );
    return { year: k + 1, policyCount, premiums, benefits, expenses, reserve };
  });
}

function yearsToRunOff(priced: PricedBook, terms: ValuationTerms): number {
  let years = 0;
  priced.eachCell(terms, (cell) => {
    const { deferral = 0, guarantee = 0 } = cell.contract.insured.product.spec;
    const ofLife = listedYears(cell.setting(cell.ledgers[0], 0).life, cell.coverEnd);
    const left = Math.max(ofLife, guarantee && deferral + guarantee) - cell.duration(cell.first);
    years = Math.max(years, 1, Math.ceil(left - INSTANT));
  });
  return years;
}

/**
 * A year holds payments in advance from its start, and those in arrears up to its end. Policies within one step of
 * the grid have each date in the same year, so they run off together. A continuous flow needs a grid for each duration.
 */
function addPayments(columns: Columns, cell: Cell, ledger: Ledger, range: GroupRange, continuous: boolean): void {
  const years = columns.reserve.length;
  const now = cell.duration(range.first);
  const setting = cell.setting(ledger, now);
  const { life } = setting;
  const to = Math.min(cell.coverEnd, Math.ceil(cell.duration(range.end - 1) + years) + 1);
  const extra = continuous
    ? { lattices: [{ origin: now, m: 1 }], times: [life.lifespan] }
    : { lattices: [], times: [] };
  const times = buildGrid(flowsOf(ledger.entries), continuous ? now : wholePart(now), to, extra);
  const engine = new Engine(setting, new Timeline(times, Interest.ZERO));
  const flows = DatedFlow.on(times, ledger.entries);

  for (const run of cell.runs(range, (duration) => positionOn(times, duration))) {
    const start = cell.duration(run.first);
    const step = stepAt(times, start);
    const runOffs = runOffsOf(cell, run, engine, step);
    ledger.entries.forEach(({ role, per }, e) => {
      const payments = { inAdvance: zeros(times.length - step), inArrears: zeros(times.length - step) };
      flows[e].addTo(payments, runOffs[per]);
      for (let j = 0; j < payments.inAdvance.length; j++) {
        const elapsed = Math.max(0, times[step + j] - start);
        const [starting, ending] = [wholePart(elapsed), Math.max(0, Math.ceil(elapsed - INSTANT) - 1)];
        if (starting < years) columns[role][starting] += payments.inAdvance[j];
        if (ending < years) columns[role][ending] += payments.inArrears[j];
      }
    });
  }
}

function runOffsOf(cell: Cell, { first, end }: GroupRange, engine: Engine, step: number): Record<Measure, RunOff> {
  const { times } = engine.timeline;
  const entrants = MEASURES.map(() => ({ step, atStart: 0, dying: 0, surviving: 0 }));
  for (let group = first; group < end; group++) {
    const duration = cell.duration(group);
    const q = step < engine.steps ? engine.setting.life.mortality(duration, times[step + 1]) : 0;
    MEASURES.forEach((per, k) => {
      const weight = cell.book.groups[per][group];
      if (duration - times[step] <= INSTANT) entrants[k].atStart += weight;
      entrants[k].dying += weight * q;
      entrants[k].surviving += weight * (1 - q);
    });
  }
  const [sum, policy, premium] = entrants.map((each) => new RunOff(engine, each));
  return { sum, policy, premium };
}
