import type { SurvivalModel } from './life';
import { hazardOf } from './year-of-age';

/** Where either force may jump: at birthdays, and at a limiting age that is not one. */
function birthdaysOf(lives: readonly SurvivalModel[]): number[] {
  return lives.flatMap(({ birthdays, lifespan }) => (lifespan < Infinity ? [...birthdays, lifespan % 1] : birthdays));
}

/** xy: it ends at the first of two independent deaths. */
export class JointLife implements SurvivalModel {
  readonly age: number;
  readonly lifespan: number;
  readonly birthdays: readonly number[];

  constructor(
    readonly x: SurvivalModel,
    readonly y: SurvivalModel,
  ) {
    this.age = x.age;
    this.lifespan = Math.min(x.lifespan, y.lifespan);
    this.birthdays = birthdaysOf([x, y]);
  }

  survival(from: number, to: number): number {
    return this.x.survival(from, to) * this.y.survival(from, to);
  }
  mortality(from: number, to: number): number {
    const first = this.x.mortality(from, to);
    return first + (1 - first) * this.y.mortality(from, to);
  }
  hazard(from: number, to: number): number {
    return this.x.hazard(from, to) + this.y.hazard(from, to);
  }
  force(time: number): number {
    return this.x.force(time) + this.y.force(time);
  }
  textbookForce(time: number): number {
    return this.x.textbookForce(time) + this.y.textbookForce(time);
  }
}

/** One life's ₜp and ₜq from time 0, kept at whole times so that a late time costs no more than an early one. */
class FromNow {
  private readonly states = [{ alive: 1, dead: 0 }];

  constructor(readonly life: SurvivalModel) {}

  at(time: number): { alive: number; dead: number } {
    const { states } = this;
    const whole = Math.floor(time);
    while (states.length <= whole) states.push(this.advance(states.length - 1, states.length));
    return time === whole ? states[whole] : this.advance(whole, time);
  }

  private advance(from: number, to: number) {
    const { alive, dead } = this.states[from];
    if (alive === 0) return { alive, dead };
    return { alive: alive * this.life.survival(from, to), dead: dead + alive * this.life.mortality(from, to) };
  }
}

/** The status that ends at the second of two independent deaths. Both lives are known to be alive at time 0 only. */
export class LastSurvivor implements SurvivalModel {
  readonly age: number;
  readonly lifespan: number;
  readonly birthdays: readonly number[];
  private readonly x: FromNow;
  private readonly y: FromNow;

  constructor(x: SurvivalModel, y: SurvivalModel) {
    this.age = x.age;
    this.lifespan = Math.max(x.lifespan, y.lifespan);
    this.birthdays = birthdaysOf([x, y]);
    this.x = new FromNow(x);
    this.y = new FromNow(y);
  }

  survival(from: number, to: number): number {
    const lasting = this.lasting(from);
    return lasting && Math.min(1, this.lasting(to) / lasting);
  }

  /** Δ(qₓ·q_y) = Δqₓ·q_y(to) + qₓ(from)·Δq_y, in which nothing cancels. */
  mortality(from: number, to: number): number {
    const lasting = this.lasting(from);
    if (lasting === 0) return 1;
    const [x, y] = [this.x.at(from), this.y.at(from)];
    const xDies = x.alive && x.alive * this.x.life.mortality(from, to);
    const yDies = y.alive && y.alive * this.y.life.mortality(from, to);
    return Math.min(1, (xDies * (y.dead + yDies) + x.dead * yDies) / lasting);
  }

  hazard(from: number, to: number): number {
    return hazardOf(this.mortality(from, to), this.survival(from, to));
  }
  force(time: number): number {
    return this.forceFrom(time, (life) => life.force(time));
  }
  textbookForce(time: number): number {
    return this.forceFrom(time, (life) => life.textbookForce(time));
  }

  private forceFrom(time: number, forceOf: (life: SurvivalModel) => number): number {
    const lasting = this.lasting(time);
    if (lasting === 0) return Infinity;
    const alone = (own: FromNow, other: FromNow) => {
      const probability = own.at(time).alive * other.at(time).dead;
      return probability && probability * forceOf(own.life);
    };
    return (alone(this.x, this.y) + alone(this.y, this.x)) / lasting;
  }

  private lasting(time: number): number {
    const x = this.x.at(time);
    return x.alive + x.dead * this.y.at(time).alive;
  }
}
