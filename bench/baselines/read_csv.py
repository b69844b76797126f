"""read_csv.py BOOK REPETITIONS: parsing alone."""
import sys

import pandas as pd
from common import report

report(lambda _: len(pd.read_csv(sys.argv[1])), range(int(sys.argv[2])))
