"""term_insurances.py FOLDER RATE...: 8,250 term insurances on SOA tables 3299 to 3308, vectorised."""
import sys
import xml.etree.ElementTree as ElementTree

import numpy as np
from common import report

TERM, AGES, DURATIONS = 30, np.arange(18, 51), np.arange(25)


def rates_by_selection(number):
    select, ultimate = ElementTree.parse(f"{sys.argv[1]}/t{number}.xml").findall("Table/Values")
    rows = {int(axis.get("t")): [float(y.text) for y in axis.iter("Y") if y.text] for axis in select}
    later = {int(y.get("t")): float(y.text) for y in ultimate.iter("Y")}
    return [rows[age] + [later[age + year] for year in range(len(rows[age]), 60)] for age in AGES]


rates = np.array([rates_by_selection(number) for number in range(3299, 3309)])


def total(rate):
    q = rates[:, :, DURATIONS[:, None] + np.arange(TERM)]
    alive = np.concatenate([np.ones_like(q[..., :1]), np.cumprod(1 - q[..., :-1], axis=-1)], axis=-1)
    return np.sum(alive * q * (1 + rate) ** -np.arange(1.0, TERM + 1))


report(total, [float(rate) for rate in sys.argv[2:]])
