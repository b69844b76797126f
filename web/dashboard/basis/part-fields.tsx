import { useState } from 'react';
import type { Catalog } from '../../generated/operations';
import { binder, choicesOf, Section, SelectField, TextField } from '../ui/fields';
import { type FormPart, InputFields, isUsed } from './input-field';
import { BASIS_INPUTS, OWN_MORTALITY } from './specs';
import { CLASS, classesIn, pathsUnder } from './values';

export interface PartProps extends FormPart {
  catalog: Catalog;
  /** Those of the policies, each of which may have a table. */
  riskClasses?: readonly string[];
  /** In a scenario, the valuation date gives the year. */
  yearHint?: string;
}

const classKey = (name: string) => name.replace(/\s+/g, '').toLowerCase();

/** What a basis and a segment share. `inherited` says what a blank means in a segment that only makes changes. */
export function PartFields({ inherited, ...props }: PartProps & { inherited?: string }) {
  const { catalog, values, onChange, riskClasses = [], yearHint } = props;
  const bound = binder(values, onChange);
  const inputs = (paths: readonly string[], blank = inherited) => (
    <InputFields specs={BASIS_INPUTS} paths={paths} blank={blank} values={values} onChange={onChange} />
  );
  const classes = [
    ...new Map([...riskClasses.slice(0, 20), ...classesIn(values)].map((name) => [classKey(name), name])).values(),
  ];
  const curves = catalog.curveSets.nodes.filter(({ curveCount }) => curveCount === 1);
  const { table = '' } = values;
  const hasImprovement = Boolean(inherited ?? values.improvement);
  return (
    <>
      <Section title="Interest" open={!inherited || Boolean(values.interest)}>
        <SelectField
          label="Interest from"
          none={inherited}
          choices={[...choicesOf({ flat: 'A flat rate', curve: 'A typed curve' }), ...curves]}
          {...bound('interest')}
        />
        {values.interest === 'flat' && inputs(['interestRate'], '')}
        {values.interest === 'curve' && inputs(pathsUnder('yieldCurve.'), '')}
      </Section>
      <Section title="Mortality" open={!inherited || isUsed(values, 'table', CLASS, 'rating.')}>
        <SelectField
          wide
          label="Table"
          choices={[...catalog.tables.nodes, ...choicesOf(OWN_MORTALITY)]}
          none={inherited ?? 'None: class tables only'}
          {...bound('table')}
        />
        {Object.hasOwn(OWN_MORTALITY, table) && inputs(pathsUnder(`${table}.`), '')}
        {classes.map((name) => (
          <SelectField
            key={name}
            wide
            label={`Table for ${name}`}
            choices={catalog.tables.nodes}
            none="The table above"
            {...bound(CLASS + name)}
          />
        ))}
        {inputs(pathsUnder('rating.'))}
      </Section>
      <Section title="Risk classes, select rates and fractional ages" open={isUsed(values, 'select', 'fractionalAges')}>
        {inputs(['select', 'fractionalAges'])}
        <NewClass known={classes} onAdd={(name) => onChange({ [CLASS + name]: '' })} />
      </Section>
      <Section title="Improvement and lapses" open={isUsed(values, 'improvement', 'lapse')}>
        <SelectField
          label="Improvement"
          none={inherited ?? 'None'}
          choices={[...choicesOf({ flat: 'A flat rate' }), ...catalog.scales.nodes]}
          {...bound('improvement')}
        />
        {values.improvement === 'flat' ? inputs(['improvement.rate'], '') : <span />}
        {hasImprovement && inputs(['improvement.baseYear'])}
        {hasImprovement && inputs(['improvement.year'], inherited ?? yearHint)}
        {inputs(pathsUnder('lapse'))}
      </Section>
      <Section title="Expenses and margins" open={isUsed(values, 'expenses', 'margins')}>
        {inputs([...pathsUnder('expenses.'), ...pathsUnder('margins.')])}
      </Section>
    </>
  );
}

function NewClass({ known, onAdd }: { known: readonly string[]; onAdd: (name: string) => void }) {
  const [name, setName] = useState('');
  const isNew = name.trim() !== '' && !known.some((each) => classKey(each) === classKey(name));
  const add = () => {
    if (!isNew) return;
    onAdd(name.trim());
    setName('');
  };
  return (
    <div
      className="add-row"
      onKeyDown={(event) => {
        // Enter would otherwise save the form.
        if (event.key !== 'Enter') return;
        event.preventDefault();
        add();
      }}
    >
      <TextField label="A risk class with a table of its own" placeholder="Such as F" value={name} onChange={setName} />
      <button type="button" disabled={!isNew} onClick={add}>
        Add the class
      </button>
    </div>
  );
}
