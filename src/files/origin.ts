import { type Layout, overlaid, withoutBlanks } from './layout';
import type { ControlTotals } from './reading-log';
import type { Source } from './source';

/** The file that a stored thing was read from. */
export interface Origin {
  readonly fileName?: string;
  readonly sha256: string;
  /** The whole layout that was followed, and the part of it that was stated. */
  readonly layout: Layout;
  readonly stated: Layout;
  readonly totals: ControlTotals;
  /** Those of its warnings that a valuation repeats. */
  readonly doubts: readonly string[];
}

/** Once the source has been read, with these warnings. */
export function originOf(source: Source, stated: Layout, warnings: readonly string[]): Origin {
  const { log, sha256 } = source;
  const layout = overlaid(log.recognised, stated);
  return { sha256, layout, stated: withoutBlanks(stated), totals: log.totals, doubts: log.doubtsAmong(warnings) };
}

/**
 * The layout of the next file of a series. Its fields are in the same columns and styles; but its date is its own, and
 * unless they were stated, so are its title lines, sheet name, encoding and units, which it shows for itself.
 */
export function layoutLike({ layout: { map, decimal, dateOrder }, stated }: Origin): Layout {
  return withoutBlanks({ ...overlaid({ map, decimal, dateOrder }, stated), asAt: undefined });
}
