interface Dated {
  readonly example: boolean;
  readonly method: string;
  readonly valuationDate: string | null;
  readonly portfolio: { readonly name: string };
}

const timeOf = ({ valuationDate }: Dated) => Date.parse(valuationDate ?? '');

/** How many characters the two books' names begin with in common. */
function likeness({ portfolio: { name: a } }: Dated, { portfolio: { name: b } }: Dated): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function outranks(rank: readonly number[], other: readonly number[]): boolean {
  const k = rank.findIndex((value, at) => value !== other[at]);
  return k >= 0 && rank[k] > other[k];
}

/**
 * Two scenarios on one method, with dates in order, keeping any that is already chosen. It never sets an example against
 * the user's own. It prefers the user's own, then the latest dates, then books with like names. Of equals it takes the
 * first saved, which is a base and not its stresses.
 */
export function suitedPair<Scenario extends Dated>(
  scenarios: readonly Scenario[],
  opening?: Scenario,
  closing?: Scenario,
) {
  let best = { opening, closing, rank: [-1] };
  const times = new Map(scenarios.map((scenario) => [scenario, timeOf(scenario)]));
  for (const later of closing ? [closing] : scenarios) {
    for (const earlier of opening ? [opening] : scenarios) {
      const [from = NaN, to = NaN] = [times.get(earlier), times.get(later)];
      if (!(from < to) || earlier.method !== later.method || earlier.example !== later.example) continue;
      const rank = [Number(!later.example), to, from, likeness(earlier, later)];
      if (outranks(rank, best.rank)) best = { opening: earlier, closing: later, rank };
    }
  }
  return best;
}
