import type { ReactNode, SubmitEvent } from 'react';
import { EditorsOnly, useMayWrite } from '../ui/editors-only';
import { CsvButton } from '../ui/downloads';
import { DataTable } from '../ui/data-table';
import { Card, Problem } from '../ui/layout';

interface Props {
  /** What the thing is called, such as "basis". */
  noun: string;
  isStored: boolean;
  isChanged: boolean;
  canSave: boolean;
  error: Error | null;
  onSave: (asNew: boolean) => void;
  summary: ReactNode;
  children: ReactNode;
}

/** A form, beside what it would store. */
export function Editor({ noun, isStored, isChanged, canSave, error, onSave, summary, children }: Props) {
  const mayWrite = useMayWrite();
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    if (mayWrite && canSave) onSave(!isStored);
  };
  return (
    <div className="split wide-first">
      <form id="editor" className="card" onSubmit={submit}>
        {children}
      </form>
      <div className="sticky beside-form">
        <Card
          title="Summary"
          note={<span role="status">{isStored && !isChanged ? 'As stored.' : 'Not stored yet.'}</span>}
        >
          <EditorsOnly otherwise={<p className="muted">As a viewer, you can try changes but not store them.</p>}>
            <div className="actions start">
              <button form="editor" className="primary" disabled={!canSave}>
                Save {noun}
              </button>
              {isStored && (
                <button disabled={!canSave} onClick={() => onSave(true)}>
                  Save as a new {noun}
                </button>
              )}
            </div>
          </EditorsOnly>
          <Problem error={error} />
          {summary}
        </Card>
      </div>
    </div>
  );
}

type Line = readonly [label: string, text: string];

export function Summary({ title, lines, link }: { title: string; lines: readonly Line[]; link: ReactNode }) {
  const columns = [
    { label: 'Input', value: ([label]: Line) => label },
    { label: 'Value', value: ([, text]: Line) => text },
  ];
  return (
    <>
      <DataTable label={title} rows={lines} columns={columns} />
      <div className="actions">
        {link}
        <CsvButton title={title} rows={lines} columns={columns} />
      </div>
    </>
  );
}
