import { type DragEvent, useState } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import type { Imported } from '../../common/api';
import { EarlierImports } from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { count } from '../data/format';
import { useOperation } from '../data/operations';
import { EditorsOnly } from '../ui/editors-only';
import { Segments, SelectField } from '../ui/fields';
import { Card, Page, Problem, Warnings } from '../ui/layout';
import { type Draft, useDraft } from './draft';
import { Editor } from './editor';
import { GUIDES, type Kind, KIND_NAMES } from './kinds';
import { Stored } from './stored';
import './upload.css';

const FOR_EDITORS = new Error("Importing a file needs an editor's token.");

export function UploadPage() {
  const [address] = useAddress();
  const kind = oneOf(address.kind, KIND_NAMES);
  const draft = useDraft(kind);
  const [chosen, setChosen] = useState<{ file: File; serial: number }>();
  const [stored, setStored] = useState<Imported>();
  const choose = (file: File) => {
    setStored(undefined);
    setChosen({ file, serial: (chosen?.serial ?? 0) + 1 });
  };
  const finish = (imported?: Imported) => {
    setChosen(undefined);
    setStored(imported);
    draft.restart();
    scrollTo(0, 0);
  };
  const changeKind = (value: string) => {
    setStored(undefined);
    navigate(`?kind=${value}`, { replace: true });
  };
  const { needs, sample } = GUIDES[kind];
  return (
    <Page
      title="Import"
      lead="Bring a file as your system saved it, and see how it is read. Nothing is stored until you say so."
    >
      <EditorsOnly otherwise={<Problem error={FOR_EDITORS} />}>
        <div className="actions spread">
          <Segments label="Kind of file" labels={KIND_NAMES} value={kind} onChange={changeKind} />
          <div className="actions">
            <Like kind={kind} draft={draft} />
            {(chosen ?? draft.entries.length > 0) && <button onClick={() => finish()}>Start again</button>}
          </div>
        </div>
        {stored && <Done kind={kind} {...stored} />}
        <div className={chosen ? undefined : 'split wide-first import-start'}>
          <Drop file={chosen?.file} onChoose={choose} />
          {!chosen && (
            <Card title="What the file needs">
              <p>{needs}</p>
              {sample && <pre tabIndex={0}>{sample}</pre>}
              <p className="muted">Other headings, codes and units are welcome: you can say what they mean.</p>
            </Card>
          )}
        </div>
        {chosen && (
          <Editor key={`${kind} ${chosen.serial}`} kind={kind} file={chosen.file} draft={draft} onStored={finish} />
        )}
      </EditorsOnly>
      {!chosen && kind !== 'studies' && <Stored kind={kind} />}
    </Page>
  );
}

function Like({ kind, draft }: { kind: Kind; draft: Draft }) {
  const earlier = useOperation(EarlierImports, {}).result.data?.[kind].nodes ?? [];
  const choices = earlier.filter(({ file }) => file).toReversed();
  return (
    (choices.length > 0 || draft.like) && (
      <SelectField
        label="Laid out like"
        none="No earlier file"
        choices={choices}
        value={draft.like}
        onChange={draft.restart}
      />
    )
  );
}

function Drop({ file, onChoose }: { file?: File; onChoose: (file: File) => void }) {
  const [isOver, setOver] = useState(false);
  const take = (files: FileList | null) => {
    const first = files?.item(0);
    if (first) onChoose(first);
  };
  const drag = (event: DragEvent, over: boolean) => {
    event.preventDefault();
    setOver(over);
  };
  return (
    <label
      className={file ? 'drop filled' : 'drop'}
      data-over={isOver}
      onDragOver={(event) => drag(event, true)}
      onDragLeave={(event) => drag(event, false)}
      onDrop={(event) => {
        drag(event, false);
        take(event.dataTransfer.files);
      }}
    >
      <input
        className="unseen"
        type="file"
        onChange={({ target }) => {
          take(target.files);
          target.value = '';
        }}
      />
      <strong>{file?.name ?? 'Drop a file here'}</strong>
      <span className="muted">{file ? 'Drop or choose a mended file, and your rules are kept' : 'or choose one'}</span>
    </label>
  );
}

function Done({ kind, id, name, rowCount, warnings }: Imported & { kind: Kind }) {
  const { page, next } = GUIDES[kind];
  const onward = next?.(id, rowCount);
  return (
    <>
      <div className="notice success actions spread" role="status">
        <p>
          Stored “{name}”: {count(rowCount)} {kind === 'curves' ? 'curve' : 'row'}
          {rowCount === 1 ? '' : 's'}.
        </p>
        <div className="actions">
          <Link className={onward ? 'button' : 'button primary'} href={page(id)} autoFocus>
            See it
          </Link>
          {onward && (
            <Link className="button primary" href={onward.href}>
              {onward.label}
            </Link>
          )}
        </div>
      </div>
      <Warnings of={warnings} />
    </>
  );
}
