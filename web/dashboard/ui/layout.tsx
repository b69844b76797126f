import { type ReactNode, useId } from 'react';
import { Link } from 'wouter';
import { ApiError } from '../../common/api';
import type { Loading } from '../data/operations';

interface PageProps {
  title: string;
  lead?: ReactNode;
  /** To the view's operation in GraphiQL. */
  link?: string;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, lead, link, actions, children }: PageProps) {
  return (
    <>
      <title>{`${title} · Graunt`}</title>
      <header className="page-head">
        <div>
          <h1>{title}</h1>
          {lead && <p className="muted">{lead}</p>}
        </div>
        <div className="actions">
          {link && <GraphiqlLink href={link} />}
          {actions}
        </div>
      </header>
      {children}
    </>
  );
}

export function GraphiqlLink({ href }: { href: string }) {
  return (
    <a className="button quiet" href={href} target="_blank" rel="noreferrer">
      Open in GraphiQL
    </a>
  );
}

export function Card({
  title,
  note,
  actions,
  children,
}: {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}) {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <header>
        <div>
          <h2 id={id}>{title}</h2>
          {note && <p className="muted">{note}</p>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

export function Stats({ figures }: { figures: Record<string, string> }) {
  return (
    <dl className="stats">
      {Object.entries(figures).map(([label, figure]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{figure}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Warnings({ of }: { of: readonly string[] }) {
  return (
    of.length > 0 && (
      <ul className="notice warning" aria-label="Warnings">
        {[...new Set(of)].map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    )
  );
}

/** The API's guess at a rate that is too large would mislead where rates are typed in percent. */
const FRACTION_HINT = /: did you mean [\d.e-]+\?$/;

export function Problem({ error, children }: { error: Error | null | undefined; children?: ReactNode }) {
  return (
    error && (
      <div className="notice problem" role="alert">
        <p>{error.message.replace(FRACTION_HINT, ' (as fractions: 1 is 100%).')}</p>
        {children}
      </div>
    )
  );
}

export function Empty({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Missing({ what }: { what: string }) {
  return (
    <Empty title={`There is no such ${what}`}>
      <p>It may have been deleted.</p>
      <Link className="button" href="/">
        Go to the scenarios
      </Link>
    </Empty>
  );
}

/** Figures for earlier inputs are dimmed until the new ones come, and are never shown beside an error. */
export function Loaded<Data>({
  from: { result, isStale },
  children,
}: {
  from: Loading<Data>;
  children: (data: Data) => ReactNode;
}) {
  if (result.error) {
    const isInputAtFault = result.error instanceof ApiError && result.error.details.code === 'BAD_USER_INPUT';
    return (
      <Problem error={result.error}>
        {!isInputAtFault && <button onClick={() => void result.refetch()}>Try again</button>}
      </Problem>
    );
  }
  if (result.data === undefined) return <div className="skeleton" role="status" aria-label="Loading" aria-busy />;
  return (
    <div className="stack" aria-busy={isStale}>
      {children(result.data)}
    </div>
  );
}
