import { Catalog, type Rule, type RulesInput, ScenarioRules } from '../../generated/operations';
import { oneOf, useAddress } from '../data/address';
import { METHODS } from '../data/format';
import { useOperation } from '../data/operations';
import { attempt, readNumber, TypingError } from '../data/typed';
import { DataTable } from '../ui/data-table';
import { CsvButton } from '../ui/downloads';
import { binder, CheckField, choicesOf, SelectField, TextField, toggled } from '../ui/fields';
import { Card, Loaded, Problem } from '../ui/layout';
import type { Subject } from './part';
import { QueryLink } from './result-card';

const TITLE = 'Reserve rules';
const RULES: Record<Rule, string> = {
  METHOD: 'Method',
  MAX_INTEREST_RATE: 'Highest interest rate',
  APPROVED_TABLES: 'Approved tables',
  NO_NEGATIVE_RESERVES: 'No negative reserves',
};

export function RulesCard({ subject }: { subject: Subject }) {
  const [address, choose] = useAddress();
  const bound = binder(address, choose);
  const tables = useOperation(Catalog, {}).result.data?.tables.nodes ?? [];
  const approved = address.approved?.split(',').filter(Boolean) ?? [];
  const approve = (id: string, isIn: boolean) =>
    choose({ approved: toggled(approved, id, isIn).join(',') || undefined });
  const rules = attempt((): RulesInput => ({
    ...(address.ruleMethod && { method: oneOf(address.ruleMethod, METHODS) }),
    ...(address.maxRate?.trim() && { maxInterestRate: readNumber(RULES.MAX_INTEREST_RATE, address.maxRate, '%') }),
    ...(approved.length > 0 && { approvedTables: approved }),
    ...(address.noNegatives && { noNegativeReserves: true }),
  }));
  return (
    <Card title={TITLE} note="Your own rules, tested on the whole book. This claims compliance with no regulation.">
      <div className="toolbar">
        <SelectField label="Required method" none="Any" choices={choicesOf(METHODS)} {...bound('ruleMethod')} />
        <TextField label={RULES.MAX_INTEREST_RATE} unit="%" inputMode="decimal" {...bound('maxRate')} />
        <SelectField
          label="Approve a table"
          none={approved.length ? 'Another…' : 'Any'}
          value=""
          choices={tables.filter(({ id }) => !approved.includes(id))}
          onChange={(id) => approve(id, true)}
        />
      </div>
      <div className="actions start">
        <CheckField
          checked={Boolean(address.noNegatives)}
          onChange={(isOn) => choose({ noNegatives: isOn ? 'yes' : undefined })}
        >
          {RULES.NO_NEGATIVE_RESERVES}
        </CheckField>
        {approved.map((id) => (
          <CheckField key={id} checked onChange={() => approve(id, false)}>
            {tables.find((table) => table.id === id)?.name ?? id}
          </CheckField>
        ))}
      </div>
      {rules instanceof TypingError ? (
        <Problem error={rules} />
      ) : (
        Object.keys(rules).length > 0 && <Checks subject={subject} rules={rules} />
      )}
    </Card>
  );
}

function Checks({ subject: { id, version }, rules }: { subject: Subject; rules: RulesInput }) {
  const asked = useOperation(ScenarioRules, { id, version, rules }, { debounce: true });
  return (
    <Loaded from={asked}>
      {({ scenario }) => {
        const rows = scenario?.check ?? [];
        type Row = (typeof rows)[number];
        const columns = [
          { label: 'Rule', value: ({ rule }: Row) => RULES[rule] },
          {
            label: 'Result',
            value: ({ passed }: Row) => (passed ? 'Passed' : 'Failed'),
            show: ({ passed }: Row) => (passed ? null : <strong className="danger">Failed</strong>),
          },
          { label: 'Finding', value: ({ detail }: Row) => detail },
        ];
        return (
          <>
            <DataTable label={TITLE} rows={rows} columns={columns} />
            <div className="actions">
              <QueryLink title={TITLE} href={asked.link} />
              <CsvButton title={TITLE} rows={rows} columns={columns} />
            </div>
          </>
        );
      }}
    </Loaded>
  );
}
