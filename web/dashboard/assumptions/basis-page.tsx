import { Link, useLocation } from 'wouter';
import {
  type BasisInput,
  BasisPreview,
  Catalog,
  DeleteBasis,
  SaveBasis,
  StartingBasis,
} from '../../generated/operations';
import { describeBasis } from '../basis/describe';
import { BasisFields } from '../basis/fields';
import { useIfUnchanged, useOpened } from '../basis/unchanged';
import { patchOf, valuesOf } from '../basis/values';
import { useAddress, type Values } from '../data/address';
import { useAction, useOperation } from '../data/operations';
import { attempt, TypingError } from '../data/typed';
import { DeleteButton } from '../ui/delete-button';
import { binder, Section, TextField } from '../ui/fields';
import { GraphiqlLink, Loaded, Missing, Page, Problem, Warnings } from '../ui/layout';
import { CurveChart } from './curve-page';
import { Editor, Summary } from './editor';

export function BasisPage({ id }: { id?: string }) {
  const catalog = useOperation(Catalog, {});
  return <Loaded from={catalog}>{(data) => (id ? <Stored id={id} catalog={data} /> : <Form catalog={data} />)}</Loaded>;
}

function Stored({ id, catalog }: { id: string; catalog: Catalog }) {
  const { opened, reopen } = useOpened(StartingBasis, id);
  return (
    <Loaded from={opened}>
      {({ basis }) => (basis ? <Form {...{ id, catalog, basis }} onSaved={reopen} /> : <Missing what="basis" />)}
    </Loaded>
  );
}

interface FormProps {
  catalog: Catalog;
  id?: string;
  basis?: NonNullable<StartingBasis['basis']>;
  onSaved?: () => void;
}

function Form({ catalog, id, basis, onSaved }: FormProps) {
  const [changes, change] = useAddress();
  const [, navigate] = useLocation();
  const given: Values = { ...(basis ? { name: basis.name ?? '' } : { table: 'sult', interestRate: '5' }), ...changes };
  const values = { ...valuesOf(basis), ...given };
  const input = attempt((): BasisInput => ({ from: id, ...patchOf(basis, given) }));
  const save = useAction(SaveBasis, ({ saveBasis }) => {
    navigate(`/assumptions/bases/${saveBasis.id}`, { replace: true });
    onSaved?.();
  });
  const guard = useIfUnchanged(StartingBasis, id, { basis: basis ?? null });
  const onSave = (asNew: boolean) => {
    if (input instanceof TypingError) return;
    guard.mutate(() => save.mutate({ id: asNew ? undefined : id, name: values.name ?? '', basis: input }));
  };
  const actions = id && (
    <>
      <DeleteButton
        operation={DeleteBasis}
        id={id}
        question={`Delete the basis “${basis?.name ?? ''}”? Scenarios keep their copies.`}
        then="/assumptions"
      />
      <Link className="button" href={`/price?${new URLSearchParams({ basis: id })}`}>
        Price on it
      </Link>
      <Link className="button" href={`/scenarios/new?${new URLSearchParams({ basis: id })}`}>
        Value a book on it
      </Link>
    </>
  );
  return (
    <Page
      title={basis?.name ?? 'New basis'}
      lead="A scenario keeps the copy that it was saved with, so a change here alters none."
      actions={actions}
    >
      <Editor
        noun="basis"
        isStored={id !== undefined}
        isChanged={Object.keys(changes).length > 0}
        canSave={!(input instanceof TypingError || save.isPending || guard.isPending)}
        error={guard.error ?? save.error}
        onSave={onSave}
        summary={input instanceof TypingError ? <Problem error={input} /> : <Preview basis={input} />}
      >
        <Section title="Basis" open>
          <TextField wide label="Name" required maxLength={200} {...binder(values, change)('name')} />
        </Section>
        <BasisFields catalog={catalog} values={values} onChange={change} />
      </Editor>
    </Page>
  );
}

function Preview({ basis }: { basis: BasisInput }) {
  const preview = useOperation(BasisPreview, { basis }, { debounce: true });
  return (
    <Loaded from={preview}>
      {({ assume }) =>
        assume && (
          <>
            <Warnings of={assume.warnings} />
            <Summary
              title="Basis"
              lines={Object.entries(describeBasis(assume))}
              link={<GraphiqlLink href={preview.link} />}
            />
            {assume.yieldCurve && (
              <CurveChart terms={assume.yieldCurve.terms} curves={[{ name: 'Spot rates', ...assume.yieldCurve }]} />
            )}
          </>
        )
      }
    </Loaded>
  );
}
