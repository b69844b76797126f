import { check, MAX_AGE, NOT_NEGATIVE, POSITIVE } from '../checks';
import { badInput } from '../errors';
import { expRatio } from '../numerics/exponential';

/** Exactly one law. */
export interface LawSpec {
  /** μ = b·cˣ */
  readonly gompertz?: { readonly b: number; readonly c: number };
  /** μ = a + b·cˣ */
  readonly makeham?: MakehamSpec;
  /** μ = k·xⁿ */
  readonly weibull?: { readonly k: number; readonly n: number };
  readonly constantForce?: { readonly mu: number };
  /** μ = alpha/(omega − x): the uniform law at alpha 1, otherwise the beta law. */
  readonly deMoivre?: { readonly omega: number; readonly alpha?: number };
}

export interface MakehamSpec {
  readonly a: number;
  readonly b: number;
  readonly c: number;
}

/** A force of mortality that never falls with age, and its integral in closed form. */
export interface Law {
  force(age: number): number;
  /** ∫μ over `years` from `age`. */
  hazard(age: number, years: number): number;
  /** ω, by which all have died; infinite for most laws. */
  readonly limitingAge: number;
}

const LAW_NAMES = ['gompertz', 'makeham', 'weibull', 'constantForce', 'deMoivre'] as const;

export function createLaw(spec: LawSpec, firstAge: number): Law {
  const { gompertz, makeham, weibull, constantForce, deMoivre } = spec;
  if (LAW_NAMES.filter((name) => spec[name]).length === 1) {
    if (gompertz) {
      return new Makeham(0, check('gompertz.b', gompertz.b, POSITIVE), check('gompertz.c', gompertz.c, { min: 1 }));
    }
    if (makeham) return checkedMakeham(makeham, firstAge);
    if (weibull) {
      return new Weibull(check('weibull.k', weibull.k, POSITIVE), check('weibull.n', weibull.n, { min: 0, max: 50 }));
    }
    if (constantForce) return new Makeham(check('constantForce.mu', constantForce.mu, POSITIVE), 0, 1);
    if (deMoivre) {
      const omega = check('deMoivre.omega', deMoivre.omega, { above: firstAge, max: MAX_AGE });
      return new DeMoivre(omega, check('deMoivre.alpha', deMoivre.alpha ?? 1, POSITIVE));
    }
  }
  throw badInput(`law takes exactly one of ${LAW_NAMES.join(', ')}.`);
}

function checkedMakeham({ a, b, c }: MakehamSpec, firstAge: number): Law {
  const law = new Makeham(
    check('makeham.a', a),
    check('makeham.b', b, NOT_NEGATIVE),
    check('makeham.c', c, { min: 1 }),
  );
  if (law.force(firstAge) < 0 || law.force(firstAge + 1) <= 0) {
    throw badInput(`makeham.a must keep the force a + b·c^x above 0 from age ${firstAge} on, but is ${a}.`);
  }
  return law;
}

/** In the select period, μ₍ₓ₎₊ₛ = factor^(period − s)·μₓ₊ₛ. */
export function selectMakeham({ a, b, c }: MakehamSpec, factor: number, ultimateFrom: number): Law {
  const logFactor = Math.log(factor);
  const logC = Math.log(c);
  const share = (age: number) => Math.exp(logFactor * (ultimateFrom - age));
  return {
    limitingAge: Infinity,
    force: (age) => share(age) * (a + b * Math.exp(logC * age)),
    hazard: (age, years) =>
      share(age) *
      years *
      (a * expRatio(-logFactor * years) + b * Math.exp(logC * age) * expRatio((logC - logFactor) * years)),
  };
}

/** Unchecked: a fit may have c below 1. */
export class Makeham implements Law {
  readonly limitingAge = Infinity;
  private readonly logC: number;

  constructor(
    private readonly a: number,
    private readonly b: number,
    c: number,
  ) {
    this.logC = b === 0 ? 0 : Math.log(c);
  }

  force(age: number): number {
    return this.a + this.b * Math.exp(this.logC * age);
  }

  hazard(age: number, years: number): number {
    return years * (this.a + this.b * Math.exp(this.logC * age) * expRatio(this.logC * years));
  }
}

class Weibull implements Law {
  readonly limitingAge = Infinity;

  constructor(
    private readonly k: number,
    private readonly n: number,
  ) {}

  force(age: number): number {
    return this.k * age ** this.n;
  }

  hazard(age: number, years: number): number {
    const power = this.n + 1;
    return (-this.k / power) * (age + years) ** power * Math.expm1(power * Math.log1p(-years / (age + years)));
  }
}

class DeMoivre implements Law {
  constructor(
    readonly limitingAge: number,
    private readonly alpha: number,
  ) {}

  force(age: number): number {
    return age < this.limitingAge ? this.alpha / (this.limitingAge - age) : Infinity;
  }

  hazard(age: number, years: number): number {
    const left = this.limitingAge - age;
    // With alpha below 1, much of the probability lies within rounding distance of ω.
    return years < left - 1e-13 ? -this.alpha * Math.log1p(-years / left) : Infinity;
  }
}
