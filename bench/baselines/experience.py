"""experience.py CENSUS WINDOW_END RATE...: lapses by policy year, sex and plan, from a row for each policy year.

Reading the file is not timed.
"""
import sys

import numpy as np
import pandas as pd
from common import report

census = pd.read_csv(
    sys.argv[1], parse_dates=["issue_date", "exit_date"], dtype={name: "category" for name in ("died", "sex", "plan")}
)
end = np.datetime64(sys.argv[2])
columns = {}


def duration(issue, day):
    month = issue.astype("M8[M]")

    def anniversary(years):
        first = month + 12 * years
        return np.minimum(first.astype("M8[D]") + (issue - month.astype("M8[D]")), (first + 1).astype("M8[D]") - 1)

    years = (day.astype("M8[Y]") - issue.astype("M8[Y]")).astype(int)
    years -= anniversary(years) > day
    last = anniversary(years)
    return years + (day - last) / (anniversary(years + 1) - last)


def study(rate):
    issue = census.issue_date.to_numpy().astype("M8[D]")
    last = census.exit_date.fillna(pd.Timestamp(end)).to_numpy().astype("M8[D]")
    lapsed = (census.died == "Lapse").to_numpy()
    start = duration(issue, last)
    time = np.where(lapsed & (start > 0) & (start % 1 == 0), start, duration(issue, last + 1))
    policies = census[["sex", "plan"]].assign(time=time, lapsed=lapsed)
    counts = np.ceil(time).astype(int)
    years = policies.take(np.repeat(np.arange(len(counts)), counts))
    years["year"] = np.arange(len(years)) - np.repeat(counts.cumsum() - counts, counts)
    years["centralExposure"] = np.minimum(1, years.time - years.year)
    years["actual"] = years.lapsed & (years.time <= years.year + 1)
    years["initialExposure"] = np.where(years.actual, 1, years.centralExposure)
    table = years.groupby(["year", "sex", "plan"], observed=True)[["actual", "centralExposure", "initialExposure"]].sum()
    columns.update(table.sort_index().to_dict("list"))
    return (table.initialExposure * rate).sum()


report(study, map(float, sys.argv[3:]), columns=columns)
