import { finite } from '../checks';
import { sequence } from '../numerics/arrays';
import { difference } from '../numerics/sum';
import type { PolicyModel } from './policy-model';
import { policyYears } from './policy-years';

/**
 * Expected amounts for a life in force at the year's start:
 * opening + premiums − expenses + interest − survivalBenefits − surrenders − costOfInsurance = closing.
 */
export interface PolicyYear {
  readonly year: number;
  readonly opening: number;
  readonly premiums: number;
  readonly expenses: number;
  readonly interest: number;
  readonly survivalBenefits: number;
  /** Surrender values paid, less the reserves released. */
  readonly surrenders: number;
  /** Death outgo, less the reserves released. */
  readonly costOfInsurance: number;
  readonly closing: number;
}

const AMOUNTS = [
  'opening',
  'premiums',
  'expenses',
  'interest',
  'survivalBenefits',
  'surrenders',
  'costOfInsurance',
  'closing',
] as const;

/** The models' schedules, added up. */
export function schedule(models: readonly PolicyModel[], years: number): PolicyYear[] {
  const [first, ...others] = models.map((model) => scheduleOf(model, years));
  return first.map((row, k) => {
    for (const name of AMOUNTS) {
      row[name] = finite(
        name,
        others.reduce((total, other) => total + other[k][name], row[name]),
      );
    }
    return row;
  });
}

/** Interest is what discounting takes off the year's amounts, so the identity holds only if the reserves are right. */
function scheduleOf(model: PolicyModel, years: number) {
  const reserves = model.reserves(sequence(0, years));
  return Array.from(policyYears(model, years), (year, k) => {
    const { premiums, expenses, survivalBenefits, surrenders, deathOutgo, staying, dying, lapsing, owed } = year;
    const closing = staying + lapsing > 0 ? reserves[k + 1] : 0;
    const netOutgo = expenses + survivalBenefits + surrenders + deathOutgo - premiums;
    const interestOnPayments = difference(netOutgo, year.outgoValue - year.incomeValue);
    return {
      year: k + 1,
      opening: reserves[k],
      premiums,
      expenses,
      interest: interestOnPayments + (1 - year.v) * (staying * closing + owed),
      survivalBenefits,
      surrenders: surrenders - lapsing * closing,
      costOfInsurance: deathOutgo + owed - dying * closing,
      closing,
    };
  });
}
