import { badInput, GrauntError } from '../errors';
import { classKey, factorIndex, type Filter } from '../levels';
import { PolicyCalendar } from './census';
import { countsOf, exitsOf, joined, namesOf, type StudyData } from './study';

/** A study's factor is its policies' risk class if it has one of these names, the first that it has. */
const CLASS_NAMES = [
  'riskclass',
  'underwritingclass',
  'ratingclass',
  'class',
  'clase',
  'sex',
  'gender',
  'sexo',
  'género',
];
const MAX_COMBINATIONS = 50_000;

/** Each row's code, and the level that each code stands for. */
export interface Coded<Level> {
  readonly codes: ArrayLike<number>;
  readonly levels: readonly Level[];
}

/** Any study's rows as policies. Those of one that is no census were issued at age 0, so their durations are ages. */
export class StudyRows {
  readonly isCensus: boolean;
  readonly count: Float64Array;
  readonly issueAge: Uint8Array;
  readonly from: Float64Array;
  readonly to: Float64Array;
  /** 1 + the place of each row's exit among the study's, or 0. */
  readonly status: Uint8Array;
  /** Of grouped data, whose `count` is its exposure. */
  readonly deaths: Float64Array | undefined;
  private known: Coded<PolicyCalendar> | undefined;

  constructor(
    readonly study: StudyData,
    filters: readonly Filter[],
  ) {
    const { rowCount, kind } = study;
    this.isCensus = kind === 'CENSUS';
    this.count = countsOf(study, filters);
    this.issueAge = joined(study, 'issueAge', new Uint8Array(rowCount));
    this.from = joined(study, this.isCensus ? 'from' : 'entry', new Float64Array(rowCount));
    this.to = joined(study, this.isCensus ? 'to' : 'exit', new Float64Array(rowCount));
    this.status = joined(study, this.isCensus ? 'status' : 'died', new Uint8Array(rowCount));
    this.deaths = kind === 'GROUPED' ? joined(study, 'deaths', new Float64Array(rowCount)) : undefined;
  }

  get amounts(): Float64Array {
    if (!this.study.hasAmounts)
      throw badInput('weight AMOUNT needs a census with an amount for each policy: import it with map=amount:HEADING');
    return joined(this.study, 'amount', new Float64Array(this.study.rowCount));
  }

  /** Of a census. */
  get calendars(): Coded<PolicyCalendar> {
    if (this.known) return this.known;
    const days = joined(this.study, 'issueDay', new Int32Array(this.study.rowCount));
    const byDay = new Map<number, number>();
    const levels: PolicyCalendar[] = [];
    for (let row = 0; row < days.length; row++) {
      let code = byDay.get(days[row]);
      if (code === undefined) byDay.set(days[row], (code = levels.push(new PolicyCalendar(days[row])) - 1));
      days[row] = code;
    }
    return (this.known = { codes: days, levels });
  }

  /** The name of the factor that holds risk classes, if one does. */
  get classFactor(): string | undefined {
    const names = namesOf(this.study);
    return CLASS_NAMES.map((key) => names.find((name) => classKey(name).replace(/[_-]/g, '') === key)).find(Boolean);
  }

  /** By status, 1 for those that are counted: these exits, or else deaths. */
  counted(names: readonly string[] | undefined): { flags: Uint8Array; isDeath: boolean } {
    const exits = exitsOf(this.study);
    const deaths = exits.filter(({ isDeath }) => isDeath);
    const chosen =
      names?.flatMap((name) => {
        const exit = exits.find((each) => classKey(each.name) === classKey(name));
        if (exit ?? classKey(name) === 'death') return exit ?? deaths;
        throw badInput(
          `The study has no exit "${name}": it has ${exits.map((each) => `"${each.name}"`).join(', ') || 'none'}.`,
        );
      }) ?? deaths;
    const flags = Uint8Array.from([0, ...exits.map((exit) => Number(chosen.includes(exit)))]);
    return { flags, isDeath: chosen.every(({ isDeath }) => isDeath) };
  }

  /** The combinations of these factors' levels that the rows have. */
  combinations(names: readonly string[]): Coded<readonly string[]> {
    const codes = new Uint32Array(this.count.length);
    let combinations: (readonly string[])[] = [[]];
    for (const name of names) {
      const factor = this.factor(name);
      const finer: (readonly string[])[] = [];
      const known: (number | undefined)[] = [];
      for (let row = 0; row < codes.length; row++) {
        if (this.count[row] === 0) continue;
        const key = codes[row] * factor.levels.length + factor.codes[row];
        let code = known[key];
        if (code === undefined) {
          if (finer.length === MAX_COMBINATIONS) throw tooManyRows();
          code = known[key] = finer.push([...combinations[codes[row]], factor.levels[factor.codes[row]]]) - 1;
        }
        codes[row] = code;
      }
      combinations = finer;
    }
    return { codes, levels: combinations };
  }

  hasFactor(name: string): boolean {
    return namesOf(this.study).some((each) => classKey(each) === classKey(name));
  }

  /** One of its own, or `riskClass` or a census's `issueYear`, as a portfolio has. */
  private factor(name: string): Coded<string> {
    const { study } = this;
    const builtIn = this.hasFactor(name) ? undefined : classKey(name);
    if (builtIn === 'issueyear' && this.isCensus) {
      const { codes, levels } = this.calendars;
      const years = [...new Set(levels.map(({ issueYear }) => issueYear))];
      const places = levels.map(({ issueYear }) => years.indexOf(issueYear));
      return { codes: Uint16Array.from(codes, (code) => places[code]), levels: years.map(String) };
    }
    const index = factorIndex('the study', namesOf(study), builtIn === 'riskclass' ? (this.classFactor ?? name) : name);
    return {
      codes: joined(study, `factor${index}`, new Uint16Array(study.rowCount)),
      levels: study.factors[index].levels,
    };
  }
}

export const MAX_EXPERIENCE_ROWS = MAX_COMBINATIONS;

export function tooManyRows(): GrauntError {
  return new GrauntError(
    'LIMIT_EXCEEDED',
    `by gives more than the limit of ${MAX_EXPERIENCE_ROWS} rows. Name fewer factors, or choose some with where.`,
  );
}
