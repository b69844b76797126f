"""What the loops share: the job, the book, and a basis turned into ready arrays by month.

The arguments are BOOK, whose durations are whole months, and JOB: JSON with `tables`, `year`, `bases` and `question`.
"""
import json
import sys

import numpy as np
import pandas as pd

job = json.loads(sys.argv[2])
book = pd.read_csv(sys.argv[1])
CLASSES, AGES = list(job["tables"]), 121
MONTHS = np.arange(12 * (AGES + 1))
elapsed = np.rint(12 * book.duration.to_numpy()).astype(np.int64)


def column(name, blank, kind=float):
    return (book[name].fillna(blank) if name in book else pd.Series(blank, book.index)).to_numpy(kind)


def codes(name, levels):
    return pd.Categorical(book[name], levels).codes.astype(np.int64)


def merged(basis, changes):
    deep = {key: merged(basis[key], value) for key, value in changes.items() if isinstance(basis.get(key), dict)}
    return {**basis, **changes, **deep}


def segment_of(basis, levels):
    for segment in basis.get("segments", []):
        if all(levels[each["factor"]] in each["levels"] for each in segment["where"]):
            basis = merged(basis, segment["basis"])
    return basis


def discount(basis, years):
    """The log of the discount factor is linear between terms, and the last forward rate continues."""
    curve = basis.get("yieldCurve") or {"terms": [1], "spotRates": [basis["interestRate"]]}
    terms = np.append(0, curve["terms"])
    logs = -terms * np.log1p(np.append(0, curve["spotRates"]))
    beyond = np.maximum(0, years - terms[-1]) * (logs[-1] - logs[-2]) / (terms[-1] - terms[-2])
    return np.exp(np.interp(years, terms, logs) + beyond)


def yearly_q(basis, risk_class):
    """By the age now, and by the years from now. It is infinite at the table's end, and not yet capped at 1."""
    years = np.arange(AGES + 1)
    q = np.array(job["tables"][risk_class])[np.minimum(years[:AGES, None] + years, AGES - 1)]
    improvement = basis.get("improvement", {"rate": 0, "baseYear": 0})
    improved = (1 - improvement["rate"]) ** (job["year"] + years - improvement["baseYear"])
    multiple = basis.get("rating", {}).get("rateMultiplier", 1) * basis.get("stress", {}).get("mortalityLevel", 1)
    return np.where(q == 1, np.inf, q * improved * multiple)


def monthly_q(yearly):
    """Deaths are uniform within each year of age."""
    q = np.repeat(np.minimum(1, yearly), 12, axis=-1)
    return q / (12 - MONTHS % 12 * q)


def by_policy_month(by_year):
    return np.array(by_year, float)[np.minimum(MONTHS // 12, len(by_year) - 1)]


def expense_rates(basis, name):
    return by_policy_month([basis["expenses"][years].get(name, 0) for years in ("firstYear", "renewal")])


def running_expenses(basis):
    return expense_rates(basis, "perPolicy") * (MONTHS % 12 == 0)


def staying(basis):
    """The share of survivors that does not lapse at the end of each policy month."""
    yearly = 1 - by_policy_month(basis.get("lapseRates", [0]))
    return yearly ** (1 / 12) if basis.get("lapseTiming") == "MONTHLY" else np.where(MONTHS % 12 == 11, yearly, 1)
