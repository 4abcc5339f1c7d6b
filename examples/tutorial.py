"""A tour of bff from Python. Run it from the folder that holds ``examples``."""

import pandas as pd
from scipy import stats

import bffkit as bff

# One study: give the test's result as SciPy returned it. It does not hold the sizes of the groups, so add them.
treated = [5.1, 6.3, 5.8, 7.0, 6.1, 5.5, 6.8, 6.0, 5.9, 6.6]
control = [5.0, 5.4, 4.8, 6.1, 5.2, 5.7, 4.9, 5.5, 6.0, 5.1]
test = stats.ttest_ind(treated, control)
print(bff.curve(test, n1=10, n2=10))

# Raw data serve too.
print(bff.curve(treated, control, test="mann-whitney", omega=0.5).conclusions[0])

# The curve's maximum is the best case. To quote one Bayes factor, name the effect that you expected.
print(bff.curve(test, n1=10, n2=10, omega=0.5).conclusions[0])

# A published result can be pasted.
print(bff.curve("OR = 0.78, 95% CI [0.64, 0.95]", omega=0.2).conclusions[0])

# Many studies: pool a data frame, and take the tables that you asked for.
trials = pd.read_csv("examples/bcg.csv")
pooled = bff.meta(trials, model="random", leave_one_out=True, forest=True)
print(pooled.table("estimates")[["median", "lower_95", "upper_95", "tau_median"]])
print(pooled.table("leave_one_out").head(3))
pooled.save("bcg.png")

# Does the effect change with latitude? How much of a finding rests on publication bias?
print(bff.meta(trials, model="random", moderator="latitude").conclusions[0])
print(bff.meta("examples/passive-smoking.csv", model="random", bias=["none", "selection"]).table("maxima"))

# Plan a study that may stop early, and follow it as it runs.
print(bff.plan(test="t-two-sample", omega=0.5, true_effect=0.5, looks=range(20, 121, 20)).conclusions[0])
print(bff.monitor("examples/made-up-looks.csv", omega=0.5).conclusions[0])
