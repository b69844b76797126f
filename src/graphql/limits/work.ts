// A unit is about the work of one plain field. What a worker thread does is charged apart, by the rows that it reads.

/** What each field that computes costs, for annual flows. */
export const WORK: Partial<Record<string, number>> = {
  ...{ apv: 5, apvAtDoubleForce: 5, approximation: 10, pool: 15, covariance: 15, correlation: 15 },
  ...{ secondMoment: 15, variance: 15, standardDeviation: 15, futureLifetime: 30, curtateLifetime: 15 },
  ...{ cdf: 30, quantile: 100, distribution: 300 },
  ...{ netPremium: 5, netSinglePremium: 5, grossPremium: 10, premiumBreakdown: 10, preliminaryTermPremiums: 10 },
  ...{
    reserve: 10,
    percentilePremium: 50,
    reserveCurve: 50,
    schedule: 50,
    cashFlows: 300,
    reversionaryAnnuity: 20,
    rateCard: 20,
  },
  ...{ profitTest: 100, internalRateOfReturn: 200, premiumForMargin: 500, columns: 500, rates: 100 },
  ...{ netPremiums: 2, grossPremiums: 3, netSinglePremiums: 2 },
};

export const RATE_CARD_CELL_COST = 5;

/** Text, in a query or in its answer, costs a unit for this many characters. */
export const CHARACTERS_PER_UNIT = 32;

/** Rows hold figures under the names of fields that work them out. */
export const isRow = (type: string) => /^(ProjectionYear|ValuationGroup|GroupChange|Moments|Variation)$/.test(type);
