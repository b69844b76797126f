import { navigate } from 'wouter/use-browser-location';
import { parseFilters } from '../../../src/actuarial/levels';
import { type FilterInput, ScenarioFactors } from '../../generated/operations';
import { useParameters } from '../data/address';
import { useOperation } from '../data/operations';

/** A version of a scenario, or a part of its book. */
export interface Subject {
  readonly id: string;
  readonly version: number;
  readonly where: FilterInput[];
}

const BUILT_IN: Partial<Record<string, string>> = {
  product: 'Product',
  riskClass: 'Risk class',
  issueYear: 'Issue year',
};

export const labelOfFactor = (name: string) => (Object.hasOwn(BUILT_IN, name) ? BUILT_IN[name] : undefined) ?? name;
export const labelOfLevel = (level: string) => level || 'None';

export function useFactors(id: string, version: number | null) {
  return useOperation(ScenarioFactors, { id, version }).result.data?.scenario?.portfolio.factors ?? [];
}

/** The address holds the part as the exports take it: `only=factor:level`, repeated. Back undoes a change. */
export function usePart() {
  const parameters = useParameters();
  const only = [...new Set(parameters.getAll('only'))].filter((text) => text.indexOf(':') > 0);
  const keep = (texts: readonly string[]) => {
    const next = new URLSearchParams(location.search);
    next.delete('only');
    for (const text of texts) next.append('only', text);
    navigate(next.size ? `?${next}` : location.pathname);
  };
  return {
    only,
    where: parseFilters('only', only).map(({ factor, levels }) => ({ factor, levels: [...levels] })),
    /** In place of any other level of that factor. */
    narrow: (factor: string, level: string) =>
      keep([...only.filter((text) => !text.startsWith(`${factor}:`)), `${factor}:${level}`]),
    widen: (factor: string) => keep(only.filter((text) => !text.startsWith(`${factor}:`))),
  };
}

export function PartNotice() {
  const { where, widen } = usePart();
  return (
    where.length > 0 && (
      <div className="notice part actions start" role="group" aria-label="Part of the book">
        <strong>Only a part of the book:</strong>
        {where.map(({ factor, levels }) => {
          const text = `${labelOfFactor(factor)}: ${levels.map(labelOfLevel).join(', ')}`;
          return (
            <button key={factor} aria-label={`Remove ${text}`} onClick={() => widen(factor)}>
              {text} <span aria-hidden>×</span>
            </button>
          );
        })}
      </div>
    )
  );
}

export function exportPath({ id, version, where }: Subject, file: string, more: readonly string[][] = []): string {
  const only = where.flatMap(({ factor, levels }) => levels.map((level) => ['only', `${factor}:${level}`]));
  return `scenarios/${id}/${file}?${new URLSearchParams([['version', String(version)], ...only, ...more])}`;
}
