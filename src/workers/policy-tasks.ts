import { buildBasis } from '../actuarial/basis/definition';
import type { BasisDefinition } from '../actuarial/basis/spec';
import type { ReserveMethod } from '../actuarial/contracts/methods';
import type { PolicySpec } from '../actuarial/contracts/valuation';
import { referencesFrom, type ReferenceSpecs } from './references';

/** One policy and its bases, as data that crosses threads. */
export interface PolicyJob {
  readonly policy: PolicySpec;
  readonly basis: BasisDefinition;
  readonly pricingBasis?: BasisDefinition;
  readonly specs: ReferenceSpecs;
}

export interface ProfitJob extends PolicyJob {
  readonly experience: BasisDefinition;
  readonly riskDiscountRate: number;
  readonly method: ReserveMethod;
}

/** The methods of a valuation that give plain data. */
export type PolicyQuestion = 'reserve' | 'reserveCurve' | 'schedule' | 'cashFlows' | 'percentilePremium';

function valuationOf({ policy, basis, pricingBasis, specs }: PolicyJob) {
  const references = referencesFrom(specs);
  return buildBasis(basis, references).value(policy, pricingBasis && buildBasis(pricingBasis, references));
}

function profitTestOf(job: ProfitJob) {
  const experience = buildBasis(job.experience, referencesFrom(job.specs));
  return valuationOf(job).profitTest(experience, job.riskDiscountRate, job.method);
}

export const POLICY_TASKS = {
  policyAnswer: (job: PolicyJob, question: PolicyQuestion, args: readonly unknown[]): unknown => {
    const valuation = valuationOf(job);
    return Reflect.apply(valuation[question].bind(valuation), undefined, args);
  },
  profits: (job: ProfitJob) => {
    const { profitVector, profitSignature, netPresentValue, discountedPaybackYear } = profitTestOf(job);
    return { profitVector, profitSignature, netPresentValue, discountedPaybackYear };
  },
  profitMargin: (job: ProfitJob) => profitTestOf(job).profitMargin,
  internalRateOfReturn: (job: ProfitJob) => profitTestOf(job).internalRateOfReturn,
  premiumForMargin: (job: ProfitJob, margin: number) => profitTestOf(job).premiumForMargin(margin),
};
