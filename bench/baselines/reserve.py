"""reserve.py BOOK DATE RATE[:Q_MULTIPLE[:PRICING_RATE]]...: a book's net reserve on the SULT, by commutation columns.

A pricing rate locks the net premium in, on the plain table. Only the arithmetic at whole durations is timed.
The totals are exact between anniversaries too.
"""
import sys

import numpy as np
import pandas as pd
from common import report

A, B, C, AGES = 0.00022, 2.7e-6, 1.124, 140


def survival(age, years):
    return np.exp(-A * years - B * C**age * (C**years - 1) / np.log(C))


def years_since(issue, date):
    def anniversary(years):
        month = issue.astype("datetime64[M]") + 12 * years
        day = (issue - issue.astype("datetime64[M]")).astype(int)
        return np.minimum(month.astype("datetime64[D]") + day, (month + 1).astype("datetime64[D]") - 1)

    years = (date.astype("datetime64[Y]") - issue.astype("datetime64[Y]")).astype(int)
    years -= anniversary(years) > date
    return years + (date - anniversary(years)) / (anniversary(years + 1) - anniversary(years))


book = pd.read_csv(sys.argv[1])
if "duration" in book:
    duration = book.duration.to_numpy()
else:
    duration = years_since(book.issue_date.to_numpy().astype("datetime64[D]"), np.datetime64(sys.argv[2]))
x, whole, sums = book.issue_age.to_numpy(), np.floor(duration).astype(int), book.sum_assured.to_numpy(float)
end = np.where(book["product"] == "WHOLE_LIFE", AGES, x + book.term.fillna(0).to_numpy(int))
matures = (book["product"] == "ENDOWMENT").to_numpy(float)
ages = np.arange(AGES + 1)


def columns(rate, multiple=1):
    q = np.minimum(1, multiple * (1 - survival(ages, 1)))
    D = np.append(1, np.cumprod(1 - q)[:-1]) * (1 + rate) ** -ages.astype(float)
    return D, np.cumsum(D[::-1])[::-1], np.cumsum((D * q / (1 + rate))[::-1])[::-1]


def premiums(D, N, M):
    return (M[x] - M[end] + matures * D[end]) / (N[x] - N[end])


def reserves(D, N, M, premium, t):
    return (M[x + t] - M[end] + matures * D[end] - premium * (N[x + t] - N[end])) / D[x + t]


def at_whole_durations(spec):
    valuation = columns(spec[0])
    return sums @ reserves(*valuation, premiums(*valuation), whole)


def exact(spec):
    rate, valuation = spec[0], columns(*spec[:2])
    premium = premiums(*(columns(spec[2]) if len(spec) == 3 else valuation))
    left = whole + 1 - duration
    p = survival(x + duration, left)
    between = (1 + rate) ** -left * (1 - p + p * reserves(*valuation, premium, whole + 1))
    return sums @ np.where(duration == whole, reserves(*valuation, premium, whole), between)


specs = [[float(part) for part in argument.split(":")] for argument in sys.argv[3:]]
report(at_whole_durations, specs, totals=[exact(spec) for spec in specs])
