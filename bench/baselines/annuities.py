"""annuities.py BOOK JOB: the loop for annuities in payment, monthly in advance, on one life or two."""
from collections import namedtuple

import numpy as np
from common import report
from monthly import AGES, CLASSES, MONTHS, codes, column, discount, elapsed, job, monthly_q, running_expenses, yearly_q
from numba import njit

Book = namedtuple("Book", "elapsed amount guaranteed growth age table second_age second_table share")

growths, growth = np.unique(column("escalation", 0), return_inverse=True)
policies = Book(
    elapsed=elapsed,
    amount=column("sum_assured", 0) / 12,
    guaranteed=12 * column("guarantee", 0, int) - elapsed,
    growth=growth,
    age=12 * column("issue_age", 0, int) + column("issue_age_months", 0, int) + elapsed,
    table=codes("risk_class", CLASSES),
    second_age=12 * column("second_age", 0, int) + column("second_age_months", 0, int) + elapsed,
    second_table=codes("second_class", CLASSES),
    share=column("survivor_share", 0),
)


def ready(basis):
    """Survival is by the month of age. It is twice as long as the table, since one life may outlast the other."""
    p = np.array([1 - monthly_q(yearly_q(basis, each)[0]) for each in CLASSES])
    escalated = (1 + growths[:, None]) ** (MONTHS // 12)
    return np.hstack([p, 0 * p]), escalated, running_expenses(basis), discount(basis, MONTHS / 12)


@njit
def reserve(b, survival, escalated, expenses, v):
    total = 0.0
    for i in range(len(b.amount)):
        p, rise, running = survival[b.table[i], b.age[i] :], escalated[b.growth[i], b.elapsed[i] :], expenses[b.elapsed[i] :]
        amount, guaranteed, share = b.amount[i], b.guaranteed[i], b.share[i]
        first, second, value = 1.0, 1.0, 0.0
        if b.second_table[i] < 0:
            for t in range(12 * AGES - b.age[i]):
                value += v[t] * (amount * rise[t] * (1.0 if t < guaranteed else first) + running[t] * first)
                first *= p[t]
        else:
            second_p = survival[b.second_table[i], b.second_age[i] :]
            for t in range(12 * AGES - min(b.age[i], b.second_age[i])):
                widowed = (1 - first) * second
                paid = 1.0 if t < guaranteed else first + share * widowed
                value += v[t] * (amount * rise[t] * paid + running[t] * (first + widowed))
                first *= p[t]
                second *= second_p[t]
        total += value
    return total


bases = [ready(basis) for basis in job["bases"]]
report(lambda rates: reserve(policies, *rates), bases, columns={"reserve": [reserve(policies, *bases[0])]})
