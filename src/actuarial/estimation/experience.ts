import type { CheckedBasis } from '../basis/checked-basis';
import { check, MAX_YEARS, OPEN_UNIT } from '../checks';
import { badInput } from '../errors';
import { classKey } from '../levels';
import { normalQuantile, poissonInterval } from '../numerics/distributions';
import { compareLevels } from '../portfolio/factors';
import { Expectation } from './expectation';
import { MAX_EXPERIENCE_ROWS, type StudyRows, tooManyRows } from './study-rows';
import { checkLevel, type Interval } from './survival-curve';

export const WEIGHTS = ['COUNT', 'AMOUNT'] as const;
export type Weight = (typeof WEIGHTS)[number];

export interface ExperienceRequest {
  /** Factors, and `age`, `policyYear` and `calendarYear`. */
  readonly by: readonly string[];
  /** The statuses that are counted; by default deaths. Any other exit only ends observation. */
  readonly exits?: readonly string[];
  readonly weight: Weight;
}

/** By amount, every figure but `exits` is weighted. */
export interface Experience {
  readonly levels: readonly string[];
  readonly actual: number;
  readonly centralExposure: number;
  /** With the rest of the policy year of each counted exit. */
  readonly initialExposure: number;
  readonly rate: number | null;
  readonly expected: number | null;
  readonly ratio: number | null;
  /** n: the number of exits; by amount, the number of equal ones that would say as much. */
  readonly exits: number;
  readonly weight: Weight;
}

const CLOCKS = ['age', 'policyYear', 'calendarYear'] as const;
type Clock = (typeof CLOCKS)[number];

/** The sums of one row of the result. e is the expected exits, or without a basis the initial exposure. */
class Cell {
  exits = 0;
  actual = 0;
  central = 0;
  initial = 0;
  /** Σe, Σe·amount and Σe·amount². */
  e = 0;
  eAmount = 0;
  eAmountSquared = 0;
  /** Where calendar years are not wanted, the cell to which its policies go at their next anniversary. */
  next: Cell | undefined = undefined;

  constructor(
    readonly group: number,
    readonly clocks: Readonly<Record<Clock, number>>,
  ) {}

  expose(central: number, initial: number, e: number, amount: number): void {
    this.central += central * amount;
    this.initial += initial * amount;
    this.e += e;
    this.eAmount += e * amount;
    this.eAmountSquared += e * amount * amount;
  }
}

/** The cells, by a group of factors' levels and by those of the clocks that are wanted. */
class Cells {
  readonly all: Cell[] = [];
  private readonly byGroup: (Map<number, Cell> | undefined)[] = [];
  private readonly strides: Readonly<Record<Clock, number>>;

  constructor(wanted: readonly (Clock | undefined)[]) {
    const stride = (clock: Clock, size: number) => (wanted.includes(clock) ? size : 0);
    // Only a census has the first two, and none of its policies lasts 1024 years.
    this.strides = {
      policyYear: stride('policyYear', 1),
      calendarYear: stride('calendarYear', 2 ** 10),
      age: stride('age', 2 ** 22),
    };
  }

  at(group: number, age: number, policyYear: number, calendarYear: number): Cell {
    const { strides } = this;
    const key = age * strides.age + calendarYear * strides.calendarYear + policyYear * strides.policyYear;
    const cells = (this.byGroup[group] ??= new Map<number, Cell>());
    let cell = cells.get(key);
    if (cell) return cell;
    if (this.all.length === MAX_EXPERIENCE_ROWS) throw tooManyRows();
    cells.set(key, (cell = new Cell(group, { age, policyYear, calendarYear })));
    this.all.push(cell);
    return cell;
  }
}

