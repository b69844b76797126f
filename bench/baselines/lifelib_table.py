"""lifelib_table.py FOLDER: BasicTerm_ME's q from age 18, with a column for each duration from 0 to 5."""
import sys

import pandas as pd
from common import report


def read_table(folder):
    return pd.read_excel(f"{folder}/mort_table.xlsx", index_col=0).to_numpy()


if __name__ == "__main__":
    report(None, [], columns=dict(enumerate(read_table(sys.argv[1]).T.tolist())))
