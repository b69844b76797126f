import type { ProductKind } from '../../actuarial/contracts/product';
import type { Frequency, Timing } from '../../actuarial/interest/frequency';
import { Vocabulary } from '../tabular/vocabulary';

export const BIRTH_DATE =
  'birth date, date of birth, dob, birthday, born, fecha de nacimiento, fecha nacimiento, nacimiento';

export const PORTFOLIO_COLUMNS = new Vocabulary(
  {
    number: `number, policy number, policy no, policy num, policy nbr, policy id, pol no, policy, policy ref, contract number,
      contract no, contract id, contract, póliza, número de póliza, número póliza, no póliza, no de póliza, n póliza,
      n de póliza, num póliza, nro póliza, número, id, reference, ref, no`,
    product: `product, product name, product type, product code, plan, plan name, plan code, plan type, policy type, kind, producto,
      tipo de producto, tipo de seguro, modalidad, type, tipo`,
    issue_age: `issue age, age at issue, entry age, age at entry, edad de emisión, edad emisión, edad a la emisión, edad de entrada,
      edad entrada, edad de contratación, edad inicial; age, edad`,
    birth_date: BIRTH_DATE,
    sum_assured: `sum assured, sum insured, face amount, face value, face, sa, insured amount, amount insured, benefit amount,
      coverage amount, death benefit, suma asegurada, capital asegurado, monto asegurado, valor asegurado, capital;
      benefit, coverage, cover, amount, suma, importe, monto`,
    duration: `duration, duration in force, years in force, policy duration, duration years, elapsed, antigüedad, años en vigor,
      años transcurridos; duración`,
    issue_date: `issue date, date of issue, issued, policy date, inception date, inception, commencement date, start date,
      effective date, entry date, fecha de emisión, fecha emisión, fecha de efecto, fecha efecto, fecha de inicio, fecha inicio,
      fecha de alta, emisión`,
    term: 'term, policy term, benefit term, cover term, coverage term, term years, plazo, plazo del seguro, plazo de cobertura',
    premium_term: `premium term, premium paying term, premium payment term, payment term, premium years, premium period, ppt,
      plazo de pago, plazo de primas, plazo de pago de primas, años de pago`,
    premium: `annual premium, yearly premium, annualised premium, annualized premium, annual gross premium, prima anual,
      premium, gross premium, office premium, prima, prima bruta, prima comercial, prima de tarifa`,
    risk_class:
      'risk class, underwriting class, rating class, clase de riesgo, clase riesgo, class, clase, sex, gender, sexo, género',
    count: `count, policy count, number of policies, policies, número de pólizas, pólizas, cantidad, recuento;
      lives, number of lives, vidas, weight, peso`,
    deferral: 'deferral, deferment, deferred period, deferral period, diferimiento',
    guarantee: 'guarantee, guarantee period, guaranteed period, garantía, periodo garantizado',
    premium_frequency: 'premium frequency, premium mode, frecuencia de pago, frecuencia de primas',
    benefit_frequency: 'benefit frequency, annuity frequency, frecuencia de la renta',
    annuity_timing: 'annuity timing',
    maturity_date: `maturity date, date of maturity, expiry date, expiration date, cover end date, fecha de vencimiento,
      fecha vencimiento`,
    escalation: 'escalation, escalation rate, benefit growth, revalorización',
    mortality_multiple: 'mortality multiple, mortality multiplier',
    surrender_share: 'surrender share',
    surrender_schedule: 'surrender schedule',
    issue_age_months: 'issue age months',
    second_age: 'second age, second issue age, second life age',
    second_age_months: 'second age months',
    second_birth_date: 'second birth date, second date of birth, second dob, second life dob',
    second_class: 'second class, second risk class, second sex, second gender',
    survivor_share: 'survivor share',
  },
  'A portfolio needs product, sum_assured, issue_age or birth_date, and duration or issue_date; with asAt, annuities in payment need only birth_date.',
);

export const KIND_NAMES: Record<ProductKind, string> = {
  WHOLE_LIFE: 'whole of life, whole life insurance, whole life assurance, wl, wol, vida entera, ordinario de vida',
  TERM: 'term life, term insurance, term assurance, level term, temporal, seguro temporal, vida temporal',
  ENDOWMENT: 'endowment insurance, endowment assurance, dotal, dotal mixto, mixto, seguro mixto, seguro dotal',
  PURE_ENDOWMENT: 'dotal puro, capital diferido',
  ANNUITY: 'life annuity, renta, renta vitalicia, anualidad',
};

export const FREQUENCY_NAMES: Record<Frequency, string> = {
  ANNUAL: 'annually, yearly, anual',
  SEMIANNUAL: 'semiannually, half yearly, semestral',
  QUARTERLY: 'trimestral',
  MONTHLY: 'mensual',
  WEEKLY: 'semanal',
  CONTINUOUS: 'continua',
};

export const TIMING_NAMES: Record<Timing, string> = {
  DUE: 'advance, in advance, anticipada, prepagable',
  IMMEDIATE: 'arrears, in arrears, vencida, pospagable',
};

export type PortfolioField = (typeof PORTFOLIO_COLUMNS.fields)[number];
