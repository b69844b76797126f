"""basic_term.py FOLDER LEVEL...: lifelib's BasicTerm_ME, with the model points side by side, month by month."""
import sys

import numpy as np
import pandas as pd
from common import report
from lifelib_table import read_table

table, book = read_table(sys.argv[1]), pd.read_csv(f"{sys.argv[1]}/portfolio.csv")
row, term = book.issue_age.to_numpy() - 18, 12 * book.term.to_numpy()
start, count = np.rint(12 * book.duration.to_numpy()).astype(int), book["count"].to_numpy(float)
sums, premium = book.sum_assured.to_numpy(float), book.premium.to_numpy() / 12


def project(level):
    q = np.where(table == 1, 1, np.minimum(1, level * table))
    in_force, months = np.where((start > 0) & (start < term), count, 0), []
    for t in range((term - start).max()):
        month = start + t
        year = np.maximum(month // 12, 0)
        new = np.where(month == 0, count, 0)
        in_force = in_force + new
        premiums = in_force * premium
        deaths = in_force * (1 - (1 - q[row + year, np.minimum(year, 5)]) ** (1 / 12))
        expenses = 300 * new.sum() + 5 * 1.01 ** (t / 12) * in_force.sum()
        staying = (1 - np.maximum(0.1 - 0.02 * year, 0.02)) ** (1 / 12)
        in_force = np.where(month + 1 < term, (in_force - deaths) * staying, 0)
        months.append([premiums.sum(), deaths @ sums, expenses, premiums[year == 0].sum(), in_force.sum()])
    return dict(zip(["premiums", "deathBenefits", "expenses", "commission", "policyCount"], np.array(months).T.tolist()))


levels = [float(level) for level in sys.argv[2:]]
report(lambda level: sum(project(level)["deathBenefits"]), levels, columns=project(levels[0]))
