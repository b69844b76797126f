import { Catalog, DeleteStudy, StudyOutline } from '../../generated/operations';
import { useAddress } from '../data/address';
import { useOperation } from '../data/operations';
import { attempt, readNumber, TypingError } from '../data/typed';
import { DeleteButton } from '../ui/delete-button';
import { binder, SelectField, TextField } from '../ui/fields';
import { Loaded, Missing, Page, Problem, Warnings } from '../ui/layout';
import { AgainstTable } from './against-table';
import { FitCard } from './fit';
import { Survival } from './survival';

export function StudyPage({ id }: { id: string }) {
  const outline = useOperation(StudyOutline, { id });
  return <Loaded from={outline}>{({ study }) => (study ? <Study study={study} /> : <Missing what="study" />)}</Loaded>;
}

function Study({ study: { id, name, factors, warnings } }: { study: NonNullable<StudyOutline['study']> }) {
  const [address, change] = useAddress();
  const tables = useOperation(Catalog, {}).result.data?.tables.nodes ?? [];
  const bound = binder(address, change);
  const table = address.table ?? 'sult';
  // Levels go by their place, since one may be blank.
  const where = factors.flatMap(({ name: factor, levels }, k) => {
    const level = address[`factor${k}`] ? levels.at(Number(address[`factor${k}`])) : undefined;
    return level === undefined ? [] : { factor, levels: [level] };
  });
  const age = (key: string, label: string) => (address[key]?.trim() ? readNumber(label, address[key], 'whole') : null);
  const lives = attempt(() => ({ id, where, fromAge: age('fromAge', 'From age'), toAge: age('toAge', 'To age') }));
  return (
    <Page
      title={name}
      actions={<DeleteButton operation={DeleteStudy} id={id} question={`Delete “${name}”?`} then="/studies" />}
    >
      <Warnings of={warnings} />
      <div className="toolbar">
        {factors.map((factor, k) => (
          <SelectField
            key={k}
            label={factor.name}
            none="All"
            choices={factor.levels.map((level, code) => ({ id: String(code), name: level || 'Blank' }))}
            {...bound(`factor${k}`)}
          />
        ))}
        <TextField label="From age" placeholder="Youngest" inputMode="numeric" {...bound('fromAge')} />
        <TextField label="To age" placeholder="Oldest" inputMode="numeric" {...bound('toAge')} />
        <SelectField label="Expected deaths on" choices={tables} {...bound('table')} value={table} />
      </div>
      {lives instanceof TypingError ? (
        <Problem error={lives} />
      ) : (
        <>
          <Survival
            variables={{ id, where, from: lives.fromAge }}
            beside={<AgainstTable variables={{ ...lives, table }} />}
          />
          <FitCard lives={lives} studyName={name} />
        </>
      )}
    </Page>
  );
}
