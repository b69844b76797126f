import type { MarginsSpec } from '../basis/loadings';
import { finite } from '../checks';
import { badInput } from '../errors';
import { difference } from '../numerics/sum';
import { type Apvs, type Size, sizeOf } from './line-items';

/** The APVs of one policy's flows at a duration, for a policy of any size. */
export type ApvsAt = (size: Size, duration: number) => Apvs;

const SUM_ASSURED = sizeOf({ sumAssured: 1 });
const POLICY = sizeOf({ policy: 1 });
const GROSS_PREMIUM = sizeOf({ grossPremium: 1 });
const NET_PREMIUM = sizeOf({ netPremium: 1 });
const FIRST_YEAR_PREMIUM = sizeOf({ firstYearPremium: 1 });
const RENEWAL_PREMIUM = sizeOf({ renewalPremium: 1 });

/** For a sum assured of 1. */
export interface NetPricing {
  /** P */
  readonly premium: number;
  /** The APV of all benefits, refunds of the net premium included. */
  readonly singlePremium: number;
}

/** P = A / ä, with any refund of premiums taken off ä. */
export function netPricing(apvsAt: ApvsAt): NetPricing {
  const { premiums: annuity, benefits: refunds } = apvsAt(NET_PREMIUM, 0);
  const premium = equivalencePremium(apvsAt(SUM_ASSURED, 0).benefits, annuity, refunds, 'refunds');
  return { premium, singlePremium: premium * annuity };
}

export interface PreliminaryTermPremiums {
  readonly firstYear: number;
  readonly renewal: number;
}

/** β is the net premium at duration 1 for all that remains, and α pays for the rest: the first year's benefits. */
export function preliminaryTermPremiums(apvsAt: ApvsAt, netPremium: number): PreliminaryTermPremiums {
  const outgoAt = (duration: number) => apvsAt(sizeOf({ sumAssured: 1, netPremium }), duration).benefits;
  const renewalAnnuity = apvsAt(RENEWAL_PREMIUM, 1).premiums;
  if (renewalAnnuity === 0) return { firstYear: netPremium, renewal: 0 };
  const firstYearAnnuity = apvsAt(FIRST_YEAR_PREMIUM, 0).premiums;
  if (firstYearAnnuity === 0)
    throw badInput('FULL_PRELIMINARY_TERM needs a premiumSchedule with a first-year premium.');
  const renewal = outgoAt(1) / renewalAnnuity;
  return {
    firstYear: difference(outgoAt(0), renewal * apvsAt(RENEWAL_PREMIUM, 0).premiums) / firstYearAnnuity,
    renewal,
  };
}

/** A yearly amount that is linear in a policy's size. */
export interface Tariff {
  readonly perSumAssured: number;
  readonly perPolicy: number;
}

/** The gross premium, and the expenses spread over the premiums. */
export interface GrossPricing {
  readonly premium: Tariff;
  readonly expenses: Tariff & { readonly perPremium: number };
}

/** G·ä = benefits + expenses + margins, in APV. */
export function grossPricing(apvsAt: ApvsAt, { contingency, profit }: Required<MarginsSpec>): GrossPricing {
  const ofSum = apvsAt(SUM_ASSURED, 0);
  const ofPolicy = apvsAt(POLICY, 0);
  const ofPremium = apvsAt(GROSS_PREMIUM, 0);
  const annuity = ofPremium.premiums;
  const returned = ofPremium.expenses + ofPremium.benefits + (contingency + profit) * annuity;
  const perOutgo = equivalencePremium(1, annuity, returned, 'expenses, margins and refunds');
  return {
    premium: { perSumAssured: (ofSum.benefits + ofSum.expenses) * perOutgo, perPolicy: ofPolicy.expenses * perOutgo },
    expenses: {
      perSumAssured: ofSum.expenses / annuity,
      perPolicy: ofPolicy.expenses / annuity,
      perPremium: ofPremium.expenses / annuity,
    },
  };
}

/** The premium whose APV, less the part of it that is paid out again, meets the other outgo. */
export function equivalencePremium(outgo: number, income: number, returned: number, culprits: string): number {
  if (income - returned > 1e-12 * income) return finite('The premium', outgo / (income - returned));
  if (income === 0)
    throw badInput('No premium is ever paid: nobody lives to the first year of premiumSchedule above 0.');
  throw badInput(`No premium can pay for this policy: ${culprits} take all that the premiums bring in.`);
}
