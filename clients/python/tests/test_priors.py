"""A prior of one's own gives what the built-in prior of that density gives."""

import math
from typing import Any

import numpy as np
import pytest
from scipy import stats

import bffkit as bff


def at(**values: Any) -> float:
    return float(bff.curve(t=3.05, n1=15, n2=15, **values)["log_bf10"].iloc[0])


@pytest.mark.parametrize("prior, same", [
    (stats.cauchy(0, 0.707), {"prior": "cauchy", "omega": 0.707}),
    (stats.norm(0.35, 0.001), {"prior": "shifted-normal", "omega": 0.35, "width": 0.001}),
    (stats.uniform(-0.8, 1.6), {"prior": "uniform", "omega": 0.8}),
    (stats.gamma(0.7, scale=0.5), {"prior": "formula", "density": "dgamma(x, 0.7, 2)"}),
    (lambda x: x**2 * np.exp(-4 * x**2), {"prior": "normal-moment", "omega": 0.5}),
    (lambda x: math.exp(-2 * x) if x > 0 else 0, {"prior": "formula", "density": "dexp(x, 2)"}),
])
def test_a_density(prior: Any, same: dict[str, Any]) -> None:
    assert at(prior=prior) == pytest.approx(at(**same), abs=2e-4)


def test_draws() -> None:
    draws = stats.norm(0.35, 0.1).ppf((np.arange(4000) + 0.5) / 4000)
    assert at(prior=draws) == pytest.approx(at(prior="shifted-normal", omega=0.35, width=0.1), abs=1e-3)


@pytest.mark.parametrize("prior, reason", [
    (lambda x: x, "negative"), (lambda x: 1.0, "finite mass"), (lambda x: 0 * x, "0 wherever"),
    (np.ones((30, 2)), "one vector"), ([0.1, 0.2], "give 20"),
])
def test_what_is_no_prior_is_refused(prior: Any, reason: str) -> None:
    with pytest.raises(bff.BffError, match=reason):
        at(prior=prior)
