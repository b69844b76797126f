import { buildBasis } from '../actuarial/basis/definition';
import type { BasisDefinition } from '../actuarial/basis/spec';
import { estimateIncidence } from '../actuarial/estimation/aalen-johansen';
import { actualToExpected } from '../actuarial/estimation/actual-to-expected';
import { assumptionsFrom, type AssumptionsRequest } from '../actuarial/estimation/assumptions';
import { forStudy } from '../actuarial/estimation/expectation';
import { experienceOf, type ExperienceRequest } from '../actuarial/estimation/experience';
import { graduate, type GraduationSpec } from '../actuarial/estimation/graduation';
import { fitLaw } from '../actuarial/estimation/law-fit';
import type { FittedLaw } from '../actuarial/estimation/law-search';
import { logRank, type LogRankRequest } from '../actuarial/estimation/log-rank';
import { type AgeSpan, Observed, summarize } from '../actuarial/estimation/observed';
import { atRiskAt, estimateSteps, type Estimator } from '../actuarial/estimation/product-limit';
import { levelCombinations, livesOf, type StudyData } from '../actuarial/estimation/study';
import { StudyRows } from '../actuarial/estimation/study-rows';
import type { TimeScale } from '../actuarial/estimation/time-scale';
import type { Filter } from '../actuarial/levels';
import { referencesFrom, type ReferenceSpecs } from './references';

/** Some of a study's lives. */
export interface Sample {
  readonly study: StudyData;
  readonly filters: readonly Filter[];
}

export interface TableExpectation extends AgeSpan {
  readonly basis: BasisDefinition;
  readonly riskClass?: string;
  readonly bandWidth: number;
}

const lives = ({ study, filters }: Sample) => livesOf(study, filters);

export const STUDY_TASKS = {
  summary: (sample: Sample) => summarize(lives(sample)),
  levelCombinations: ({ study, filters }: Sample, by: readonly string[]) => levelCombinations(study, filters, by),
  steps: (sample: Sample, estimator: Estimator, from: number | undefined) =>
    estimateSteps(lives(sample), estimator, from),
  atRisk: (sample: Sample, time: number) => atRiskAt(lives(sample), time),
  incidence: ({ study, filters }: Sample, scale: TimeScale, from: number | undefined) =>
    estimateIncidence(new StudyRows(study, filters), scale, from),
  logRank: ({ study, filters }: Sample, request: LogRankRequest) => logRank(new StudyRows(study, filters), request),
  byAge: (sample: Sample, span: AgeSpan) => new Observed(lives(sample), span).byAge(),
  fit: (sample: Sample, span: AgeSpan, law: FittedLaw) => fitLaw(new Observed(lives(sample), span), law),
  graduation: (sample: Sample, span: AgeSpan, spec: GraduationSpec) =>
    graduate(new Observed(lives(sample), span), spec),
  experience: (
    { study, filters }: Sample,
    request: ExperienceRequest,
    expected?: { basis: BasisDefinition; specs: ReferenceSpecs },
  ) =>
    experienceOf(
      new StudyRows(study, filters),
      request,
      expected && buildBasis(forStudy(expected.basis), referencesFrom(expected.specs)),
    ),
  assumptions: (
    { study, filters }: Sample,
    request: AssumptionsRequest,
    definition: BasisDefinition,
    specs: ReferenceSpecs,
  ) =>
    assumptionsFrom(
      new StudyRows(study, filters),
      request,
      definition,
      buildBasis(forStudy(definition), referencesFrom(specs)),
    ),
  actualToExpected: (
    sample: Sample,
    { basis, riskClass, bandWidth, ...span }: TableExpectation,
    specs: ReferenceSpecs,
  ) => {
    const mortality = buildBasis(basis, referencesFrom(specs)).tabulated('actualToExpected', riskClass);
    return actualToExpected(new Observed(lives(sample), span), mortality, bandWidth);
  },
};
