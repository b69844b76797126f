import { useMutation } from '@tanstack/react-query';
import { type DragEvent, useState } from 'react';
import { Link } from 'wouter';
import { upload } from '../../common/api';
import { oneOf, useAddress } from '../data/address';
import { count } from '../data/format';
import { forgetReads } from '../data/operations';
import { binder, choicesOf, Segments, SelectField, TextField } from '../ui/fields';
import { Card, Page, Warnings } from '../ui/layout';
import { GUIDES, type Kind, KIND_NAMES } from './kinds';
import { Refusal } from './refusal';
import { Stored } from './stored';

export function UploadPage() {
  const [address, change] = useAddress();
  const kind = oneOf(address.kind, KIND_NAMES);
  return (
    <Page title="Upload" lead="Send a file as your system saved it. All of it is stored, or none.">
      <Segments label="Kind of file" labels={KIND_NAMES} value={kind} onChange={(value) => change({ kind: value })} />
      <Uploader key={kind} kind={kind} />
      {kind !== 'studies' && <Stored kind={kind} />}
    </Page>
  );
}

function Uploader({ kind }: { kind: Kind }) {
  const { needs, sample, options = [], next } = GUIDES[kind];
  const [given, setGiven] = useState<Partial<Record<string, string>>>({});
  const [progress, setProgress] = useState(0);
  const [isOver, setOver] = useState(false);
  const bound = binder(given, (changes) => setGiven({ ...given, ...changes }));
  const { mutate, variables, data, error, isPending } = useMutation({
    mutationFn({ file, answers }: { file: File; answers: Record<string, string> }) {
      setProgress(0);
      const typed = Object.entries(given).flatMap(([name, value]) => (value?.trim() ? [[name, value] as const] : []));
      // An XTbML file holds a better name than its own.
      const name = /\.xml$/i.test(file.name) ? '' : file.name.replace(/(?<=.)\.\w+$/, '').slice(0, 200);
      return upload(kind, file, { name, ...Object.fromEntries(typed), ...answers }, setProgress);
    },
    onSuccess: forgetReads,
  });
  const start = (file: File | null | undefined) => file && !isPending && mutate({ file, answers: {} });
  const drag = (event: DragEvent, over: boolean) => {
    event.preventDefault();
    setOver(over);
  };
  const drop = (event: DragEvent) => {
    drag(event, false);
    start(event.dataTransfer.files.item(0));
  };
  const onward = data && next(data.id, data.rowCount);
  return (
    <div className="split wide-first">
      <div className="stack">
        <div className="toolbar">
          <TextField wide label="Name" placeholder="The file's" maxLength={200} {...bound('name')} />
          {options.map(({ name, label, type, choices }) =>
            choices ? (
              <SelectField
                key={name}
                label={label}
                choices={choicesOf(choices).sort((a, b) => Number(Boolean(a.id)) - Number(Boolean(b.id)))}
                {...bound(name)}
              />
            ) : (
              <TextField key={name} label={label} type={type} {...bound(name)} />
            ),
          )}
        </div>
        <label
          className="drop"
          data-over={isOver}
          onDragOver={(event) => drag(event, true)}
          onDragLeave={(event) => drag(event, false)}
          onDrop={drop}
        >
          <input
            className="unseen"
            type="file"
            disabled={isPending}
            onChange={({ target }) => {
              start(target.files?.item(0));
              target.value = '';
            }}
          />
          <strong>Drop a file here</strong>
          <span className="muted">or choose one</span>
        </label>
        {isPending && (
          <label className="progress" role="status">
            {progress < 1 ? 'Sending' : 'Checking and storing'} “{variables.file.name}”…
            {progress < 1 ? <progress value={progress} /> : <progress />}
          </label>
        )}
        {error && (
          <Refusal
            error={error}
            onAnswer={(parameter, value) =>
              mutate({ ...variables, answers: { ...variables.answers, [parameter]: value } })
            }
          />
        )}
        {onward && (
          <>
            <div className="notice success actions spread" role="status">
              <p>
                Stored “{data.name}”: {count(data.rowCount)} {kind === 'curves' ? 'curve' : 'row'}
                {data.rowCount === 1 ? '' : 's'}.
              </p>
              <Link className="button primary" href={onward.href}>
                {onward.label}
              </Link>
            </div>
            <Warnings of={data.warnings} />
          </>
        )}
      </div>
      <Card title="What the file needs">
        <p>{needs}</p>
        {sample && <pre tabIndex={0}>{sample}</pre>}
      </Card>
    </div>
  );
}
