import type { Catalog, PolicyInput } from '../../generated/operations';
import { type FormPart, InputFields } from '../basis/input-field';
import { changedInputs, type InputSpecs, keysIn, newKey, prefixed, readNeeded, within } from '../basis/inputs';
import type { Values } from '../data/address';
import { TypingError } from '../data/typed';
import { binder, Section, SelectField, TextField, toggled } from '../ui/fields';

export const POLICY = 'policy.';
/** In place of a portfolio's id. */
export const TYPED = 'typed';

const USUAL: InputSpecs = {
  issueAge: { label: 'Age at issue', unit: 'whole' },
  sumAssured: { label: 'Sum, or yearly amount', unit: 'number' },
  issueDate: { label: 'Issue date', type: 'date' },
  duration: { label: 'Or years in force', unit: 'number' },
};
const RARE: InputSpecs = {
  number: { label: 'Policy number' },
  count: { label: 'Count', unit: 'number', blank: '1' },
  premium: { label: 'Yearly premium', unit: 'number', blank: 'As priced' },
  riskClass: { label: 'Risk class' },
  issueAgeMonths: { label: 'Months of age', unit: 'whole', blank: '0' },
  mortalityMultiple: { label: 'Own mortality level', unit: '%', blank: '100' },
  'secondLife.issueAge': { label: "Second life's age", unit: 'whole' },
  'secondLife.issueAgeMonths': { label: "Second life's months", unit: 'whole' },
  'secondLife.riskClass': { label: "Second life's class" },
};

export function policiesOf(values: Values): PolicyInput[] {
  return keysIn(values.policies ?? '0').map((key, k) => {
    const own = within(`${POLICY}${key}.`, values);
    if (!own.product) throw new TypingError(`Policy ${k + 1} needs a product.`);
    const needed = (path: string) => Number(readNeeded(USUAL[path], own[path]));
    return {
      ...changedInputs({ ...USUAL, ...RARE }, {}, own),
      product: { from: own.product },
      issueAge: needed('issueAge'),
      sumAssured: needed('sumAssured'),
      factors: own.factors?.trim() ? factorsOf(own.factors) : undefined,
    };
  });
}

function factorsOf(text: string) {
  return text
    .split(';')
    .filter((pair) => pair.trim())
    .map((pair) => {
      const at = pair.indexOf('=');
      if (at < 0) throw new TypingError('Write factors as name=level, with semicolons between them.');
      return { name: pair.slice(0, at).trim(), level: pair.slice(at + 1).trim() };
    });
}

/** A few policies, which are stored as a book with the scenario. */
export function PolicyFields({ catalog, values, onChange }: FormPart & { catalog: Catalog }) {
  const list = values.policies ?? '0';
  const keys = keysIn(list);
  const set = (key: string, isIn: boolean) => onChange({ policies: toggled(keys, key, isIn).join() });
  return (
    <Section title="Policies" open>
      {keys.map((key, k) => {
        const prefix = `${POLICY}${key}.`;
        const part = {
          values: within(prefix, values),
          onChange: (changes: Values) => onChange(prefixed(prefix, changes)),
        };
        const bound = binder(part.values, part.onChange);
        return (
          <fieldset key={key} className="member">
            <legend>Policy {k + 1}</legend>
            <div className="fields">
              <SelectField wide label="Product" choices={catalog.products.nodes} {...bound('product')} />
              <InputFields specs={USUAL} {...part} />
            </div>
            <Section title="More" open={[...Object.keys(RARE), 'factors'].some((path) => part.values[path])}>
              <InputFields specs={RARE} {...part} />
              <TextField label="Factors" placeholder="Such as channel=Direct; sex=F" {...bound('factors')} />
            </Section>
            <div className="actions">
              <button
                type="button"
                className="quiet danger"
                disabled={keys.length === 1}
                onClick={() => set(key, false)}
              >
                Remove the policy
              </button>
            </div>
          </fieldset>
        );
      })}
      <div className="actions start wide">
        <button type="button" onClick={() => set(newKey(POLICY, list, values), true)}>
          Add a policy
        </button>
      </div>
    </Section>
  );
}
