import type { Driver, Grouping, ReserveMethod } from '../../generated/operations';

export type Format = (value: number) => string;

function formatter(options: Intl.NumberFormatOptions): Format {
  const numbers = new Intl.NumberFormat('en', { signDisplay: 'negative', ...options });
  return (value) => numbers.format(value).replace('-', '−');
}

export const fixed = (digits: number) => formatter({ minimumFractionDigits: digits, maximumFractionDigits: digits });
export const money = fixed(0);
export const cents = fixed(2);
export const change = formatter({ maximumFractionDigits: 0, signDisplay: 'exceptZero' });
export const roughChange = formatter({ notation: 'compact', maximumSignificantDigits: 3, signDisplay: 'exceptZero' });
export const count = formatter({ maximumFractionDigits: 1 });
export const plain = formatter({ maximumSignificantDigits: 12 });
export const compact = formatter({ notation: 'compact', maximumSignificantDigits: 4 });
export const percent = formatter({ style: 'percent', minimumFractionDigits: 1, maximumFractionDigits: 1 });
export const finePercent = formatter({ style: 'percent', minimumFractionDigits: 3, maximumFractionDigits: 3 });
export const percentChange = formatter({
  style: 'percent',
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
  signDisplay: 'exceptZero',
});
/** As many digits as it was given with. */
export const rate = formatter({ style: 'percent', maximumSignificantDigits: 10 });

export function moment(iso: string): string {
  return new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

export const METHODS: Record<ReserveMethod, string> = {
  NET: 'Net',
  GROSS: 'Gross',
  EXPENSE: 'Expense',
  FULL_PRELIMINARY_TERM: 'Full preliminary term',
};

export const GROUPINGS: Record<Grouping, string> = {
  PRODUCT: 'Product',
  RISK_CLASS: 'Risk class',
  ISSUE_AGE: 'Issue age',
  DURATION: 'Duration',
};

export const DRIVERS: Record<Driver, string> = {
  MORTALITY: 'Mortality',
  INTEREST: 'Interest',
  EXPENSES: 'Expenses',
  PRICING: 'Pricing',
  LAPSES: 'Lapses',
  METHOD: 'Method',
  PORTFOLIO: 'Portfolio',
};
