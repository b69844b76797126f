interface Dated {
  readonly example: boolean;
  readonly method: string;
  readonly valuationDate: string | null;
}

const dateOf = ({ valuationDate }: Dated) => valuationDate ?? '';

const canFollow = (opening: Dated, closing: Dated) =>
  opening.method === closing.method && opening.valuationDate !== null && dateOf(opening) < dateOf(closing);

/**
 * Two scenarios on one method, with dates in order, keeping any that is already chosen. It prefers the user's own to
 * the examples and never mixes the two, and then the latest dates. Of equals it takes the first saved, which is the base
 * and not its stresses.
 */
export function suitedPair<Scenario extends Dated>(
  scenarios: readonly Scenario[],
  opening?: Scenario,
  closing?: Scenario,
) {
  if (opening && closing) return { opening, closing };
  const ranked = [...scenarios].sort(
    (a, b) => Number(a.example) - Number(b.example) || dateOf(b).localeCompare(dateOf(a)),
  );
  for (const later of closing ? [closing] : ranked) {
    const earlier = (opening ? [opening] : ranked).find(
      (each) => each.example === later.example && canFollow(each, later),
    );
    if (earlier) return { opening: earlier, closing: later };
  }
  return { opening, closing };
}
