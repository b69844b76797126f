import type { Discount } from '../interest/discount';
import { Recent } from '../recent';
import { latticeBetween } from './grid';
import { Timeline } from './outcomes';

/**
 * Even timelines that many lives can share, and with them the outcomes of their flows:
 * what a flow pays, and what that is worth, does not depend on who is insured.
 */
export class Timelines {
  private readonly known = new Recent<Discount, Map<number, Timeline>>();

  /** m steps a year between two whole times. */
  between(from: number, to: number, m: number, discount: Discount): Timeline {
    const byShape = this.known.get(discount, () => new Map());
    const key = (to * 2 ** 14 + from) * 256 + m;
    let timeline = byShape.get(key);
    if (!timeline) {
      timeline = new Timeline(from < to ? latticeBetween({ origin: 0, m }, from, to) : [from], discount, m);
      byShape.set(key, timeline);
    }
    return timeline;
  }
}
