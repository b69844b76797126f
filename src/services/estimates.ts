import { badInput } from '../actuarial/errors';
import type { AssumptionsRequest, StudyAssumptions } from '../actuarial/estimation/assumptions';
import { CumulativeIncidence } from '../actuarial/estimation/cumulative-incidence';
import type { Experience, ExperienceRequest } from '../actuarial/estimation/experience';
import type { GraduationSpec } from '../actuarial/estimation/graduation';
import type { FittedLaw } from '../actuarial/estimation/law-search';
import type { LogRankRequest } from '../actuarial/estimation/log-rank';
import type { AgeSpan } from '../actuarial/estimation/observed';
import type { Estimator } from '../actuarial/estimation/product-limit';
import {
  checkNotGrouped,
  exitsOf,
  resolveFilter,
  type StudyData,
  type StudyLegend,
} from '../actuarial/estimation/study';
import { SurvivalCurve } from '../actuarial/estimation/survival-curve';
import type { TimeScale } from '../actuarial/estimation/time-scale';
import { classKey, type Filter } from '../actuarial/levels';
import type { ChunkedBody, ChunkedDraft } from '../store/chunked-draft';
import type { Stored } from '../store/repository';
import type { Sample, STUDY_TASKS, TableExpectation } from '../workers/study-tasks';
import type { TaskArguments } from '../workers/tasks';
import { basisDefinition, type BasisPatch, defineBasis, referenceSpecs } from './bases';
import { withChunks } from './chunked';
import type { Scope } from './scope';

type StudyTask = keyof typeof STUDY_TASKS;
type AfterSample<Name extends StudyTask> = TaskArguments<Name> extends [Sample, ...infer Rest] ? Rest : never;

/** How many passes over the rows each task is worth, where that is not one. */
const PASSES: Partial<Record<StudyTask, number>> = {
  fit: 20,
  experience: 5,
  assumptions: 10,
  logRank: 10,
  incidence: 5,
};

export interface ExpectationRequest extends Omit<TableExpectation, 'basis'> {
  readonly table?: string;
}

/** Some lives of a study. Each estimate is worked out on a worker thread when it is first asked for. */
export class Estimates {
  static of(scope: Scope, study: Stored<ChunkedBody<StudyLegend>>, filters: readonly Filter[] = []): Estimates {
    return new Estimates(scope, study.body, () => withChunks(scope, scope.store.studies, study), filters);
  }

  static ofDraft(scope: Scope, { body, chunks }: ChunkedDraft<StudyLegend>): Estimates {
    return new Estimates(scope, body, () => Promise.resolve({ ...body, chunks }), []);
  }

  private constructor(
    private readonly scope: Scope,
    private readonly body: ChunkedBody<StudyLegend>,
    private readonly load: () => Promise<StudyData>,
    private readonly filters: readonly Filter[],
  ) {
    for (const filter of filters) resolveFilter(body, filter);
  }

  get warnings(): readonly string[] {
    return this.body.warnings;
  }

  summary() {
    return this.run('summary');
  }

  async lifeCount(): Promise<number> {
    checkNotGrouped(this.body, 'lifeCount');
    return (await this.summary()).lifeCount;
  }

  /** Only the mortality or the lapse rates of `expected` are used, so it needs no others. */
  async experience(request: ExperienceRequest, expected?: BasisPatch): Promise<Experience[]> {
    if (!expected) return this.run('experience', request, undefined);
    const given = await basisDefinition(this.scope, expected);
    const isOfLapses = exitsOf(this.body).some(
      ({ name, isDeath }) => !isDeath && request.exits?.some((exit) => classKey(exit) === classKey(name)),
    );
    const hasMortality = (given.table ?? given.law ?? given.rates ?? given.classTables) !== undefined;
    const basis = hasMortality || !isOfLapses ? given : { ...given, rates: { qx: [1] } };
    return this.run('experience', request, { basis, specs: await referenceSpecs(this.scope, [basis]) });
  }

