import { zeros } from '../numerics/arrays';
import { INSTANT, wholePart } from '../time';
import { amountIn, type CashFlow, isPaidOnce, isPaidOnDeath } from './cash-flow';
import { type Grid, stepAt } from './grid';

/**
 * What a flow pays on a grid, if it pays. No life enters.
 *
 * Entry k of a flow that is paid on death is the claim for a death at the start of step k. Entry k of any other
 * continuous flow is its yearly rate then. Entry k of every other flow is the payment at time k.
 */
export function amountsOn(times: Grid, flow: CashFlow): number[] {
  const amounts = zeros(times.length);
  const { first, end } = stepsOf(times, flow);
  if (isPaidOnce(flow)) {
    if (Math.abs(times[first] - flow.start) <= INSTANT) amounts[first] = amountIn(flow.amounts, 0);
  } else if (flow.premiums) {
    fillRefunds(amounts, times, first, end, flow.premiums);
  } else if (flow.surrenderValues) {
    const values = flow.surrenderValues(Math.ceil(times[end] * flow.m));
    for (let k = first + 1; k <= end; k++) {
      const isLapseDate = isPaymentDate(flow, times[k]) && times[k] < flow.end - INSTANT;
      if (isLapseDate) amounts[k] = values[Math.round(times[k] * flow.m) - 1];
    }
  } else if (flow.kind === 'death' || flow.m === Infinity) {
    for (let k = first; k < end; k++) amounts[k] = amountAt(flow, times[k]);
  } else {
    // A payment in arrears takes the amount of the year that it ends.
    const lag = flow.timing === 'DUE' ? 0 : 1;
    for (let k = first; k < end; k++) {
      if (isPaymentDate(flow, times[k + lag])) amounts[k + lag] = amountAt(flow, times[k]) / flow.m;
    }
  }
  if (flow.inflation !== 0) inflate(amounts, times, flow);
  return amounts;
}

/** The steps in which a flow runs, from `first` to before `end`. */
export function stepsOf(times: Grid, flow: CashFlow): { first: number; end: number } {
  return { first: Math.max(0, stepAt(times, flow.start)), end: Math.max(0, stepAt(times, flow.end)) };
}

/** When the claim for a death at `time` is paid: at once, or at the end of the flow's period. */
export function claimDate({ origin, m }: CashFlow, time: number): number {
  return m === Infinity ? time : origin + (Math.floor((time - origin + INSTANT) * m) + 1) / m;
}

/** The yearly rate at which a refund of continuous premiums grows within the step that starts at `time`. */
export function refundAccrual({ premiums }: CashFlow, time: number): number {
  return premiums?.m === Infinity ? premiumAt(premiums, time) : 0;
}

function fillRefunds(amounts: number[], times: Grid, first: number, end: number, premiums: CashFlow): void {
  let paid = premiums.kind === 'single' ? amountIn(premiums.amounts, 0) : paidBefore(premiums, times[first]);
  for (let k = first; k < end; k++) {
    const premium = premiumAt(premiums, times[k]);
    if (isPaymentDate(premiums, times[k])) paid += premium / premiums.m;
    amounts[k] = paid;
    if (premiums.m === Infinity) paid += premium * (times[k + 1] - times[k]);
  }
}

function inflate(amounts: number[], times: Grid, flow: CashFlow): void {
  const force = Math.log1p(flow.inflation);
  const isClaim = isPaidOnDeath(flow);
  for (let k = 0; k < amounts.length; k++) {
    if (amounts[k] !== 0) amounts[k] *= Math.exp(force * (isClaim ? claimDate(flow, times[k]) : times[k]));
  }
}

function amountAt(flow: CashFlow, time: number): number {
  return amountIn(flow.amounts, wholePart(time - flow.origin));
}

function premiumAt(premiums: CashFlow, time: number): number {
  return time < premiums.end - INSTANT ? amountAt(premiums, time) : 0;
}

function isPaymentDate({ origin, m }: CashFlow, time: number): boolean {
  const periods = (time - origin) * m;
  return Math.abs(periods - Math.round(periods)) <= INSTANT * m;
}

/** The total of regular premiums, paid in advance from time 0, before `time`. */
function paidBefore({ amounts, end, m }: CashFlow, time: number): number {
  const covered = Math.min(end, m === Infinity ? time : Math.ceil((time - INSTANT) * m) / m);
  let paid = 0;
  for (let year = 0; year < covered; year++) paid += amountIn(amounts, year) * Math.min(1, covered - year);
  return paid;
}
