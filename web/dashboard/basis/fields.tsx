import { keysOf } from '../../../src/actuarial/records';
import type { Catalog } from '../../generated/operations';
import type { Values } from '../data/address';
import { binder, choicesOf, Section, SelectField, TextField } from '../ui/fields';
import { CLASS, classesIn, type NumberPath, NUMBERS } from './values';

interface Props {
  catalog: Catalog;
  values: Values;
  onChange: (changes: Values) => void;
  /** Those of the policies, each of which may have a table. */
  riskClasses?: readonly string[];
  /** In a scenario, the valuation date gives the year. */
  yearHint?: string;
}

const classKey = (name: string) => name.replace(/\s+/g, '').toLowerCase();

export function BasisFields({ catalog, values, onChange, riskClasses = [], yearHint }: Props) {
  const bound = binder(values, onChange);
  const number = (path: NumberPath, placeholder?: string) => {
    const { label, unit } = NUMBERS[path];
    return (
      <TextField
        key={path}
        label={label}
        unit={unit === '%' ? '%' : undefined}
        inputMode="decimal"
        placeholder={placeholder}
        {...bound(path)}
      />
    );
  };
  const paths = (prefix: string) => keysOf(NUMBERS).filter((path) => path.startsWith(prefix));
  const isUsed = (...prefixes: string[]) =>
    Object.entries(values).some(([name, value]) => value && prefixes.some((prefix) => name.startsWith(prefix)));
  const classes = [
    ...new Map([...riskClasses.slice(0, 20), ...classesIn(values)].map((name) => [classKey(name), name])).values(),
  ];
  const curves = catalog.curveSets.nodes.filter(({ curveCount }) => curveCount === 1);
  return (
    <>
      <Section title="Interest" open>
        <SelectField
          label="Interest from"
          choices={[...choicesOf({ flat: 'A flat rate', curve: 'A typed curve' }), ...curves]}
          {...bound('interest')}
        />
        {values.interest === 'flat' && number('interestRate')}
        {values.interest === 'curve' && (
          <>
            <TextField wide label="Terms" unit="years" placeholder="Such as 1, 5, 10, 30" {...bound('terms')} />
            <TextField wide label="Spot rates" unit="%" placeholder="Such as 3, 3.5, 4, 4.2" {...bound('spotRates')} />
          </>
        )}
      </Section>
      <Section title="Mortality" open>
        <SelectField
          wide
          label="Table"
          choices={catalog.tables.nodes}
          none="None: class tables, or the basis's own rates"
          {...bound('table')}
        />
        {classes.map((name) => (
          <SelectField
            key={name}
            label={`Table for ${name}`}
            choices={catalog.tables.nodes}
            none="The table above"
            {...bound(CLASS + name)}
          />
        ))}
        {classes.length % 2 === 1 && <span />}
        {number('rating.rateMultiplier', '100')}
        {number('rating.ageShift', '0')}
        {number('rating.forceMultiplier', '100')}
        {number('rating.extraForce', '0')}
      </Section>
      <Section title="Improvement and lapses" open={isUsed('improvement', 'lapseRates')}>
        <SelectField
          label="Improvement"
          none="None"
          choices={[...choicesOf({ flat: 'A flat rate' }), ...catalog.scales.nodes]}
          {...bound('improvement')}
        />
        {values.improvement === 'flat' ? number('improvement.rate') : <span />}
        {values.improvement && [number('improvement.baseYear'), number('improvement.year', yearHint)]}
        <TextField
          wide
          label="Lapse rates"
          unit="%"
          placeholder="None"
          hint="By policy year, such as 10, 7, 5; the last repeats. Net reserves ignore them."
          {...bound('lapseRates')}
        />
      </Section>
      <Section title="Expenses and margins" open={isUsed('expenses', 'margins')}>
        {paths('expenses').map((path) => number(path, '0'))}
        <span />
        {paths('margins').map((path) => number(path, '0'))}
      </Section>
    </>
  );
}
