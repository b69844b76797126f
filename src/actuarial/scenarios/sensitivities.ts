import type { Shock } from '../basis/stress';

const POINT = 0.01;

/** The change in the reserve under each shock. The two ratios are null where the reserve is 0. */
export interface Sensitivities {
  readonly interestUp: number;
  readonly interestDown: number;
  readonly mortalityUp: number;
  readonly mortalityDown: number;
  readonly expensesUp: number;
  readonly effectiveDuration: number | null;
  readonly effectiveConvexity: number | null;
}

export async function sensitivities(reserveUnder: (shock?: Shock) => Promise<number>): Promise<Sensitivities> {
  const change = async (shock: Shock, from?: Shock) => {
    const [before, after] = await Promise.all([reserveUnder(from), reserveUnder({ ...from, ...shock })]);
    return after - before;
  };
  const [reserve, interestUp, interestDown, mortalityUp, mortalityDown, expensesUp] = await Promise.all([
    reserveUnder(),
    change({ interestShift: POINT }),
    change({ interestShift: -POINT }),
    change({ mortalityLevel: 1.1 }, { tabulated: true }),
    change({ mortalityLevel: 0.9 }, { tabulated: true }),
    change({ expenseLevel: 1.1 }),
  ]);
  return {
    ...{ interestUp, interestDown, mortalityUp, mortalityDown, expensesUp },
    effectiveDuration: reserve === 0 ? null : (interestDown - interestUp) / (2 * POINT * reserve),
    effectiveConvexity: reserve === 0 ? null : (interestDown + interestUp) / (POINT * POINT * reserve),
  };
}
