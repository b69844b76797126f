import type { Basis } from '../basis/basis';
import { checkOneOf } from '../checks';
import { type CashFlow, cashFlow, scaled, yearly } from '../engine/cash-flows';
import { Engine, type Setting } from '../engine/engine';
import type { SingleLife } from '../mortality/life';
import { type Insured, settingOf } from './insured';
import { entries, type Entry, expenseEntries, flowsOf, type Ledger, type Measure, type Role } from './ledger';
import { equivalencePremium, NetPricing, reserveAsDeathBenefit } from './net-pricing';

export const RESERVE_METHODS = ['NET', 'GROSS', 'EXPENSE', 'FULL_PRELIMINARY_TERM'] as const;
export type ReserveMethod = (typeof RESERVE_METHODS)[number];

/** An amount that is linear in the sum assured and in the number of policies. */
export interface Tariff {
  readonly sum: number;
  readonly policy: number;
}

/** The gross premium on the pricing basis, and the expenses spread over the premiums. */
export interface GrossPricing {
  readonly premium: Tariff;
  readonly expenses: Readonly<Record<Measure, number>>;
}

/**
 * What the pricing basis fixes at issue: the benefits, the surrender values and the gross premium.
 * No valuation basis changes these. Each is worked out when it is first needed.
 */
export class Contract {
  private known: { benefits?: readonly CashFlow[]; net?: NetPricing; gross?: GrossPricing; surrender?: CashFlow } = {};

  constructor(
    readonly insured: Insured,
    readonly pricingBasis: Basis,
  ) {}

  netPricing(basis: Basis): NetPricing {
    if (basis !== this.pricingBasis) return new NetPricing(this.insured, basis, this.benefits());
    return (this.known.net ??= new NetPricing(this.insured, basis, this.benefits()));
  }

  get grossPricing(): GrossPricing {
    if (this.known.gross) return this.known.gross;
    const ledger = this.grossLedger(this.pricingBasis);
    const engine = Engine.for(this.setting(this.pricingBasis, ledger), flowsOf(ledger.entries));
    const apv = (role: Role, per: Measure) =>
      engine.apvOf(ledger.entries.filter((entry) => entry.role === role && entry.per === per));
    const income = apv('premiums', 'premium');
    const [sum, policy, premium] = [apv('expenses', 'sum'), apv('expenses', 'policy'), apv('expenses', 'premium')];
    const { contingency, profit } = this.pricingBasis.margins;
    const returned = premium + apv('benefits', 'premium') + (contingency + profit) * income;
    const perOutgo = equivalencePremium(1, income, returned, 'expenses, margins and refunds');
    return (this.known.gross = {
      premium: { sum: (apv('benefits', 'sum') + sum) * perOutgo, policy: policy * perOutgo },
      expenses: { sum: sum / income, policy: policy / income, premium: premium / income },
    });
  }

  /**
   * The ledgers whose values add up to the reserve on `basis`. There are two only for `EXPENSE` with lapses,
   * since the net reserve ignores them. `netPremiumBasis` is where a net premium comes from.
   */
  ledgers(method: ReserveMethod, basis: Basis, netPremiumBasis = basis): Ledger[] {
    if (checkOneOf('method', method, RESERVE_METHODS) === 'GROSS') return [this.grossLedger(basis)];
    const net = this.netPricing(netPremiumBasis);
    if (method !== 'EXPENSE') {
      return [{ entries: method === 'NET' ? net.entries() : net.preliminaryTermEntries(), lapseRates: [] }];
    }
    const gross = this.grossLedger(basis);
    const lessNet = scaled(net.entries(), -1);
    if (gross.lapseRates.length) return [gross, { entries: lessNet, lapseRates: [] }];
    return [{ entries: [...gross.entries, ...lessNet], lapseRates: [] }];
  }

  grossLedger(basis: Basis): Ledger {
    const { expenses, lapseRates } = basis;
    const { product } = this.insured;
    return {
      entries: [
        ...entries('benefits', 'sum', this.benefits()),
        ...entries('benefits', 'premium', product.refunds),
        ...(lapseRates.length ? this.surrenders() : []),
        ...expenseEntries(product, expenses),
        ...entries('premiums', 'premium', [product.premiums]),
      ],
      lapseRates,
    };
  }

  setting(basis: Basis, { lapseRates }: Ledger, now = 0): Setting<SingleLife> {
    return settingOf(this.insured, basis, lapseRates, now);
  }

  private benefits(): readonly CashFlow[] {
    const { product } = this.insured;
    if (!product.spec.deathBenefitIncludesReserve) return product.benefits;
    return (this.known.benefits ??= [...product.benefits, reserveAsDeathBenefit(this.insured, this.pricingBasis)]);
  }

  private surrenders(): Entry[] {
    const { surrenderShare, accrualEnd } = this.insured.product;
    if (surrenderShare === 0 || accrualEnd === 0) return [];
    if (!this.known.surrender) {
      const reserves = this.netPricing(this.pricingBasis).yearEndReserves();
      const amounts = yearly(reserves.map((reserve) => Math.max(0, reserve)));
      this.known.surrender = cashFlow('lapse', amounts, { end: accrualEnd });
    }
    return entries('benefits', 'sum', [this.known.surrender], surrenderShare);
  }
}
