import { badInput } from '../actuarial/errors';
import type { AgeSpan } from '../actuarial/estimation/experience';
import type { GraduationSpec } from '../actuarial/estimation/graduation';
import type { FittedLaw } from '../actuarial/estimation/law-search';
import type { Estimator } from '../actuarial/estimation/product-limit';
import { resolveFilter, type StudyData, type StudyLegend } from '../actuarial/estimation/study';
import { SurvivalCurve } from '../actuarial/estimation/survival-curve';
import type { Filter } from '../actuarial/levels';
import type { ChunkedBody, ChunkedDraft } from '../store/chunked-draft';
import type { Stored } from '../store/repository';
import type { Expectation, Sample, STUDY_TASKS } from '../workers/study-tasks';
import type { TaskArguments } from '../workers/tasks';
import { basisDefinition, type BasisPatch, defineBasis, referenceSpecs } from './bases';
import { withChunks } from './chunked';
import type { Scope } from './scope';

type StudyTask = keyof typeof STUDY_TASKS;
type AfterSample<Name extends StudyTask> = TaskArguments<Name> extends [Sample, ...infer Rest] ? Rest : never;

export interface ExpectationRequest extends Omit<Expectation, 'basis'> {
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

  async groups(by: readonly string[]): Promise<{ levels: string[]; estimates: Estimates }[]> {
    return (await this.run('levelCombinations', by)).map((levels) => {
      const filters = [...this.filters, ...by.map((factor, k) => ({ factor, levels: [levels[k]] }))];
      return { levels, estimates: new Estimates(this.scope, this.body, this.load, filters) };
    });
  }

  async curve(estimator: Estimator, from?: number): Promise<EstimatedCurve> {
    return {
      curve: new SurvivalCurve(await this.run('steps', estimator, from)),
      atRisk: (time) => this.run('atRisk', time),
    };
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
      isSelect && "The table's ultimate rates were used, since a study does not say when its lives were selected.",
      basis.lacksTableFor(riskClass) &&
        "The basis's own table was used for every life. Choose a class table with riskClass.",
    ];
    return { ...result, warnings: warnings.filter((warning) => typeof warning === 'string') };
  }

  private run<Name extends StudyTask>(name: Name, ...rest: AfterSample<Name>) {
    const { filters, body } = this;
    const args = async () => {
      this.scope.budget.charge((name === 'fit' ? 20 : 1) * (50 + body.rowCount / 1000));
      return [{ study: await this.load(), filters }, ...rest] as unknown[] as TaskArguments<Name>;
    };
    return this.scope.runOnce(name, [body.digest, filters, rest], args);
  }
}

/** Between deaths a curve does not hold the number at risk, which takes a pass over the lives. */
export interface EstimatedCurve {
  readonly curve: SurvivalCurve;
  readonly atRisk: (time: number) => Promise<number>;
}
