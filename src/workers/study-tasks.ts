import { buildBasis } from '../actuarial/basis/definition';
import type { BasisDefinition } from '../actuarial/basis/spec';
import { actualToExpected } from '../actuarial/estimation/actual-to-expected';
import { type AgeSpan, Experience, summarize } from '../actuarial/estimation/experience';
import { graduate, type GraduationSpec } from '../actuarial/estimation/graduation';
import { fitLaw } from '../actuarial/estimation/law-fit';
import type { FittedLaw } from '../actuarial/estimation/law-search';
import { atRiskAt, estimateSteps, type Estimator } from '../actuarial/estimation/product-limit';
import { levelCombinations, livesOf, type StudyData } from '../actuarial/estimation/study';
import type { Filter } from '../actuarial/levels';
import { referencesFrom, type ReferenceSpecs } from './references';

/** Some of a study's lives. */
export interface Sample {
  readonly study: StudyData;
  readonly filters: readonly Filter[];
}

export interface Expectation extends AgeSpan {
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
  byAge: (sample: Sample, span: AgeSpan) => new Experience(lives(sample), span).byAge(),
  fit: (sample: Sample, span: AgeSpan, law: FittedLaw) => fitLaw(new Experience(lives(sample), span), law),
  graduation: (sample: Sample, span: AgeSpan, spec: GraduationSpec) =>
    graduate(new Experience(lives(sample), span), spec),
  actualToExpected: (sample: Sample, { basis, riskClass, bandWidth, ...span }: Expectation, specs: ReferenceSpecs) => {
    const mortality = buildBasis(basis, referencesFrom(specs)).tabulated('actualToExpected', riskClass);
    return actualToExpected(new Experience(lives(sample), span), mortality, bandWidth);
  },
};
