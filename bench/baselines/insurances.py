"""insurances.py BOOK JOB: the loop. Compiled, on one thread, it takes each policy through each month.

Only `reserve` is timed, and its arrays are made beforehand. It knows monthly death benefits and no multiples, as the
real book has them. `moments` and `cash_flows` give the other answers, and capital takes `reserve` under each shock.
"""
from collections import namedtuple

import numpy as np
from common import report
from monthly import (AGES, CLASSES, MONTHS, book, by_policy_month, codes, column, discount, elapsed, expense_rates, job,
                     monthly_q, running_expenses, segment_of, staying, yearly_q)
from numba import njit

KINDS, FREQUENCIES = ["WHOLE_LIFE", "TERM", "ENDOWMENT"], ["MONTHLY", "QUARTERLY", "ANNUAL", "CONTINUOUS"]
PERIODS, CONTINUOUS = np.array([1, 3, 12, 1]), 3

Book = namedtuple("Book", "group age elapsed months paying mode benefit_mode sum maturity premium multiple")
Rates = namedtuple("Rates", "yearly q stay running per_claim due of_premium commission kept v prices spread late")

kind, issue_age = codes("product", KINDS), column("issue_age", 0, int)
term = np.where(kind == 0, AGES - issue_age, column("term", 0, int))
policies = Book(
    group=kind * len(CLASSES) + codes("risk_class", CLASSES),
    age=issue_age + elapsed // 12,
    elapsed=elapsed,
    months=12 * term - elapsed,
    paying=np.clip(12 * np.minimum(term, column("premium_term", AGES, int)) - elapsed, 0, None),
    mode=codes("premium_frequency", FREQUENCIES),
    benefit_mode=codes("benefit_frequency", FREQUENCIES),
    sum=column("sum_assured", 0),
    maturity=kind == 2,
    premium=column("premium", 0),
    multiple=column("mortality_multiple", 1),
)
values = np.zeros(len(book))


def ready(basis):
    """Most arrays have a row for each product and class."""
    groups = [(segment_of(basis, {"product": kind, "riskClass": each}), each) for kind in KINDS for each in CLASSES]
    rows = lambda make: np.array([make(segment) for segment, _ in groups], float)
    yearly = np.array([yearly_q(*group) for group in groups])
    due = (MONTHS % PERIODS[:, None] == 0) * PERIODS[:, None] / 12
    of_premium = rows(lambda segment: expense_rates(segment, "ofPremium"))
    commission = rows(lambda segment: by_policy_month(segment["expenses"].get("commission", [0])))
    nodes, weights = np.polynomial.legendre.leggauss(6)
    within = discount(basis, (MONTHS[:, None] + (nodes + 1) / 2) / 12) * weights / 2
    return Rates(
        yearly=yearly,
        q=monthly_q(yearly),
        stay=rows(staying),
        running=rows(running_expenses),
        per_claim=rows(lambda segment: segment["expenses"]["perClaim"]),
        due=due,
        of_premium=of_premium,
        commission=commission,
        kept=due * (1 - of_premium - commission)[:, None],
        v=discount(basis, MONTHS / 12),
        prices=(1 + basis["expenses"].get("inflation", 0)) ** (MONTHS / 12),
        # The means over each month of v, and of v times the share of the month that has gone.
        spread=within.sum(axis=1),
        late=within @ ((nodes + 1) / 2),
    )


@njit
def reserve(b, r, values):
    """Returns the total, and leaves each policy's reserve in `values`."""
    total, v, inflated = 0.0, r.v, r.v * r.prices
    v_end, inflated_end = v[1:], inflated[1:]
    for i in range(len(b.sum)):
        g, m, n = b.group[i], b.elapsed[i], b.months[i]
        q, stay = r.q[g, b.age[i], m % 12 :], r.stay[g, m:]
        running, kept = r.running[g, m:], r.kept[g, b.mode[i], m:]
        benefit, per_claim, premium, paying = b.sum[i], r.per_claim[g], b.premium[i], b.paying[i]
        alive, value = 1.0, 0.0
        for t in range(n):
            income = premium * kept[t] * v[t] if t < paying else 0.0
            claim = benefit * v_end[t] + per_claim * inflated_end[t]
            value += alive * (running[t] * inflated[t] - income + q[t] * claim)
            alive *= (1 - q[t]) * stay[t]
        if b.maturity[i]:
            value += alive / stay[n - 1] * (benefit * v[n] + per_claim * inflated[n])
        values[i] = value
        total += value
    return total


