import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useId, useState } from 'react';
import type { Layout } from '../../../src/files/layout';
import type { ControlTotals, UnderstoodRow } from '../../../src/files/reading-log';
import { type ErrorDetails, previewImport } from '../../common/api';
import { type Draft, type Entry, same } from './draft';
import type { Kind } from './kinds';

export interface Fault extends Pick<ErrorDetails, 'parameter' | 'choices'> {
  readonly line?: number;
  readonly column?: string;
  readonly value?: string;
  readonly problem: string;
}

/** As the route answers. */
interface Answer {
  readonly accepted: boolean;
  readonly sheets: readonly string[];
  readonly rawRows: readonly { readonly line: number; readonly cells: readonly (string | number | boolean | null)[] }[];
  readonly headings: readonly string[];
  readonly fields: readonly string[];
  readonly layout: Layout;
  readonly rows: readonly UnderstoodRow[];
  readonly totals: ControlTotals;
  readonly warnings: readonly string[];
  readonly faults: readonly Fault[];
}

export interface Preview extends Answer {
  /** The part of the layout that nobody stated. */
  readonly recognised: readonly Entry[];
  /** Whether only the file's start was read. */
  readonly isPartial: boolean;
}

const SLICE_BYTES = 1_000_000;
const TYPING_MS = 250;
const [LINE_FEED, RETURN, QUOTE] = [10, 13, 34];

/** The first lines of a large text file. A workbook or a gzip file cannot be cut, and rates make sense only whole. */
async function startOf(kind: Kind, file: File): Promise<Blob> {
  if (file.size <= 2 * SLICE_BYTES || !['portfolios', 'studies'].includes(kind)) return file;
  const bytes = new Uint8Array(await file.slice(0, SLICE_BYTES).arrayBuffer());
  if (['80,75', '31,139'].includes(bytes.subarray(0, 2).join())) return file;
  const head = bytes.subarray(0, 200);
  const isWide = head.includes(0);
  const isBigEndian = head.indexOf(0) % 2 === 0;
  const view = new DataView(bytes.buffer);
  const width = isWide ? 2 : 1;
  let [end, isQuoted] = [0, false];
  for (let k = 0; k < bytes.length; k += width) {
    const code = isWide ? view.getUint16(k, !isBigEndian) : bytes[k];
    if (code === QUOTE) isQuoted = !isQuoted;
    else if ((code === LINE_FEED || code === RETURN) && !isQuoted) end = k + width;
  }
  return end > SLICE_BYTES / 2 ? file.slice(0, end) : file;
}

/** Follows the draft. A preview that is no longer wanted is cancelled, which stops the server's work on it. */
export function usePreview(kind: Kind, file: File, { query, entries }: Draft) {
  const id = useId();
  const [settled, setSettled] = useState(query);
  const [wholeFor, setWholeFor] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setSettled(query), TYPING_MS);
    return () => clearTimeout(timer);
  }, [query]);
  const isWhole = wholeFor === settled;
  const result = useQuery({
    queryKey: ['preview', id, settled, isWhole],
    async queryFn({ signal }): Promise<Preview> {
      const sent = isWhole ? file : await startOf(kind, file);
      const answer = (await previewImport(kind, sent, settled, signal)) as Answer;
      const layout = Object.entries(answer.layout).flatMap(([name, value]: [string, Layout[keyof Layout]]) =>
        [value ?? []].flat().map((each): Entry => [name, String(each)]),
      );
      const recognised = layout.filter((entry) => !entries.some(same(entry)));
      return { ...answer, recognised, isPartial: sent !== file };
    },
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });
  // The controls stay on the page while a refused parameter is mended.
  const [last, setLast] = useState<Preview>();
  if (result.data && result.data !== last) setLast(result.data);
  return {
    preview: result.data ?? last,
    error: result.error,
    isStale: settled !== query || result.isFetching,
    retry: () => void result.refetch(),
    checkWhole: () => setWholeFor(query),
  };
}
