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


def test_a_side_that_was_not_passed_on_is_noticed() -> None:
    with pytest.warns(bff.BffWarning):
        at(stats.mannwhitneyu(X + 0.3, Y, alternative="less"), n1=20, n2=20)
