import type { ProductKind } from '../../generated/operations';
import { FREQUENCIES, type InputSpecs, YES_NO } from '../basis/inputs';

export const KINDS: Record<ProductKind, string> = {
  ENDOWMENT: 'Endowment',
  TERM: 'Term',
  WHOLE_LIFE: 'Whole life',
  PURE_ENDOWMENT: 'Pure endowment',
  ANNUITY: 'Annuity',
};

const frequency = (label: string) => ({ label, choices: FREQUENCIES, blank: 'By default: yearly' });
const schedule = (label: string, blank: string, hint: string) =>
  ({ label, unit: 'number', shape: 'list', blank, hint }) as const;

/** Every input of a product, by the section of the form that holds it. */
export const PRODUCT_SECTIONS: Readonly<Record<string, InputSpecs>> = {
  Cover: {
    kind: { label: 'Kind', choices: KINDS },
    term: { label: 'Term', unit: 'whole', blank: 'For life', hint: 'Years, from the end of the deferral.' },
    deferral: { label: 'Deferral', unit: 'whole', blank: '0', hint: 'Years before cover starts.' },
    benefitFrequency: frequency('Benefits paid'),
  },
  Premiums: {
    premiumTerm: { label: 'Premium term', unit: 'whole', blank: 'By default', hint: 'Years; 0 is a single premium.' },
    premiumFrequency: frequency('Premiums paid'),
    premiumSchedule: schedule(
      'Premium schedule',
      'Level',
      'Multiples of the premium by policy year; the last repeats.',
    ),
  },
  Annuity: {
    annuityTiming: {
      label: 'Annuity paid',
      choices: { DUE: 'In advance', IMMEDIATE: 'In arrears' },
      blank: 'By default: in advance',
    },
    guarantee: { label: 'Guarantee', unit: 'whole', blank: '0', hint: 'The first years, paid regardless.' },
    survivorShare: { label: "Survivor's share", unit: '%', blank: 'None', hint: 'What a second life gets.' },
  },
  'Changing benefits': {
    benefitSchedule: schedule('Benefit schedule', 'Level', 'Multiples of the sum by year of cover; the last repeats.'),
    refundPremiums: { label: 'Death returns the premiums', choices: YES_NO, blank: 'By default: no' },
    deathBenefitIncludesReserve: { label: 'Death also pays the reserve', choices: YES_NO, blank: 'By default: no' },
    benefitGrowth: { label: 'Yearly growth', unit: '%', blank: '0' },
  },
  Surrender: {
    surrenderShare: { label: 'Surrender value', unit: '%', blank: '0', hint: 'Of the net reserve.' },
    surrenderSchedule: schedule(
      'Surrender schedule',
      'None',
      'In place of that: multiples of the sum at anniversaries 1, 2, …; the last repeats.',
    ),
  },
};

export const PRODUCT_INPUTS: InputSpecs = Object.fromEntries(
  Object.values(PRODUCT_SECTIONS).flatMap((specs) => Object.entries(specs)),
);
