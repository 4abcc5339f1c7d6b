"""A prior of one's own, in three ways that agree."""

import numpy as np
from scipy import stats

import bffkit as bff

belief = stats.gamma(4, scale=1 / 8)
priors = ["formula:density=dgamma(x, 4, 8)", belief, belief.rvs(40_000, random_state=1)]
logs = [bff.curve("t(28) = 3.05", test="t-two-sample", prior=prior)["log_bf10"].iloc[0] for prior in priors]
assert np.ptp(logs) < 0.01
print(np.exp(logs[0]))
