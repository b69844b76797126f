import type { Basis } from '../basis/basis';
import type { Contract, ReserveMethod } from '../contracts/contract';
import { type Entry, flowsOf, type Ledger } from '../contracts/ledger';
import { Engine, type Setting } from '../engine/engine';
import type { Need } from '../engine/horizon';
import type { SingleLife } from '../mortality/life';
import { wholePart } from '../time';
import type { Book } from './book';

export type NetPremiumBasis = 'VALUATION' | 'PRICING';

/** How a priced book is valued. */
export interface ValuationTerms {
  readonly basis: Basis;
  readonly method: ReserveMethod;
  readonly floorAtZero: boolean;
  readonly netPremiumBasis: NetPremiumBasis;
}

/** Some of a cell's groups, from `first` to before `end`. */
export interface GroupRange {
  readonly first: number;
  readonly end: number;
}

/** One cell of a book, under one set of terms. */
export class Cell implements GroupRange {
  readonly first: number;
  readonly end: number;
  readonly ledgers: readonly Ledger[];

  constructor(
    readonly book: Book,
    readonly index: number,
    readonly contract: Contract,
    readonly terms: ValuationTerms,
  ) {
    this.first = book.cells.starts[index];
    this.end = book.cells.starts[index + 1];
    const { basis, method, netPremiumBasis } = terms;
    const ledgers = contract.ledgers(method, basis, netPremiumBasis === 'PRICING' ? contract.pricingBasis : basis);
    this.ledgers =
      method === 'NET' || book.cells.hasPremium[index]
        ? ledgers
        : ledgers.map((ledger) => ({ ...ledger, entries: ledger.entries.flatMap((entry) => this.atTariff(entry)) }));
  }

  get coverEnd(): number {
    return this.contract.insured.product.coverEnd;
  }

  duration(group: number): number {
    return this.book.groups.duration[group];
  }

  /** The setting of a policy whose duration on the valuation date is `now`. */
  setting(ledger: Ledger, now: number): Setting<SingleLife> {
    return this.contract.setting(this.terms.basis, ledger, now);
  }

  /** The groups that can share an engine: all at a flat rate, a generation with improvement, and none on a curve. */
  sharingEngines(): GroupRange[] {
    if (!this.terms.basis.interest) return this.runs(this, (duration) => duration);
    return this.generations();
  }

  /** The groups that share their mortality. */
  generations(): GroupRange[] {
    return this.terms.basis.spec.improvement ? this.runs(this, wholePart) : [this];
  }

  /** An engine whose values are right from the range's durations to `years` after them. */
  engine(ledger: Ledger, { first, end }: GroupRange, need: Need = 'mean', years = 0): Engine<SingleLife> {
    const now = this.duration(first);
    const from = this.terms.basis.interest ? wholePart(now) : now;
    const through = Math.min(this.coverEnd, Math.ceil(this.duration(end - 1) + years));
    return Engine.for(this.setting(ledger, now), flowsOf(ledger.entries), { from, through, need });
  }

  /** Splits a range wherever the key of the duration changes. */
  runs({ first, end }: GroupRange, keyOf: (duration: number) => number): GroupRange[] {
    const runs: GroupRange[] = [];
    for (let start = first, next = first; start < end; start = next) {
      const key = keyOf(this.duration(start));
      do next++;
      while (next < end && keyOf(this.duration(next)) === key);
      runs.push({ first: start, end: next });
    }
    return runs;
  }

  /** Without a contractual premium, the gross premium is itself linear in the sum and the number of policies. */
  private atTariff(entry: Entry): Entry[] {
    if (entry.per !== 'premium') return [entry];
    const { premium } = this.contract.grossPricing;
    return (['sum', 'policy'] as const)
      .filter((per) => premium[per] !== 0)
      .map((per) => ({ ...entry, per, weight: entry.weight * premium[per] }));
  }
}
