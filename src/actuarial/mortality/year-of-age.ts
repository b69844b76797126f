import type { Law } from './laws';

export const FRACTIONAL_AGES = ['UDD', 'CONSTANT_FORCE', 'BALDUCCI'] as const;
export type FractionalAges = (typeof FRACTIONAL_AGES)[number];

/** Mortality within one year of age. Times are fractions of it, 0 ≤ from < to ≤ 1, for a life alive at `from`. */
export interface YearOfAge {
  readonly q: number;
  readonly p: number;
  mortality(from: number, to: number): number;
  survival(from: number, to: number): number;
  hazard(from: number, to: number): number;
  force(at: number): number;
}

/** A year known by its rate alone. p comes apart from q since either may be too small to recover from the other. */
export function tabulatedYear(q: number, p: number, between: FractionalAges): YearOfAge {
  if (p === 0 || between === 'UDD') return new UniformYear(q, p);
  return between === 'BALDUCCI' ? new BalducciYear(q, p) : new ConstantForceYear(q, p);
}

/** −ln p, from whichever of q and p holds more digits. */
export function hazardOf(q: number, p: number): number {
  return q < 0.5 ? -Math.log1p(-q) : -Math.log(p);
}

/** l is linear. */
class UniformYear implements YearOfAge {
  constructor(
    readonly q: number,
    readonly p: number,
  ) {}

  mortality(from: number, to: number): number {
    return ((to - from) * this.q) / this.alive(from);
  }
  survival(from: number, to: number): number {
    return this.alive(to) / this.alive(from);
  }
  hazard(from: number, to: number): number {
    return hazardOf(this.mortality(from, to), this.survival(from, to));
  }
  force(at: number): number {
    return this.q / this.alive(at);
  }
  private alive(at: number): number {
    return this.p + (1 - at) * this.q;
  }
}

/** 1/l is linear. */
class BalducciYear implements YearOfAge {
  constructor(
    readonly q: number,
    readonly p: number,
  ) {}

  mortality(from: number, to: number): number {
    return (to - from) * this.force(to);
  }
  survival(from: number, to: number): number {
    return (this.p + from * this.q) / (this.p + to * this.q);
  }
  hazard(from: number, to: number): number {
    return Math.log1p((to - from) * this.force(from));
  }
  force(at: number): number {
    return this.q / (this.p + at * this.q);
  }
}

abstract class HazardYear {
  abstract hazard(from: number, to: number): number;

  mortality(from: number, to: number): number {
    return -Math.expm1(-this.hazard(from, to));
  }
  survival(from: number, to: number): number {
    return Math.exp(-this.hazard(from, to));
  }
}

/** ln l is linear. */
class ConstantForceYear extends HazardYear implements YearOfAge {
  private readonly mu: number;

  constructor(
    readonly q: number,
    readonly p: number,
  ) {
    super();
    this.mu = hazardOf(q, p);
  }

  hazard(from: number, to: number): number {
    return (to - from) * this.mu;
  }
  force(): number {
    return this.mu;
  }
}

/** A law's own year from `age`, with its force times `multiplier`, plus `extra`. */
export class LawYear extends HazardYear implements YearOfAge {
  readonly q: number;
  readonly p: number;

  constructor(
    private readonly law: Law,
    private readonly age: number,
    private readonly multiplier = 1,
    private readonly extra = 0,
  ) {
    super();
    const hazard = this.hazard(0, 1);
    this.q = -Math.expm1(-hazard);
    this.p = this.q < 0.5 ? 1 - this.q : Math.exp(-hazard);
  }

  hazard(from: number, to: number): number {
    return this.multiplier * this.law.hazard(this.age + from, to - from) + this.extra * (to - from);
  }
  force(at: number): number {
    return this.multiplier * this.law.force(this.age + at) + this.extra;
  }
}
