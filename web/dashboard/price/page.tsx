import { Catalog, StartingBasis } from '../../generated/operations';
import { KINDS } from '../assumptions/product-specs';
import { BasisFields } from '../basis/fields';
import { forgotten, FREQUENCIES } from '../basis/inputs';
import { classesIn, factorsIn, patchOf, valuesOf } from '../basis/values';
import { oneOf, useAddress, type Values } from '../data/address';
import { useOperation } from '../data/operations';
import { attempt, readNumber, TypingError, type Unit } from '../data/typed';
import { binder, choicesOf, Section, SelectField, TextField } from '../ui/fields';
import { Loaded, Page, Problem } from '../ui/layout';
import { ProfitCard } from './profit';
import { QuoteResults } from './quote';

const DEFAULTS = { product: 'ENDOWMENT', age: '40', sum: '100,000', riskDiscountRate: '10', earned: '', level: '' };
const FACTOR = 'factor.';
const PRODUCT_FIELDS = ['term', 'premiumTerm', 'frequency', 'surrender'];
const isOfBasis = (name: string) => !(name in DEFAULTS) && !PRODUCT_FIELDS.includes(name);

export function PricePage() {
  const catalog = useOperation(Catalog, {});
  return (
    <Page title="Price" lead="One policy, priced and valued as you type.">
      <Loaded from={catalog}>{(data) => <Pricing catalog={data} />}</Loaded>
    </Page>
  );
}

function Pricing({ catalog }: { catalog: Catalog }) {
  const [changes, change] = useAddress();
  const from = changes.basis ?? catalog.bases.nodes.at(0)?.id ?? '';
  const start = useOperation(StartingBasis, { id: from });
  const stored = from ? start.result.data?.basis : null;
  const given: Values = { ...DEFAULTS, ...(from ? {} : { table: 'sult', interestRate: '5' }), ...changes };
  const product = catalog.products.nodes.find(({ id }) => id === given.product);
  const kind = product?.kind ?? oneOf(given.product, KINDS);
  const isKind = given.product === kind;
  const hasTerm = kind !== 'WHOLE_LIFE';
  const values: Values = {
    term: String(product ? (product.term ?? '') : kind === 'ANNUITY' ? '' : 20),
    ...valuesOf(stored),
    ...given,
  };
  const bound = binder(values, change);
  const optional = (name: string, label: string, unit: Unit) =>
    values[name]?.trim() ? readNumber(label, values[name], unit) : undefined;

  const factors = factorsIn(values).map((name) => ({ name, level: values[FACTOR + name] ?? '' }));

  const quote = attempt(() => ({
    basis: { from: from || undefined, ...patchOf(stored, given) },
    policy: {
      issueAge: readNumber('Age', values.age ?? '', 'whole'),
      sumAssured: readNumber('The sum', values.sum ?? '', 'number'),
      riskClass: values.riskClass === '' ? undefined : values.riskClass,
      factors: factors.length ? factors : undefined,
      product: {
        ...(isKind ? { kind } : { from: given.product }),
        term: hasTerm ? (optional('term', 'Term', 'whole') ?? null) : undefined,
        premiumTerm: optional('premiumTerm', 'Premium term', 'whole'),
        premiumFrequency: values.frequency ? oneOf(values.frequency, FREQUENCIES) : undefined,
        surrenderShare: optional('surrender', 'Surrender value', '%'),
      },
    },
  }));
  /** Another basis starts afresh, keeping only the policy. */
  const chooseBasis = (basis: string) => change({ ...forgotten(Object.keys(changes).filter(isOfBasis)), basis });
  const classes = classesIn(values).map((name) => ({ id: name, name }));
  const asStored = product ? "The product's" : undefined;
  return (
    <div className="split">
      <form className="card" onSubmit={(event) => event.preventDefault()}>
        <Section title="Policy" open>
          <SelectField
            wide
            label="Product"
            choices={[...choicesOf(KINDS), ...catalog.products.nodes]}
            value={values.product ?? ''}
            onChange={(id) => change({ ...forgotten(PRODUCT_FIELDS), product: id })}
          />
          <TextField label="Age" unit="years" inputMode="numeric" {...bound('age')} />
          <TextField
            label={kind === 'ANNUITY' ? 'Yearly amount' : 'Sum assured'}
            inputMode="decimal"
            {...bound('sum')}
          />
          {hasTerm && (
            <TextField label="Term" unit="years" inputMode="numeric" placeholder="For life" {...bound('term')} />
          )}
          <TextField
            label="Premium term"
            unit="years"
            inputMode="numeric"
            placeholder={asStored ?? (kind === 'ANNUITY' ? 'Single' : 'All')}
            {...bound('premiumTerm')}
          />
          <SelectField
            label="Premiums paid"
            none={asStored ?? 'Yearly'}
            choices={choicesOf(FREQUENCIES).slice(product ? 0 : 1)}
            {...bound('frequency')}
          />
          <TextField
            label="Surrender value"
            unit="% of V"
            inputMode="decimal"
            placeholder={asStored ?? '0'}
            {...bound('surrender')}
          />
          <SelectField
            wide
            label="Basis"
            none="None: start afresh"
            choices={catalog.bases.nodes}
            value={from}
            onChange={chooseBasis}
          />
          {classes.length > 0 && (
            <SelectField wide label="Risk class" none="None" choices={classes} {...bound('riskClass')} />
          )}
          {factors.map(({ name }) => (
            <TextField
              key={name}
              wide
              label={`The policy's ${name}`}
              hint="The basis has segments by it."
              {...bound(FACTOR + name)}
            />
          ))}
        </Section>
        <BasisFields catalog={catalog} values={values} onChange={change} />
      </form>
      <Loaded from={start}>
        {() =>
          quote instanceof TypingError ? (
            <Problem error={quote} />
          ) : (
            <QuoteResults variables={quote}>
              <ProfitCard quote={quote} values={values} onChange={change} />
            </QuoteResults>
          )
        }
      </Loaded>
    </div>
  );
}
