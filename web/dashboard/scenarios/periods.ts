/** The date some months after another, both as YYYY-MM-DD. A month's last day gives a month's last day. */
export function monthsAfter(date: string, months: number): string {
  const [year, month, day] = date.split('-').map(Number);
  const lastDay = (after: number) => new Date(Date.UTC(year, month + after, 0)).getUTCDate();
  const then = day === lastDay(0) ? lastDay(months) : Math.min(day, lastDay(months));
  return new Date(Date.UTC(year, month - 1 + months, then)).toISOString().slice(0, 10);
}

/** How many periods, from the first, leave no more than `share` of all the money still to come. */
export function periodsHolding(sizes: readonly number[], share: number): number {
  let allowance = share * sizes.reduce((sum, size) => sum + size, 0);
  let length = sizes.length;
  while (length > 0 && sizes[length - 1] <= allowance) allowance -= sizes[--length];
  return length;
}
