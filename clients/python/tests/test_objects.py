"""What analysts hold goes in, and what they asked for comes out."""

import json
import warnings
from urllib.request import urlopen

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import bffkit as bff

X, Y = np.random.default_rng(1).normal([[0.6], [0]], 1, (2, 20))
STUDIES = pd.DataFrame({"d": [0.42, 0.18, 0.55, 0.05], "se": [0.21, 0.14, 0.26, 0.17], "region": list("aabb")},
                       index=["North", "South", "East", "West"])


@pytest.fixture(autouse=True)
def no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error", bff.BffWarning)
        yield


@pytest.mark.parametrize("result, sizes, same", [
    (stats.ttest_1samp(X, 0), {"n": 20}, {"mean": X.mean(), "sd": X.std(ddof=1), "n": 20}),
    (stats.ttest_rel(X, Y, alternative="greater"), {"n": 20},
     {"mean": (X - Y).mean(), "sd": (X - Y).std(ddof=1), "n": 20, "alternative": "greater"}),
    (stats.ttest_ind(X, Y), {"n1": 20, "n2": 20},
     {"mean1": X.mean(), "sd1": X.std(ddof=1), "mean2": Y.mean(), "sd2": Y.std(ddof=1), "n1": 20, "n2": 20}),
    (stats.pearsonr(X, Y), {}, {"r": np.corrcoef(X, Y)[0, 1], "n": 20}),
    (stats.linregress(X, Y), {"n": 20}, {"r": np.corrcoef(X, Y)[0, 1], "n": 20}),
    (stats.binomtest(15, 20), {}, {"successes": 15, "n": 20}),
    (stats.binomtest(15, 20, 0.3), {"p0": 0.3}, {"successes": 15, "n": 20, "p0": 0.3}),
    (stats.chi2_contingency([[20, 10], [10, 20]], correction=False), {}, {"chi2": 20 / 3, "df": 1, "n": 60}),
])
def test_a_result_of_scipy_gives_what_its_numbers_give(result, sizes, same):
    assert bff.curve(result, omega=0.4, **sizes).log_bf10[0] == pytest.approx(bff.curve(omega=0.4, **same).log_bf10[0])
    if sizes:
        with pytest.raises(bff.BffError, match=f"add {' and '.join(sizes)}|n1 and n2"):
            bff.curve(result)


def test_a_result_that_does_not_fit_is_refused_or_doubted():
    with pytest.raises(bff.BffError, match="cannot read"):
        bff.curve(stats.spearmanr(X, Y))
    with pytest.warns(bff.BffWarning, match="Yates"):
        bff.curve(stats.chi2_contingency([[20, 10], [10, 20]]))


def test_every_table_that_was_asked_for_can_be_had_and_the_finding_is_short():
    pooled = bff.meta(STUDIES, model="common", omega=0.3, leave_one_out=True, subgroups="region")
    without = pooled.table("leave_one_out")
    assert list(without.study) == list(STUDIES.index)
    alone = bff.meta(STUDIES[1:], model="common", omega=0.3)
    assert without.leave_one_out_log_bf10[0] == pytest.approx(alone.log_bf10[0])
    assert list(pooled.table("subgroups").subgroup) == ["a", "b"]
    assert pooled.table("estimates")["median"][0] == pytest.approx(np.average(STUDIES.d, weights=STUDIES.se ** -2))
    with pytest.raises(bff.BffError, match="cumulative"):
        pooled.table("cumulative")
    printed = repr(bff.meta(STUDIES, model="random"))
    assert "inverse-moment" in printed and len(printed.splitlines()) < 16


def test_a_batch_leaves_cells_as_they_were():
    frame = pd.DataFrame({"t": [0.1 + 0.2, 2.0], "n": [30, 0], "error": [0.5, 0.25], "warnings": ["none", "none"]},
                         index=["first", "second"])
    with pytest.warns(bff.BffWarning, match="column error") as caught:
        rows = bff.batch(frame, omega=0.3)
    assert len(caught) == 1
    assert list(rows.t) == list(frame.t) and list(rows.error_input) == [0.5, 0.25]
    assert [bool(error) for error in rows.error] == [False, True]
    assert list(rows.index) == ["first", "second"]


def test_a_stata_file_in_single_precision_raises_no_doubt(tmp_path):
    exact = pd.DataFrame({"t": [2.31, 1.72], "n": [30, 41], "p": [0.03, 0.09], "region": pd.Categorical(["a", "b"])})
    exact.astype({"t": "float32", "p": "float32"}).to_stata(tmp_path / "studies.dta", write_index=False)
    loaded = pd.read_stata(tmp_path / "studies.dta")
    for frame in (loaded, loaded.astype({"t": float, "p": float})):
        assert bff.meta(frame, omega=0.3).log_bf10[0] == bff.meta(exact[["t", "n"]], omega=0.3).log_bf10[0]


def test_the_workbench_runs_until_it_is_closed():
    address = bff.workbench(browse=False)
    assert bff.workbench(browse=False) == address
    assert json.load(urlopen(f"{address}/health")) == {"status": "ok"}
    bff.close()
    with pytest.raises(OSError):
        urlopen(f"{address}/health")
