"""Raw values and SciPy's rank tests."""

from typing import Any

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bffkit as bff

X, Y = np.random.default_rng(2).normal([[0.3], [0]], 1, (2, 20))
pytestmark = pytest.mark.filterwarnings("error::bffkit.BffWarning")


def at(result: Any = None, **values: Any) -> float:
    return float(bff.curve(result, omega=0.5, **values)["log_bf10"].iloc[0])


def test_vectors_and_columns_give_the_same() -> None:
    exact = at(test="mann-whitney", values1=X, values2=pd.Series(Y))
    assert exact == pytest.approx(at(stats.mannwhitneyu(X, Y), n1=20, n2=20), abs=0.5)
    frame = pd.DataFrame({"score": [*X, *Y], "group": ["new"] * 20 + ["old"] * 20})
    by_table = bff.call("curve", frame, test="mann-whitney", column="values=score", arm="group", control="old",
                        omega=0.5)
    assert by_table["log_bf10"].iloc[0] == exact
    with pytest.raises(bff.BffError, match="nan"):
        at(values=[1, np.nan, 2])


@pytest.mark.parametrize("result, sizes, same", [
    (stats.mannwhitneyu(X, Y), {"n1": 20, "n2": 20}, {"test": "mann-whitney", "z": stats.ranksums(X, Y).statistic}),
    (stats.ranksums(X, Y), {"n1": 20, "n2": 20}, {"test": "mann-whitney", "u": (X[:, None] > Y).sum()}),
    (stats.wilcoxon(X), {"n": 20}, {"test": "signed-rank", "v": stats.rankdata(abs(X))[X > 0].sum()}),
    (stats.spearmanr(X, Y), {"test": "spearman", "n": 20}, {"rho": stats.spearmanr(X, Y)[0]}),
    (stats.kendalltau(X, Y), {"test": "kendall", "n": 20}, {"tau": stats.kendalltau(X, Y)[0]}),
    (stats.kruskal(X, Y), {"df": 1, "n": 40}, {"test": "chi2", "statistic": stats.ranksums(X, Y).statistic ** 2}),
    (stats.linregress(X, Y), {"test": "estimate-t", "df": 18},
     {"estimate": stats.linregress(X, Y).slope, "se": stats.linregress(X, Y).stderr}),
])
def test_a_result_gives_what_its_numbers_give(result: Any, sizes: dict[str, Any], same: dict[str, Any]) -> None:
    assert at(result, **sizes) == pytest.approx(at(**sizes, **same), abs=1e-9)


@pytest.mark.parametrize("side", ["two-sided", "less", "greater"])
@pytest.mark.parametrize("method", ["exact", "asymptotic"])
def test_a_side_is_recovered_from_the_p_value(side: str, method: str) -> None:
    ranked = stats.mannwhitneyu(X, Y, alternative=side, method=method)
    assert at(ranked, n1=20, n2=20) == at(
        test="mann-whitney", u1=(X[:, None] > Y).sum(), n1=20, n2=20, alternative=side)
    signed = stats.wilcoxon(X, alternative=side, method=method.replace("asymptotic", "approx"))
    assert at(signed, n=20) == pytest.approx(
        at(test="signed-rank", v=stats.rankdata(abs(X))[X > 0].sum(), n=20, alternative=side))
    tau = stats.kendalltau(X, Y, alternative=side, method=method)
    assert at(tau, test="kendall", n=20) == at(test="kendall", tau=tau[0], n=20, alternative=side)


def test_a_side_that_ties_hide_is_asked_for() -> None:
    tied = stats.mannwhitneyu((X + 0.3).round(), Y.round(), alternative="greater")
    with pytest.warns(bff.BffWarning, match="does not show this test's side"):
        at(tied, n1=20, n2=20)
    with pytest.warns(bff.BffWarning, match="shows ties"):
        assert at(tied, n1=20, n2=20, alternative="greater") == pytest.approx(at(
            test="mann-whitney", z=stats.norm.isf(tied.pvalue), n1=20, n2=20, alternative="greater"))
    with pytest.raises(bff.BffError, match="Check the sizes"):
        at(stats.wilcoxon(X), n=40)


def test_many_ties_do_not_reverse_the_evidence() -> None:
    first, second = np.repeat([1, 2, 3], [340, 40, 20]), np.repeat([1, 2, 3], [368, 22, 10])
    exact = at(test="mann-whitney", values1=first, values2=second, prior="normal")
    with pytest.warns(bff.BffWarning, match="shows ties"):
        limiting = at(stats.mannwhitneyu(first, second), n1=400, n2=400, alternative="two-sided", prior="normal")
    assert limiting == pytest.approx(exact, abs=0.5)