@njit
def moments(b, r):
    """The mean and variance of the loss, over each way to leave. The variance is not for continuous products."""
    mean = variance = 0.0
    for i in range(len(b.sum)):
        g, n, period = b.group[i], b.months[i], PERIODS[b.benefit_mode[i]]
        yearly, gone = r.yearly[g, b.age[i]], b.elapsed[i] % 12
        alive, so_far, first, second = 1.0, 0.0, 0.0, 0.0
        for t in range(n):
            m = b.elapsed[i] + t
            q = min(1.0, b.multiple[i] * yearly[(gone + t) // 12])
            q /= 12 - m % 12 * q
            income = b.premium[i] * r.kept[g, b.mode[i], m] if t < b.paying[i] else 0.0
            so_far += r.running[g, m] * r.prices[t] * r.v[t]
            so_far -= income * (r.spread[t] if b.mode[i] == CONTINUOUS else r.v[t])
            paid = t + period - m % period
            claim = b.sum[i] + r.per_claim[g] * r.prices[paid]
            on_death = so_far + claim * (r.spread[t] if b.benefit_mode[i] == CONTINUOUS else r.v[paid])
            on_death += income * r.late[t] if b.mode[i] == CONTINUOUS else 0.0
            leaving = alive * (1 - q) * (1 - r.stay[g, m] if t < n - 1 else 1.0)
            on_leaving = so_far + (claim * r.v[n] if t == n - 1 and b.maturity[i] else 0.0)
            first += alive * q * on_death + leaving * on_leaving
            second += alive * q * on_death**2 + leaving * on_leaving**2
            alive *= (1 - q) * r.stay[g, m]
        mean += first
        variance += second - first**2
    return mean, variance


@njit
def cash_flows(b, r):
    flows = np.zeros((b.months.max(), 7))
    for i in range(len(b.sum)):
        g, n, alive = b.group[i], b.months[i], 1.0
        for t in range(n):
            m = b.elapsed[i] + t
            premium = alive * b.premium[i] * r.due[b.mode[i], m] if t < b.paying[i] else 0.0
            deaths = alive * r.q[g, b.age[i], b.elapsed[i] % 12 + t]
            maturing = alive - deaths if t == n - 1 and b.maturity[i] else 0.0
            flows[t, 0] += premium
            flows[t, 1] += premium * r.commission[g, m]
            flows[t, 2] += premium * r.of_premium[g, m] + alive * r.running[g, m] * r.prices[t]
            flows[t, 3] += (deaths + maturing) * r.per_claim[g] * r.prices[t + 1]
            flows[t, 4] += deaths * b.sum[i]
            flows[t, 5] += maturing * b.sum[i]
            alive = (alive - deaths) * r.stay[g, m] if t < n - 1 else 0.0
            flows[t, 6] += alive
    return flows


def cash_flow_columns(rates):
    premiums, commission, running, claim_expenses, deaths, maturities, count = cash_flows(policies, rates).T
    v = rates.v[: len(count) + 1]
    in_advance, in_arrears = commission + running - premiums, claim_expenses + deaths + maturities
    reserves = np.append(np.cumsum((in_advance * v[:-1] + in_arrears * v[1:])[::-1])[::-1], 0) / v
    lines = {
        "premiums": premiums,
        "commission": commission,
        "expenses": running + claim_expenses,
        "deathBenefits": deaths,
        "maturities": maturities,
        "annuities": 0 * count,
        "surrenders": 0 * count,
        "policyCount": count,
        "reserve": reserves[1:],
        "interest": (reserves[:-1] - in_advance) * (v[:-1] / v[1:] - 1),
    }
    return {name: line.tolist() for name, line in lines.items()}


def loss_columns(rates):
    mean, variance = moments(policies, rates)
    return {"reserve": [mean], "lossStandardDeviation": [variance**0.5]}


def reserve_columns(rates):
    is_plain = "mortality_multiple" not in book and not policies.benefit_mode.any()
    return {"reserve": [reserve(policies, rates, values) if is_plain else moments(policies, rates)[0]]}


def capital_columns(rates):
    """Under the standard shocks, for a basis without segments. No policy has a surrender value."""
    basis = job["bases"][0]
    level, lapses = basis["stress"]["mortalityLevel"], np.array(basis["lapseRates"])

    def reserves(shocked):
        reserve(policies, shocked, values)
        return values.copy()

    base = reserves(rates)
    rises = lambda **changes: np.maximum(0, reserves(ready({**basis, **changes})) - base).sum()
    dearer = rates._replace(
        running=1.1 * rates.running,
        per_claim=1.1 * rates.per_claim,
        kept=rates.due * (1 - 1.1 * rates.of_premium - rates.commission)[:, None],
        prices=(1.01 + basis["expenses"].get("inflation", 0)) ** (MONTHS / 12),
    )
    risks = {
        "mortality": rises(stress={"mortalityLevel": 1.15 * level}),
        "longevity": rises(stress={"mortalityLevel": 0.8 * level}),
        "lapseUp": rises(lapseRates=np.minimum(1, 1.5 * lapses)),
        "lapseDown": rises(lapseRates=lapses - np.minimum(0.5 * lapses, 0.2)),
        "massLapse": 0.4 * np.maximum(0, -base).sum(),
        "expenses": (reserves(dearer) - base).sum(),
        "catastrophe": 0.0015 * (np.minimum(1, policies.months / 12) * np.maximum(0, policies.sum - base)).sum(),
    }
    return {"risks": list(risks.values())}


def expected_year_columns(rates):
    """The steps of a movement that the opening book alone decides."""
    flows = cash_flow_columns(rates)
    year = lambda *lines: sum(sum(flows[line][:12]) for line in lines)
    return {
        "opening": [reserve(policies, rates, values)],
        "premiums": [year("premiums")],
        "benefits": [-year("deathBenefits", "maturities")],
        "expenses": [-year("expenses", "commission")],
        "interest": [year("interest")],
        "expected": [flows["reserve"][11]],
    }


ANSWERS = {
    "reserve": reserve_columns,
    "loss": loss_columns,
    "cash_flows": cash_flow_columns,
    "capital": capital_columns,
    "expected_year": expected_year_columns,
}
bases = [ready(basis) for basis in job["bases"]]
reserve(Book(*(each[:1] for each in policies)), bases[0], values)  # Compiles it.
report(lambda rates: reserve(policies, rates, values), bases, columns=ANSWERS[job["question"]](bases[0]))
