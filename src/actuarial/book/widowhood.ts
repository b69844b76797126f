import type { LineItem, Size } from '../contracts/line-items';
import { type BookValuer, reserveOf } from './book-valuer';
import type { LifeValues } from './life-values';
import type { Plan } from './plan';

interface Plans {
  readonly firstAlone: Plan;
  readonly secondAlone: Plan;
  readonly secondAloneEarly: Plan;
}

/** The reserves of an annuity on two lives, some years on, once one of them has died. */
export class Widowhood {
  private readonly plans = new WeakMap<Plan, Plans>();
  private alone: { readonly both: LifeValues; readonly values: LifeValues[] } | undefined = undefined;

  firstAlone(policy: BookValuer, years: number, settled: boolean, size = policy.size): number {
    return this.reserve(policy, 0, this.plansOf(policy).firstAlone, years, settled, size);
  }

  /** `diedEarly` says that the first life died before vesting, so that there is no guarantee. */
  secondAlone(policy: BookValuer, years: number, settled: boolean, diedEarly: boolean, size = policy.size): number {
    const { secondAlone, secondAloneEarly } = this.plansOf(policy);
    return this.reserve(policy, 1, diedEarly ? secondAloneEarly : secondAlone, years, settled, size);
  }

  private reserve(policy: BookValuer, life: 0 | 1, plan: Plan, years: number, settled: boolean, size: Size): number {
    const { values, lives, segment, product, duration, span, arena } = policy;
    const [both] = values;
    if (this.alone?.both !== both) this.alone = { both, values: [] };
    const request = { product, plan, basis: segment.basis, m: both.grid.m };
    const alone = (this.alone.values[life] ??= segment.lifeValues([lives[life]], request, span, arena));
    return reserveOf(alone.apvs(plan, size, { timeZero: duration, from: duration + years, settled, until: Infinity }));
  }

  private plansOf({ plans: [plan], segment }: BookValuer): Plans {
    let plans = this.plans.get(plan);
    if (plans) return plans;
    const planOf = (items: LineItem[], lapsesUntil: number) => segment.planOf({ items, lapsesUntil }, segment.basis);
    const toSecond = plan.items.filter(({ flow }) => flow.kind === 'survivor');
    const asOwnAnnuity = (item: LineItem): LineItem => ({ ...item, flow: { ...item.flow, kind: 'survival' } });
    plans = {
      firstAlone: planOf(
        plan.items.filter((item) => !toSecond.includes(item)),
        plan.lapsesUntil,
      ),
      secondAlone: planOf(toSecond.filter(({ flow }) => flow.deathBefore === Infinity).map(asOwnAnnuity), 0),
      secondAloneEarly: planOf(toSecond.map(asOwnAnnuity), 0),
    };
    this.plans.set(plan, plans);
    return plans;
  }
}
