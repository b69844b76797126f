import { Catalog } from '../../generated/operations';
import { useAddress } from '../data/address';
import { useOperation } from '../data/operations';
import { attempt, readNumber, TypingError } from '../data/typed';
import { binder, SelectField, TextField } from '../ui/fields';
import { Problem } from '../ui/layout';
import { AgainstTable } from './against-table';
import type { ViewProps } from './choices';
import { FitCard } from './fit';
import { Survival } from './survival';

export function MortalityView({ study: { id, name, kind }, where }: ViewProps) {
  const [address, change] = useAddress();
  const tables = useOperation(Catalog, {}).result.data?.tables.nodes ?? [];
  const bound = binder(address, change);
  const table = address.table ?? 'sult';
  const age = (key: string, label: string) => (address[key]?.trim() ? readNumber(label, address[key], 'whole') : null);
  const lives = attempt(() => ({ id, where, fromAge: age('fromAge', 'From age'), toAge: age('toAge', 'To age') }));
  const againstTable = lives instanceof TypingError ? undefined : <AgainstTable variables={{ ...lives, table }} />;
  return (
    <>
      <div className="toolbar">
        <TextField label="From age" placeholder="Youngest" inputMode="numeric" {...bound('fromAge')} />
        <TextField label="To age" placeholder="Oldest" inputMode="numeric" {...bound('toAge')} />
        <SelectField label="Expected deaths on" choices={tables} {...bound('table')} value={table} />
      </div>
      {lives instanceof TypingError ? (
        <Problem error={lives} />
      ) : (
        <>
          {kind === 'GROUPED' ? (
            againstTable
          ) : (
            <Survival variables={{ id, where, from: lives.fromAge }} beside={againstTable} />
          )}
          <FitCard lives={lives} studyName={name} />
        </>
      )}
    </>
  );
}
