import { partsOf } from '../actuarial/basis/changes';
import type { BasisDefinition, PolicyBasisDefinition } from '../actuarial/basis/spec';
import type { ReserveMethod } from '../actuarial/contracts/methods';
import type { PolicySpec, Valuation } from '../actuarial/contracts/valuation';
import { createLaw } from '../actuarial/mortality/laws';
import type { TableSpec } from '../actuarial/mortality/table';
import { patched } from '../actuarial/patch';
import type { PortfolioProduct } from '../actuarial/portfolio/policies';
import type { PolicyJob, PolicyQuestion } from '../workers/policy-tasks';
import { assume, type BasisPatch, type DefinedBasis, referenceSpecs } from './bases';
import type { Scope } from './scope';

/** A valuation, with what a worker thread needs to make it again. */
export type ValuedPolicy = Valuation & { readonly job: PolicyJob; readonly isLong: boolean };

const LONG_YEARS = 200;
/** Past this hazard, those left are negligible. */
const FATAL_HAZARD = 50;

/** Whether the policy may have to be followed for centuries, which would hold up the thread that answers requests. */
function isLong({ policy, basis, pricingBasis, specs }: PolicyJob, experience?: BasisDefinition): boolean {
  if ((policy.product.term ?? Infinity) <= LONG_YEARS) return false;
  const inline = [basis, pricingBasis, experience]
    .flatMap((each) => (each ? partsOf<PolicyBasisDefinition>(each) : []))
    .flatMap(({ law }) => (law ? patched<TableSpec>({}, { law }) : []));
  return [...inline, ...Object.values(specs.tables)].some(({ law: spec, firstAge = 0 }) => {
    const law = spec && createLaw(spec, firstAge);
    return law?.limitingAge === Infinity && law.hazard(firstAge, LONG_YEARS) < FATAL_HAZARD;
  });
}

export async function valuePolicy(
  scope: Scope,
  { basis: built, ...basis }: DefinedBasis,
  { product, ...terms }: Omit<PolicySpec, 'product'> & { product: PortfolioProduct },
  pricing?: BasisPatch,
): Promise<ValuedPolicy> {
  const policy = { ...terms, product: product.spec, productName: product.name };
  const priced = pricing && (await assume(scope, pricing, 'pricingBasis'));
  const valuation = built.value(policy, priced?.basis);
  const pricingBasis = priced && definitionOf(priced);
  const job = { policy, basis, pricingBasis, specs: await referenceSpecs(scope, [basis, pricingBasis ?? {}]) };
  return Object.assign(valuation, { job, isLong: isLong(job) });
}

function definitionOf({ basis, ...definition }: DefinedBasis): BasisDefinition {
  return definition;
}

/** Calls a method of the valuation: here, or on a worker thread if the policy is long. */
export function ask<Question extends PolicyQuestion>(
  scope: Scope,
  valuation: ValuedPolicy,
  question: Question,
  ...args: Parameters<Valuation[Question]>
) {
  const answer: unknown = valuation.isLong
    ? scope.run('policyAnswer', [valuation.job, question, args])
    : Reflect.apply(valuation[question], valuation, args);
  return answer as ReturnType<Valuation[Question]> | Promise<ReturnType<Valuation[Question]>>;
}

/** Likewise. */
export async function profitTest(
  scope: Scope,
  valuation: ValuedPolicy,
  patch: BasisPatch,
  riskDiscountRate: number,
  method: ReserveMethod,
) {
  const { basis: built, ...experience } = await assume(scope, patch, 'experience');
  const specs = await referenceSpecs(scope, [valuation.job.basis, valuation.job.pricingBasis ?? {}, experience]);
  const job = { ...valuation.job, specs, experience, riskDiscountRate, method };
  if (!isLong(job, experience)) return valuation.profitTest(built, riskDiscountRate, method);
  return {
    ...(await scope.run('profits', [job])),
    get profitMargin() {
      return scope.shared(`profitMargin ${JSON.stringify(job)}`, () => scope.run('profitMargin', [job]));
    },
    get internalRateOfReturn() {
      return scope.shared(`rateOfReturn ${JSON.stringify(job)}`, () => scope.run('internalRateOfReturn', [job]));
    },
    premiumForMargin: (margin: number) => scope.run('premiumForMargin', [job, margin]),
  };
}
