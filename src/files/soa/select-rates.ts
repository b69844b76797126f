import { badInput } from '../../actuarial/errors';
import type { SelectRatesSpec } from '../../actuarial/mortality/rates';
import { describeAges } from '../messages';
import type { SelectLayout } from '../tables/table-file';
import type { SoaTable } from './document';
import { agesOf, durationsOf, toGrid } from './grid';

interface SelectContext {
  readonly ultimate: SoaTable;
  readonly identity?: number;
  readonly selectLayout?: SelectLayout;
}

/** The UK "92" and "00" series have the same shape and different layouts, and no file states its own. */
const KNOWN_LAYOUTS = [
  { from: 2319, to: 2330, layout: 'issue' },
  { from: 2360, to: 2363, layout: 'attained' },
] as const;

/** Reads a select table into a row for each age at selection. */
export function readSelectRates(
  table: SoaTable,
  context: SelectContext,
): { select: SelectRatesSpec; warnings: string[] } {
  const { firstAge, rows, warnings } = toGrid(table);
  const period = rows[0].length;
  checkDurations(durationsOf(table), durationsOf(context.ultimate).at(0));
  const { layout, doubts } = chooseLayout(period, context);
  const qx = rows
    .map((row, k) => (layout === 'issue' ? row : row.map((_, year) => rows.at(k + year)?.[year] ?? null)))
    .map((row) => row.slice(0, row.findLastIndex((q) => q !== null) + 1));
  const select = { firstAge, qx };
  return { select, warnings: [...warnings, ...doubts, ...reportShortRows(select, period, context.ultimate)] };
}

function checkDurations(durations: readonly number[], ultimateFrom: number | undefined): void {
  const last = durations.at(-1);
  if (last === undefined) return;
  if (durations[0] > 1) throw badInput(`The durations start at ${durations[0]}, but select rates start at 0 or 1.`);
  if (ultimateFrom !== undefined && ultimateFrom > last + 1) {
    throw badInput(`The select rates end at duration ${last}, but the ultimate rates start at ${ultimateFrom}.`);
  }
}

function chooseLayout(
  period: number,
  { identity = 0, ultimate, selectLayout }: SelectContext,
): { layout: SelectLayout; doubts: string[] } {
  if (selectLayout) return { layout: selectLayout, doubts: [] };
  const known = KNOWN_LAYOUTS.find(({ from, to }) => identity >= from && identity <= to)?.layout;
  if (known === 'attained') {
    const doubt =
      `SOA table ${identity} lists its select rates by attained age, though the file does not say so, and was read ` +
      'that way. Set selectLayout to issue to read them by age at selection.';
    return { layout: known, doubts: [doubt] };
  }
  // An ultimate table with a duration axis marks the family of files in which both layouts occur.
  const isAmbiguous = !known && period > 1 && durationsOf(ultimate).length > 0;
  const doubt =
    'The select rates were read by age at selection. Some files of this shape list them by attained age: ' +
    'if this one does, set selectLayout to attained.';
  return { layout: 'issue', doubts: isAmbiguous ? [doubt] : [] };
}

/** A row that stops because the table does is complete; any other short row hands its life to ultimate rates early. */
function reportShortRows({ firstAge, qx }: SelectRatesSpec, period: number, ultimate: SoaTable): string[] {
  const lastAge = agesOf(ultimate).at(-1) ?? 0;
  const ages = qx.flatMap((row, k) =>
    row.length < period && !row.includes(1) && firstAge + k + row.length <= lastAge ? firstAge + k : [],
  );
  if (!ages.length) return [];
  return [
    `For lives selected at ${describeAges(ages)}, the file gives fewer than ${period} years of select rates. ` +
      'Ultimate rates are used for the rest.',
  ];
}
