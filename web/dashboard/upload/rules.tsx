import { type SubmitEvent, useId, useState } from 'react';
import { isList } from '../../../src/files/layout';
import { Catalog } from '../../generated/operations';
import { useOperation } from '../data/operations';
import { Section, Segments, SelectField, TextField } from '../ui/fields';
import { Card } from '../ui/layout';
import { columnName, same, valuesOf } from './draft';
import type { Kind } from './kinds';
import { describe, wordsFor } from './remedies';
import { type Editing, fieldOf, samplesOf } from './rows';
import { type Setting, SETTINGS } from './settings';

const RULES = { only: 'Filter', recode: 'Recode', set: 'Fixed value', unit: 'Unit', map: 'Range' };
type Rule = keyof typeof RULES;

const WORDING: Record<Rule, { value: string; note: string }> = {
  only: { value: 'Value to keep', note: 'Add several values of a column to keep any of them. Empty keeps blanks.' },
  recode: { value: 'Code in the file', note: "Say what one of the file's codes means." },
  set: { value: 'Value for every row', note: 'Where you have chosen a column for the field, it fills the blanks.' },
  unit: { value: 'Unit', note: 'A multiplier, a period or both, as in “1000 monthly”.' },
  map: { value: 'Letters', note: 'Several columns for one field, as in @B-Z for select rates.' },
};
const PRODUCT_KINDS = ['WHOLE_LIFE', 'TERM', 'ENDOWMENT', 'PURE_ENDOWMENT', 'ANNUITY'];
const FREQUENCIES = ['ANNUAL', 'SEMIANNUAL', 'QUARTERLY', 'MONTHLY'];

/** All that has been stated, each with a way to take it back, and a form for more. */
export function Rules(editing: Editing) {
  const { draft } = editing;
  const [rule, setRule] = useState<Rule>('only');
  const listed = draft.entries.filter(([name]) => isList(name) || name === 'sheet');
  return (
    <Card title="Rules">
      <Segments label="Kind of rule" labels={RULES} value={rule} onChange={(value) => setRule(value as Rule)} />
      <RuleForm key={rule} rule={rule} {...editing} />
      {listed.length > 0 && (
        <ul className="stored" aria-label="Rules so far">
          {listed.map((entry) => (
            <li key={entry.join()} className="import-rule">
              <span>{describe(entry)}</span>
              <button
                className="quiet"
                aria-label={`Remove: ${describe(entry)}`}
                onClick={() => draft.edit([], same(entry))}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

function RuleForm({ rule, ...editing }: Editing & { rule: Rule }) {
  const { preview, draft } = editing;
  const { headings, fields } = preview;
  const [subject, setSubject] = useState('');
  const [value, setValue] = useState('');
  const [meaning, setMeaning] = useState('');
  const products = useOperation(Catalog, {}).result.data?.products.nodes ?? [];
  const subjects =
    rule === 'only'
      ? headings.map((text, k) => ({ id: columnName(headings, k), name: text || columnName(headings, k) }))
      : fields.map((id) => ({ id, name: wordsFor(id) }));
  const index = headings.findIndex(
    (_, k) => (rule === 'only' ? columnName(headings, k) : fieldOf(editing, k)) === subject,
  );
  const codes = subject && index >= 0 ? samplesOf(preview, index) : [];
  const meanings =
    subject === 'product'
      ? [...PRODUCT_KINDS, ...products.flatMap(({ name }) => name ?? [])]
      : subject.endsWith('_frequency')
        ? FREQUENCIES
        : [];
  const add = (event: SubmitEvent) => {
    event.preventDefault();
    draft.edit([[rule, [subject, value.trim(), ...(rule === 'recode' ? [meaning.trim()] : [])].join(':')]]);
    setValue('');
    setMeaning('');
  };
  const offered = rule === 'set' ? meanings : rule === 'only' || rule === 'recode' ? codes : [];
  return (
    <form className="stack" onSubmit={add}>
      <div className="fields">
        <SelectField
          label={rule === 'only' ? 'Column' : 'Field'}
          choices={subjects}
          value={subject}
          onChange={setSubject}
        />
        <Suggesting label={WORDING[rule].value} offered={offered} value={value} onChange={setValue} />
        {rule === 'recode' && <Suggesting label="Means" offered={meanings} value={meaning} onChange={setMeaning} />}
      </div>
      <div className="import-rule">
        <small className="muted">{WORDING[rule].note}</small>
        <button disabled={!subject || (rule !== 'only' && !value.trim())}>Add rule</button>
      </div>
    </form>
  );
}

interface SuggestingProps {
  label: string;
  offered: readonly string[];
  value: string;
  onChange: (value: string) => void;
}

function Suggesting({ label, offered, value, onChange }: SuggestingProps) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        list={`${id}-list`}
        autoComplete="off"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
      <datalist id={`${id}-list`}>
        {[...new Set(offered)].map((each) => (
          <option key={each} value={each} />
        ))}
      </datalist>
    </div>
  );
}

export function Settings({ kind, preview, draft }: Editing & { kind: Kind }) {
  const settings = SETTINGS.filter(({ kinds }) => kinds?.includes(kind) ?? true);
  const rare = settings.filter(({ isRare }) => isRare);
  const control = ({ name, label, choices, type, hint }: Setting) => {
    const found = valuesOf(preview.recognised, name).at(0);
    const bound = {
      label,
      hint,
      value: valuesOf(draft.entries, name).at(0) ?? '',
      onChange: (value: string) => draft.edit(value ? [[name, value]] : [], ([each]) => each === name),
    };
    if (!choices) return <TextField key={name} type={type} placeholder={found} {...bound} />;
    const foundLabel = choices.find(([value]) => value === found)?.[1];
    const options = choices.map(([id, words]) => ({ id, name: words }));
    return (
      <SelectField key={name} choices={options} none={foundLabel ? `${foundLabel} (found)` : 'Automatic'} {...bound} />
    );
  };
  return (
    <Card title="Reading">
      <div className="fields">{settings.filter(({ isRare }) => !isRare).map(control)}</div>
      <Section
        title="More settings"
        open={rare.some(({ name }) => name !== 'headerRow' && valuesOf(draft.entries, name).length > 0)}
      >
        {rare.map(control)}
      </Section>
    </Card>
  );
}