/** In the order of their levels. Each policy is taken through its policy years, none of which is kept. */
export function experienceOf(
  rows: StudyRows,
  { by, exits, weight }: ExperienceRequest,
  basis?: CheckedBasis,
): Experience[] {
  const clocks = by.map((name) => clockNamed(rows, name));
  const groups = rows.combinations(by.filter((_, k) => !clocks[k]));
  const { flags, isDeath } = rows.counted(exits);
  const amounts = weight === 'AMOUNT' ? rows.amounts : undefined;
  const calendars = clocks.includes('calendarYear') ? rows.calendars : undefined;
  const expectation = basis && new Expectation(rows, basis, isDeath);
  const cells = new Cells(clocks);

  const expectedIn = (age: number, year: number, from: number, to: number, count: number, initial: number) => {
    if (!expectation) return initial;
    return isDeath ? count * expectation.hazard(age, from, to) : initial * expectation.lapseRate(year);
  };

  const observe = (row: number) => {
    const count = rows.count[row];
    const end = rows.to[row];
    const leaving = rows.deaths ? rows.deaths[row] : flags[rows.status[row]] * count;
    if (count === 0 || (leaving === 0 && end === rows.from[row])) return;
    if (end > MAX_YEARS) throw badInput(`experience goes year by year, but an exit is at ${end}. Give times in years.`);
    const amount = amounts ? amounts[row] : 1;
    const calendar = calendars?.levels[calendars.codes[row]];
    const group = groups.codes[row];
    const issueAge = rows.issueAge[row];
    expectation?.moveTo(row);

    // An exit on an anniversary belongs to the year that has ended.
    const lastYear = Math.max(0, Math.ceil(end) - 1) | 0;
    let from = rows.from[row];
    do {
      let year = Math.min(from | 0, lastYear);
      const newYear = calendar ? calendar.newYearIn(year) : Infinity;
      const isAfterNewYear = from >= newYear && end > newYear;
      const calendarYear = calendar ? calendar.issueYear + year + Number(isAfterNewYear) : 0;
      let cell = cells.at(group, issueAge + year, year + 1, calendarYear);
      // Without calendar years, nothing parts a policy year, and each but the last runs to its anniversary.
      while (!calendar && year < lastYear) {
        const exposure = count * (year + 1 - from);
        cell.expose(exposure, exposure, expectedIn(issueAge + year, year, from - year, 1, count, exposure), amount);
        from = ++year;
        cell = cell.next ??= cells.at(group, issueAge + year, year + 1, 0);
      }
      const to = Math.min(end, isAfterNewYear ? year + 1 : Math.min(year + 1, newYear));
      const exitsHere = to === end ? leaving : 0;
      const central = count * (to - from);
      // The deaths of grouped data are taken to fall in the middle of the year.
      const initial = central + exitsHere * (rows.deaths ? 0.5 : year + 1 - to);
      cell.expose(central, initial, expectedIn(issueAge + year, year, from - year, to - year, count, initial), amount);
      cell.exits += exitsHere;
      cell.actual += exitsHere * amount;
      from = to;
    } while (from < end);
  };
  for (let row = 0; row < rows.count.length; row++) observe(row);

  const levelsOf = ({ group, clocks: times }: Cell) => {
    const factorLevels = [...groups.levels[group]];
    return clocks.map((clock) => (clock ? String(times[clock]) : (factorLevels.shift() ?? '')));
  };
  return cells.all
    .map((cell) => ({ levels: levelsOf(cell), weight, ...figuresOf(cell, basis !== undefined, weight) }))
    .sort((a, b) => compareLevels(a.levels, b.levels));
}

function figuresOf(
  { exits, actual, central, initial, e, eAmount, eAmountSquared }: Cell,
  hasBasis: boolean,
  weight: Weight,
) {
  const evenness = weight === 'COUNT' ? 1 : eAmountSquared > 0 ? eAmount ** 2 / (e * eAmountSquared) : 0;
  return {
    actual,
    centralExposure: central,
    initialExposure: initial,
    rate: initial > 0 ? actual / initial : null,
    expected: hasBasis ? eAmount : null,
    ratio: hasBasis && eAmount > 0 ? actual / eAmount : null,
    exits: exits * evenness,
  };
}

/** A factor of the study's own goes before a clock of the same name. */
function clockNamed(rows: StudyRows, name: string): Clock | undefined {
  const clock = rows.hasFactor(name) ? undefined : CLOCKS.find((each) => classKey(each) === classKey(name));
  if (clock === undefined || clock === 'age' || rows.isCensus) return clock;
  throw badInput(`${clock} needs a census, whose policies have dates of issue. This study has only ages.`);
}

/** Exact, taking n as a Poisson count. */
export function experienceInterval({ ratio, expected, exits, weight }: Experience, level: number): Interval | null {
  checkLevel(level);
  if (ratio === null || expected === null || (weight === 'AMOUNT' && exits === 0)) return null;
  const [lower, upper] = poissonInterval(exits, level);
  const perExit = weight === 'COUNT' ? 1 / expected : ratio / exits;
  return { lower: lower * perExit, upper: upper * perExit };
}

/** How near the truth, and how surely, experience must be to count in full. */
export interface CredibilityStandard {
  readonly tolerance: number;
  readonly level: number;
}

export const STANDARD_CREDIBILITY: CredibilityStandard = { tolerance: 0.05, level: 0.9 };

/** By limited fluctuation: Z = min(1, √(n / (z / tolerance)²)). */
export function credibility({ exits }: Experience, { tolerance, level }: CredibilityStandard): number {
  const z = normalQuantile((1 + checkLevel(level)) / 2);
  return Math.min(1, (Math.sqrt(exits) * check('tolerance', tolerance, OPEN_UNIT)) / z);
}
