import { useState } from 'react';
import { keysOf } from '../../../src/actuarial/records';
import { type Catalog, FactorNames } from '../../generated/operations';
import { BasisFields } from '../basis/fields';
import { forgotten, prefixed, within } from '../basis/inputs';
import { valuesOf } from '../basis/values';
import { oneOf, useAddress, type Values } from '../data/address';
import { METHODS } from '../data/format';
import { useOperation } from '../data/operations';
import { binder, CheckField, choicesOf, Section, SelectField, TextField } from '../ui/fields';
import { PolicyFields, TYPED } from './policies';
import { AFRESH, type Bases, isOfBasis, NET_PREMIUMS, PRICING, RULES, SAME } from './values';

interface Props {
  catalog: Catalog;
  bases: Bases;
  given: Values;
  /** Whether the form starts from a stored scenario. */
  hasStart: boolean;
}

export function ScenarioFields({ catalog, bases, given, hasStart }: Props) {
  const [changes, change] = useAddress();
  const bound = binder(given, change);
  /** Another basis starts afresh. */
  const choose = (name: string, isOwn: (name: string) => boolean) => (id: string) =>
    change({ ...forgotten(Object.keys(changes).filter(isOwn)), [name]: id || undefined });
  const book = useOperation(FactorNames, { id: given.portfolio ?? '' }).result.data?.portfolio;
  const shared = {
    catalog,
    riskClasses: catalog.portfolios.nodes.find(({ id }) => id === given.portfolio)?.riskClasses,
    factors: book?.factors.map(({ name }) => name),
    yearHint: "The valuation date's",
  };
  const pricingChanges = within(PRICING, given);
  const [isPricingShown, showPricing] = useState(false);
  const hasOwnPricing = given.pricing ? given.pricing !== SAME : hasStart;
  const isPricingChanged = Object.keys(pricingChanges).length > 0;
  return (
    <div className="card">
      <Section title="Scenario" open>
        <TextField wide label="Name" required maxLength={200} {...bound('name')} />
        <TextField wide label="Notes" {...bound('notes')} />
        <SelectField
          label="Book"
          choices={[...catalog.portfolios.nodes, { id: TYPED, name: 'A few policies, typed here' }]}
          {...bound('portfolio')}
        />
        <TextField label="Valuation date" type="date" {...bound('valuationDate')} />
        <SelectField
          label="Start from the basis"
          none={hasStart ? "The scenario's own" : 'None: start afresh'}
          choices={catalog.bases.nodes}
          value={given.basis ?? ''}
          onChange={choose('basis', isOfBasis)}
        />
        <SelectField
          label="Reserve method"
          choices={choicesOf(METHODS)}
          {...bound('method')}
          value={oneOf(given.method, METHODS)}
        />
      </Section>
      {given.portfolio === TYPED && <PolicyFields catalog={catalog} values={given} onChange={change} />}
      <Section
        title="Reserve rules"
        open={given.netPremiumBasis === 'PRICING' || keysOf(RULES).some((rule) => given[rule])}
      >
        <SelectField
          label="Net premiums"
          choices={choicesOf(NET_PREMIUMS)}
          {...bound('netPremiumBasis')}
          value={oneOf(given.netPremiumBasis, NET_PREMIUMS)}
        />
        {keysOf(RULES).map((rule) => (
          <CheckField
            key={rule}
            checked={Boolean(given[rule])}
            onChange={(isOn) => change({ [rule]: isOn ? 'yes' : '' })}
          >
            {RULES[rule]}
          </CheckField>
        ))}
      </Section>
      <BasisFields {...shared} values={{ ...valuesOf(bases.basis), ...given }} onChange={change} />
      <Section title="Pricing basis" open={Boolean(given.pricing) || isPricingChanged}>
        <SelectField
          wide
          label="Priced on"
          hint="It sets the premium of a policy that has none, and net premiums “as priced”."
          none={hasStart ? 'The basis that it was priced on' : 'The basis above, without its stress'}
          choices={[
            hasStart
              ? { id: SAME, name: 'The basis above, without its stress' }
              : { id: AFRESH, name: 'A basis typed here' },
            ...catalog.bases.nodes,
          ]}
          value={given.pricing ?? ''}
          onChange={choose('pricing', (name) => name.startsWith(PRICING))}
        />
        {hasOwnPricing &&
          (isPricingShown || isPricingChanged ? (
            <fieldset className="member">
              <legend>In pricing</legend>
              <BasisFields
                {...shared}
                values={{ ...valuesOf(bases.pricing), ...pricingChanges }}
                onChange={(next) => change(prefixed(PRICING, next))}
              />
            </fieldset>
          ) : (
            <div className="actions start wide">
              <button type="button" onClick={() => showPricing(true)}>
                See or change it
              </button>
            </div>
          ))}
      </Section>
    </div>
  );
}
