import { type SubmitEvent, useState } from 'react';
import { keysOf } from '../../../src/actuarial/records';
import { ScenarioPolicy } from '../../generated/operations';
import { describeBasis } from '../basis/describe';
import { useAddress } from '../data/address';
import { cents, count, fixed, money } from '../data/format';
import { useOperation } from '../data/operations';
import { attempt, readNumber, TypingError } from '../data/typed';
import { type Column, DataTable } from '../ui/data-table';
import { CsvButton } from '../ui/downloads';
import { SelectField, TextField } from '../ui/fields';
import { Card, Loaded, Problem, Stats } from '../ui/layout';
import { LINES } from './cash-flows';
import type { Subject } from './part';
import { QueryLink } from './result-card';

type Trace = NonNullable<NonNullable<ScenarioPolicy['scenario']>['result']['policy']>;

const KEYS = [
  { id: 'policy', name: 'Policy number' },
  { id: 'row', name: 'Row, from 1' },
];
/** A monthly policy has thousands of payments. The CSV has them all. */
const MOST_SHOWN = 500;

export function TraceCard({ subject }: { subject: Subject }) {
  const [{ policy, row }, choose] = useAddress();
  const [key, setKey] = useState(row ? 'row' : 'policy');
  const [text, setText] = useState(row ?? policy ?? '');
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    choose({ policy: undefined, row: undefined, [key]: text.trim() || undefined });
  };
  const wanted = attempt(() => (row ? { row: readNumber('The row', row, 'whole') } : { number: policy }));
  return (
    <Card title="One policy" note="Every payment behind the reserve of any policy in the book.">
      <form className="toolbar" onSubmit={submit}>
        <SelectField label="Find by" choices={KEYS} value={key} onChange={setKey} />
        <TextField label={key === 'row' ? 'Row' : 'Policy number'} value={text} onChange={setText} />
        <button>Trace</button>
      </form>
      {wanted instanceof TypingError ? (
        <Problem error={wanted} />
      ) : (
        Boolean(row ?? policy) && <Found subject={subject} wanted={wanted} />
      )}
    </Card>
  );
}

function Found({ subject: { id, version }, wanted }: { subject: Subject; wanted: { row?: number; number?: string } }) {
  const asked = useOperation(ScenarioPolicy, { id, version, ...wanted });
  return (
    <Loaded from={asked}>
      {({ scenario }) =>
        scenario?.result.policy ? (
          <Payments trace={scenario.result.policy} link={asked.link} />
        ) : (
          <p role="status">The book has no such policy.</p>
        )
      }
    </Loaded>
  );
}

function Payments({
  trace: { row, duration, reserve, policy, basis, payments },
  link,
}: {
  trace: Trace;
  link: string;
}) {
  const rows = payments.times.map((time, k) => {
    const [amount, probability, discount] = [
      payments.amounts[k],
      payments.probabilities[k],
      payments.discountFactors[k],
    ];
    const line = keysOf(LINES).find((each) => each === payments.lines[k]);
    return {
      time,
      line: line ? LINES[line] : payments.lines[k],
      amount,
      probability,
      discount,
      value: amount * probability * discount,
    };
  });
  const columns: Column<(typeof rows)[number]>[] = [
    { label: 'Line', value: ({ line }) => line },
    { label: 'Years on', value: ({ time }) => time, format: fixed(3) },
    { label: 'Amount', value: ({ amount }) => amount, format: cents },
    { label: 'Probability', value: ({ probability }) => probability, format: fixed(6) },
    { label: 'Discount factor', value: ({ discount }) => discount, format: fixed(6) },
    { label: 'Present value', value: ({ value }) => value, format: cents },
  ];
  const assumptions = Object.entries(describeBasis(basis)).filter(([, text]) => text !== 'None');
  return (
    <>
      <p>
        <strong>{policy.number ?? `Row ${row}`}</strong>:{' '}
        {policy.product.name ?? policy.product.kind.toLowerCase().replaceAll('_', ' ')}
        {policy.count !== 1 && `, standing for ${count(policy.count)} policies`}.{' '}
        <span className="muted">{assumptions.map(([name, text]) => `${name}: ${text}.`).join(' ')}</span>
      </p>
      <Stats
        figures={{
          'Its reserve': cents(reserve),
          'Sum of present values': cents(rows.reduce((sum, { value }) => sum + value, 0)),
          [policy.product.kind === 'ANNUITY' ? 'Its yearly amount' : 'Its sum assured']: money(policy.sumAssured),
          'Issue age': count(policy.issueAge),
          'Years in force': cents(duration),
        }}
      />
      <DataTable label="Payments" rows={rows.slice(0, MOST_SHOWN)} columns={columns} />
      <div className="actions">
        {rows.length > MOST_SHOWN && (
          <span className="muted">
            The first {MOST_SHOWN} of {count(rows.length)}. The CSV has them all.
          </span>
        )}
        <QueryLink title="Payments" href={link} />
        <CsvButton title="Payments" rows={rows} columns={columns} />
      </div>
    </>
  );
}
