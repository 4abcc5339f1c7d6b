"""Calls that the Python package has served since e1c4a95. What they print must stay the same."""

import bff
import pandas as pd
from scipy import stats


def show(frame: pd.DataFrame, *columns: str) -> None:
    print(frame[list(columns)].to_csv(index=False, float_format="%.6g"))


show(bff.curve(stats.binomtest(31, 50), omega=0.5), "log_bf10")
show(bff.curve(stats.ttest_1samp([1.2, 0.4, 2.1, -0.3, 0.9, 1.4], 0), test="t-one-sample", omega=0.5), "log_bf10")
show(bff.monitor(pd.DataFrame({"t": [1, 2.9], "n": [20, 40]}), omega=0.5), "look", "log_bf10", "crossed")
show(bff.plan(test="t-one-sample", looks=[20, 40], omega=0.5, true_effect=0.5), "n", "stop_h1")
bff.close()