  async assumptions(request: AssumptionsRequest, present: BasisPatch): Promise<StudyAssumptions> {
    const basis = await basisDefinition(this.scope, present);
    return this.run('assumptions', request, basis, await referenceSpecs(this.scope, [basis]));
  }

  async groups(by: readonly string[]): Promise<{ levels: string[]; estimates: Estimates }[]> {
    return (await this.run('levelCombinations', by)).map((levels) => {
      const filters = [...this.filters, ...by.map((factor, k) => ({ factor, levels: [levels[k]] }))];
      return { levels, estimates: new Estimates(this.scope, this.body, this.load, filters) };
    });
  }

  async curve(estimator: Estimator, from?: number): Promise<EstimatedCurve> {
    checkNotGrouped(this.body, 'A survival curve');
    const curve = new SurvivalCurve(await this.run('steps', estimator, from));
    return {
      curve,
      atRisk: (time) => this.run('atRisk', time),
      scanned: () => {
        this.scope.budget.charge(curve.length / 1000);
        return curve;
      },
    };
  }

  async cumulativeIncidence(scale: TimeScale, from?: number): Promise<CumulativeIncidence> {
    checkNotGrouped(this.body, 'cumulativeIncidence');
    return new CumulativeIncidence(await this.run('incidence', scale, from));
  }

  logRank(request: LogRankRequest) {
    checkNotGrouped(this.body, 'A log-rank test');
    return this.run('logRank', request);
  }

  byAge(span: AgeSpan) {
    return this.run('byAge', span);
  }

  fit(span: AgeSpan, law: FittedLaw) {
    return this.run('fit', span, law);
  }

  graduation(span: AgeSpan, spec: GraduationSpec) {
    return this.run('graduation', span, spec);
  }

  /** Only the basis's mortality is used, so it need not have an interest rate. */
  async actualToExpected({ table, ...request }: ExpectationRequest, patch?: BasisPatch) {
    if ((table === undefined) === (patch === undefined))
      throw badInput('actualToExpected takes either table or basis.');
    const definition = {
      ...(await basisDefinition(this.scope, patch ?? { table })),
      interestRate: 0,
      yieldCurve: undefined,
    };
    const { basis } = await defineBasis(this.scope, definition);
    const { riskClass } = request;
    if (riskClass !== undefined && (!definition.classTables?.length || basis.lacksTableFor(riskClass))) {
      throw badInput(`The basis has no class table for "${riskClass}".`);
    }
    const result = await this.run(
      'actualToExpected',
      { ...request, basis: definition },
      await referenceSpecs(this.scope, [definition]),
    );
    const isSelect = basis.tabulated('actualToExpected', riskClass).table.selectPeriod > 0;
    const warnings = [
      ...result.warnings,
      isSelect &&
        (this.body.kind === 'CENSUS'
          ? "The table's ultimate rates were used. For its select rates, use experience."
          : "The table's ultimate rates were used, since a study does not say when its lives were selected."),
      basis.lacksTableFor(riskClass) &&
        "The basis's own table was used for every life. Choose a class table with riskClass.",
    ];
    return { ...result, warnings: warnings.filter((warning) => typeof warning === 'string') };
  }

  private run<Name extends StudyTask>(name: Name, ...rest: AfterSample<Name>) {
    const { filters, body } = this;
    const args = async () => {
      const passes = (PASSES[name] ?? 1) + (name === 'incidence' ? exitsOf(body).length : 0);
      this.scope.budget.charge(passes * (50 + body.rowCount / 1000));
      return [{ study: await this.load(), filters }, ...rest] as unknown[] as TaskArguments<Name>;
    };
    return this.scope.runOnce(name, [body.digest, filters, rest], args);
  }
}

/** Between deaths a curve does not hold the number at risk, which takes a pass over the lives. */
export interface EstimatedCurve {
  readonly curve: SurvivalCurve;
  readonly atRisk: (time: number) => Promise<number>;
  /** The curve, once a pass over its steps has been charged for. */
  readonly scanned: () => SurvivalCurve;
}
