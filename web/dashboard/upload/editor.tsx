import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError, type Imported, upload } from '../../common/api';
import { cents, count } from '../data/format';
import { forgetReads } from '../data/operations';
import { TextField } from '../ui/fields';
import { Problem, Stats } from '../ui/layout';
import { Columns } from './columns';
import type { Draft } from './draft';
import type { Kind } from './kinds';
import { Messages } from './messages';
import { type Fault, type Preview, usePreview } from './preview';
import { RawRows, UnderstoodRows } from './rows';
import { Rules, Settings } from './rules';

interface Props {
  kind: Kind;
  file: File;
  draft: Draft;
  onStored: (imported: Imported) => void;
}

const counted = (number: number, noun: string) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

function verdictOf({ accepted, isPartial, warnings, faults, totals }: Preview): string {
  if (!accepted)
    return faults[0].line === undefined ? 'Needs your answer' : `${counted(faults.length, 'fault')} to mend`;
  const read = isPartial ? `The first ${counted(totals.rowsRead, 'row')} can be read` : 'Ready to store';
  return warnings.length ? `${read}, with ${counted(warnings.length, 'warning')}` : read;
}

function figuresOf({ totals: { rowsRead, rowsLeftOut, policies, sumAssured, premium } }: Preview) {
  return {
    'Rows read': count(rowsRead),
    'Rows left out': count(rowsLeftOut),
    ...(policies !== undefined && { Policies: count(policies) }),
    ...(sumAssured !== undefined && { 'Amount column, as a check': cents(sumAssured) }),
    ...(premium ? { Premiums: cents(premium) } : {}),
  };
}

function faultsOf(error: Error): readonly Fault[] {
  const { faults, parameter, choices } = error instanceof ApiError ? error.details : {};
  return faults ?? [{ problem: error.message, parameter, choices }];
}

/** A file beside what is understood of it, until its user stores it. */
export function Editor({ kind, file, draft, onStored }: Props) {
  const { preview, error, isStale, retry, checkWhole } = usePreview(kind, file, draft);
  // An XTbML file holds a better name than its own.
  const [name, setName] = useState(
    /\.xml$/i.test(file.name) ? '' : file.name.replace(/(?<=.)\.\w+(\.gz)?$/, '').slice(0, 200),
  );
  const [progress, setProgress] = useState(0);
  const storing = useMutation({
    mutationFn(query: string) {
      setProgress(0);
      const parameters = new URLSearchParams(query);
      parameters.set('fileName', file.name);
      if (name.trim()) parameters.set('name', name.trim());
      return upload(kind, file, parameters, setProgress);
    },
    onSuccess: forgetReads,
  });
  const refusal = storing.variables === draft.query ? storing.error : null;
  // The start of a file may lack what its rest has, so only the whole can rule out storing it.
  const mayStore = preview && !error && !isStale && !storing.isPending && (preview.accepted || preview.isPartial);
  const verdict = error
    ? 'It could not be read'
    : refusal
      ? 'Nothing was stored'
      : isStale || !preview
        ? 'Reading…'
        : verdictOf(preview);
  const tone = isStale
    ? undefined
    : error || refusal || !preview?.accepted
      ? 'bad'
      : preview.warnings.length
        ? 'doubt'
        : 'good';
  return (
    <>
      <div className="import-bar">
        <p role="status" data-tone={tone}>
          {storing.isPending ? (progress < 1 ? 'Sending…' : 'Checking and storing…') : verdict}
        </p>
        {preview && !error && !preview.isPartial && !storing.isPending && (
          <span className="muted">
            {counted(preview.totals.rowsRead, 'row')} read, {count(preview.totals.rowsLeftOut)} left out
          </span>
        )}
        {storing.isPending && <progress aria-label="Storing" value={progress < 1 ? progress : undefined} />}
        <div className="actions">
          <TextField label="Name" placeholder="The file's own" maxLength={200} value={name} onChange={setName} />
          <button
            className="primary"
            disabled={!mayStore}
            onClick={() => storing.mutate(draft.query, { onSuccess: onStored })}
          >
            Store
          </button>
        </div>
      </div>
      <Problem error={error}>
        <button onClick={retry}>Try again</button>
      </Problem>
      {!preview && !error && <div className="skeleton" aria-busy />}
      {preview && (
        <fieldset className="stack import-editor" disabled={storing.isPending}>
          {!error && (
            <div className="stack" aria-busy={isStale}>
              {preview.isPartial && (
                <div className="notice import-partial actions spread">
                  <p>
                    This file is large, so these totals and messages are of its start alone. Storing checks all of it.
                  </p>
                  <button onClick={checkWhole}>Check the whole file</button>
                </div>
              )}
              {preview.totals.rowsRead > 0 && <Stats figures={figuresOf(preview)} />}
              <Messages
                faults={refusal ? faultsOf(refusal) : preview.faults}
                warnings={preview.warnings}
                headings={preview.headings}
                draft={draft}
              />
            </div>
          )}
          <div className="pair import-rows" aria-busy={isStale}>
            <RawRows preview={preview} draft={draft} />
            <UnderstoodRows preview={preview} />
          </div>
          <div className="split wide-first">
            <Columns kind={kind} preview={preview} draft={draft} />
            <div className="stack">
              <Rules preview={preview} draft={draft} />
              <Settings kind={kind} preview={preview} draft={draft} />
            </div>
          </div>
        </fieldset>
      )}
    </>
  );
}
