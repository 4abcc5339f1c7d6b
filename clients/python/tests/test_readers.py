"""Readers recover what an object leaves unsaid, or refuse it."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from scipy import stats

import bffkit as bff

X, Y = np.random.default_rng(3).normal([[0.8], [0]], [[1], [2]], (2, 20))
DATA = pd.DataFrame({"y": [*X, *Y], "arm": ["new"] * 20 + ["old"] * 20, "x": np.sin(range(40)),
                     "site": list("abcd") * 10})
SIZES = {"n1": 20, "n2": 20}
pytestmark = pytest.mark.filterwarnings("error::bffkit.BffWarning")


def at(*held: Any, **values: Any) -> float:
    return float(bff.curve(*held, omega=0.4, **values)["log_bf10"].iloc[0])


def same(first: float, second: float) -> bool:
    return abs(first - second) < 1e-7


@pytest.mark.parametrize("side", ["two-sided", "less", "greater"])
def test_a_side_and_welchs_df_are_recovered_from_the_p_value(side: str) -> None:
    summary = (X.mean(), X.std(ddof=1), 20, Y.mean(), Y.std(ddof=1), 20)
    assert same(at(stats.ttest_ind_from_stats(*summary, alternative=side), **SIZES),
                at(X, Y, equal_variances="yes", alternative=side))
    assert same(at(stats.ttest_ind(X, Y, equal_var=False, alternative=side), **SIZES),
                at(X, Y, test="welch", alternative=side))
    assert same(at(stats.linregress(X, Y, alternative=side), n=20), at(X, Y, test="correlation", alternative=side))


@pytest.mark.parametrize("held, given, words", [
    (stats.binomtest(2000, 10000, 0.02), {}, "add p0"),
    (stats.binomtest(15, 20, 0.3), {"p0": 0.4}, "Check p0"),
    (stats.ttest_ind(X, Y, trim=0.2), SIZES, "trim"),
    (stats.ttest_ind(X, Y, permutations=999, random_state=1), SIZES, "p-value"),
    (stats.linregress(X, Y), {"n": 30}, "Check the sizes"),
    (stats.f_oneway(X, Y), {"df1": 1, "df2": 20}, "Check the sizes"),
    (smf.rlm("y ~ x", DATA).fit(), {}, "cannot read"),
    (smf.ols("y ~ x + arm", DATA).fit(), {}, "Choose one"),
    ("y ~ x + arm", {"data": DATA}, "statsmodels"),
    ("y ~ arm", {"data": DATA, "paired": True}, "which values are a pair"),
    (DATA, {}, "cannot read"), (["a", "b"], {}, "cannot read"), ((2.1, 0.04), {}, "cannot read"), (sum, {}, "cannot"),
])
def test_what_cannot_be_proved_is_refused(held: Any, given: dict[str, Any], words: str) -> None:
    with pytest.raises(bff.BffError, match=words):
        at(held, **given)


def test_raw_data_give_what_their_test_gives() -> None:
    assert same(at(X, test_value=1), at(stats.ttest_1samp(X, 1), n=20))
    assert same(at(X, Y, paired=True), at(stats.ttest_rel(X, Y), n=20))
    assert same(at("y ~ arm", data=DATA, test="mann-whitney", alternative="less"),
                at(test="mann-whitney", values1=X, values2=Y, alternative="less"))
    assert "new less old" in repr(bff.curve("y ~ arm", data=DATA, test="welch"))
    assert same(at("y ~ site", data=DATA), at(sm.stats.anova_lm(smf.ols("y ~ site", DATA).fit())))
    assert same(at([[12, 8], [5, 15]], alternative="less"), at(events1=12, events2=5, **SIZES, alternative="less"))
    table = pd.crosstab(DATA.site, DATA.y > 0)
    assert same(at(table, test="chi2"), at(stats.chi2_contingency(table)))
    with pytest.warns(bff.BffWarning, match="1 of the values"):
        assert same(at([*X, np.nan]), at(X))


def test_a_fit_of_statsmodels_keeps_its_t_and_its_robust_errors() -> None:
    linear = smf.ols("y ~ x + arm", DATA).fit()
    regression = at(test="t-regression", t=linear.tvalues["x"], n=40, predictors=2)
    assert same(at(linear, term="x"), regression)
    assert same(at(smf.glm("y ~ x + arm", DATA).fit(), term="x"), regression)
    robust = smf.ols("y ~ x", DATA).fit(cov_type="cluster", cov_kwds={"groups": np.arange(40) // 5}, use_t=True)
    assert same(at(robust), at(test="estimate-t", estimate=robust.params["x"], se=robust.bse["x"], df=7))
    odds = smf.logit("I((y > 0) * 1) ~ x", DATA).fit(disp=False)
    assert same(at(odds), at(log_ratio=odds.params["x"], se=odds.bse["x"]))
    assert bff.curve(odds).details["curves"][0]["effect_unit"] == "log ratio"


def test_a_saved_analysis_runs_and_names_what_it_skipped(tmp_path: Path) -> None:
    saved = {"saved_format": 1, "command": "meta", "values": {"model": "common", "omega": "0.3", "skip_invalid": True},
             "table": "d,se\n0.42,0.21\n0.18,0.14\n0.3,\n"}
    (tmp_path / "saved.json").write_text(json.dumps(saved))
    result = bff.run(tmp_path / "saved.json")
    direct = bff.meta({"d": [0.42, 0.18], "se": [0.21, 0.14]}, model="common", omega=0.3)
    assert result.log_bf10[0] == direct.log_bf10[0]
    assert "Left out: Line 4." in repr(result)
    with pytest.raises(bff.BffError, match="saved analysis"):
        bff.run(tmp_path / "missing.json")
