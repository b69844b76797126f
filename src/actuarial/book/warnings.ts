import type { CheckedBasis } from '../basis/checked-basis';
import { hasExpenses } from '../basis/loadings';
import { type Membership, overlapWarnings, unmatchedWarnings } from '../basis/segments';
import { dropsMonths, MONTHS_DROPPED } from '../contracts/insured';
import { PER } from '../contracts/line-items';
import { countsGross } from '../contracts/methods';
import type { Product } from '../contracts/product';
import { keysOf } from '../records';
import { INSTANT } from '../time';
import { listed, policiesCounted } from '../wording';
import { BookValuer, type TermedBook } from './book-valuer';

/** A case in which the number is right by its definition, but may not be what was meant. */
interface Doubt {
  concerns(policy: BookValuer): boolean;
  say(count: number, terms: TermedBook): string;
}

/** A premium that has been rounded to the cent is not below the net premium that it came from. */
const HALF_A_CENT = 0.005;

const DOUBTS = {
  netAboveContractual: {
    concerns({ terms: { method, capNetPremium }, size, premium, product, duration, terms }) {
      if (method === 'GROSS' || capNetPremium) return false;
      const net =
        size[method === 'FULL_PRELIMINARY_TERM' && product.premiums.end > 1 ? PER.renewalPremium : PER.netPremium];
      return net > premium * (1 + 1e-9) + HALF_A_CENT && hasPremiumToPay(product, duration, terms);
    },
    say: (count) =>
      `${policiesCounted(count, 'has', 'have')} a net premium above the contractual one, so the reserve takes credit for ` +
      'premiums that will not be paid. capNetPremium limits it to the contractual premium.',
  },
  cancelledToday: {
    concerns({ terms, product: { premiums, coverEnd }, duration, insured }) {
      const isOnlyPremium = premiums.kind === 'single' || (premiums.end === 1 && premiums.m === 1 && coverEnd > 1);
      return duration === 0 && isOnlyPremium && !insured.inPayment && !terms.paymentsDueSettled;
    },
    say: (count) =>
      `${policiesCounted(count, 'was', 'were')} bought on the valuation date with a single premium, which is counted as still ` +
      'to come and so cancels the reserve. If it has been received, set paymentsDueSettled.',
  },
  forfeited: {
    concerns({ terms, segment: { basis }, product: { spec, accrualEnd }, duration }) {
      const isSavings = spec.kind !== 'TERM' && spec.surrenderShare === undefined && !spec.surrenderSchedule;
      const lastLapse = accrualEnd - 1 / (basis.lapses?.m ?? 1);
      return (
        countsGross(terms.method) &&
        basis.lapses !== undefined &&
        isSavings &&
        Math.max(0, duration) < lastLapse - INSTANT
      );
    },
    say: (count) =>
      `${policiesCounted(count, 'builds', 'build')} up savings but no surrender value, so each lapse forfeits a reserve. ` +
      'Give the product a surrenderShare or a surrenderSchedule; a surrenderShare of 0 says that nothing is paid.',
  },
  ignoredByNet: {
    concerns: ({ terms, segment: { basis } }) =>
      !countsGross(terms.method) && (basis.lapses !== undefined || hasExpenses(basis.expenses)),
    say: (count, { method }) =>
      `The basis has expenses or lapses for ${policiesCounted(count)}, which the method ${method} ignores. GROSS counts them.`,
  },
  priced: {
    concerns: ({ terms, premium, product, duration, insured }) =>
      countsGross(terms.method) &&
      !insured.inPayment &&
      Number.isNaN(premium) &&
      hasPremiumToPay(product, duration, terms),
    say: (count) =>
      `${policiesCounted(count, 'has', 'have')} premiums still to pay but no premium, so one was priced on the pricing ` +
      'basis. To value what is really charged, give each its premium.',
  },
} satisfies Record<string, Doubt>;

function hasPremiumToPay({ premiums }: Product, duration: number, { paymentsDueSettled }: TermedBook): boolean {
  const lastDate = premiums.kind === 'single' ? 0 : premiums.end - 1 / premiums.m;
  return duration < lastDate + (paymentsDueSettled || premiums.m === Infinity ? -INSTANT : INSTANT);
}

const PRICED_AS_NEW =
  "Premiums were priced as if each policy were issued at the start of the pricing basis's curve or improvement, " +
  'whatever its duration. Give the premiums, or the pricingBasis that applied at issue.';

function segmentWarnings({ spec }: CheckedBasis, memberships: readonly Membership[]): string[] {
  return [...overlapWarnings(spec, memberships), ...unmatchedWarnings(spec, memberships)];
}

/** What a user should know before relying on a valuation. */
export function bookWarnings(terms: TermedBook): string[] {
  const doubts: Doubt[] = keysOf(DOUBTS).map((name) => DOUBTS[name]);
  const counts = doubts.map(() => 0);
  const ofBases = new Set<string>();
  const lacking = new Set<string>();
  let lastBases: CheckedBasis[] = [];
  let lastLife = -1;
  let lifeDropsMonths = false;
  let monthsDropped = 0;

  new BookValuer(terms).each((policy) => {
    const { basis, pricingBasis } = policy.segment;
    if (policy.life !== lastLife) {
      if (lastBases[0] !== basis || lastBases[1] !== pricingBasis) {
        lastBases = [basis, pricingBasis];
        for (const warning of lastBases.flatMap((each) => each.warnings)) ofBases.add(warning);
      }
      const { insured } = policy;
      const lives = insured.secondLife ? [insured, insured.secondLife] : [insured];
      for (const { riskClass } of lives) {
        if (!lastBases.some((each) => each.lacksTableFor(riskClass))) continue;
        lacking.add(riskClass ? `"${riskClass}"` : 'policies without a risk class');
      }
      lifeDropsMonths = lives.some((life) => lastBases.some((each) => dropsMonths(life, each, insured)));
      lastLife = policy.life;
    }
    if (lifeDropsMonths) monthsDropped++;
    for (let k = 0; k < doubts.length; k++) if (doubts[k].concerns(policy)) counts[k]++;
    const isPriced = countsGross(terms.method) ? Number.isNaN(policy.premium) : terms.netPremiumBasis === 'PRICING';
    if (isPriced && (pricingBasis.spec.improvement ?? pricingBasis.spec.yieldCurve)) ofBases.add(PRICED_AS_NEW);
  });

  const { book, basis, pricingBasis } = terms;
  const ofSegments = segmentWarnings(basis, book.segmentSets);
  const pricingSets = book.segmentSets.map(({ pricingIndexes: indexes, policies }) => ({ indexes, policies }));
  const ofPricingSegments = segmentWarnings(pricingBasis, pricingSets);
  const warnings = [
    ...book.warnings,
    ...(lacking.size
      ? [`There is no class table for ${listed([...lacking])}, so the basis's own table was used.`]
      : []),
    ...(monthsDropped ? [`${policiesCounted(monthsDropped, 'is', 'are')} on a select life, ${MONTHS_DROPPED}`] : []),
    ...doubts.flatMap((doubt, k) => (counts[k] ? doubt.say(counts[k], terms) : [])),
    ...ofSegments,
    ...ofPricingSegments
      .filter((warning) => !ofSegments.includes(warning))
      .map((warning) => `pricingBasis: ${warning}`),
    ...(lastBases.length ? ofBases : [...basis.warnings, ...pricingBasis.warnings]),
  ];
  return [...new Set(warnings)];
}
