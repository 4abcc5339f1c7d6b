"""Readers recover what an object leaves unsaid, or refuse it."""

import inspect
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
                     "site": list("abcd") * 10, "count": np.arange(40) % 3})
SIZES = {"n1": 20, "n2": 20}
SHUFFLED: Any = ({"method": stats.PermutationMethod(999)} if "method" in inspect.signature(stats.ttest_ind).parameters
                 else {"permutations": 999, "random_state": 1})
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
    assert same(at(stats.ttest_ind(X, Y, equal_var=False, alternative=side), **SIZES, test="welch"),
                at(X, Y, test="welch", alternative=side))
    assert same(at(stats.linregress(X, Y, alternative=side), n=20), at(X, Y, test="correlation", alternative=side))


@pytest.mark.parametrize("held, given, words", [
    (stats.binomtest(2000, 10000, 0.02), {}, "add p0"),
    (stats.binomtest(15, 20, 0.3), {"p0": 0.4}, "Check p0"),
    (stats.ttest_ind(X, Y, trim=0.2), SIZES, "trim"),
    (stats.ttest_ind(X, Y, **SHUFFLED), SIZES, "p-value"),
    (stats.ttest_ind([*X, np.nan], Y), SIZES, "missing values"),
    (stats.ttest_ind([*X, np.nan], Y, nan_policy="omit"), {"n1": 21, "n2": 20}, "Check n1 and n2"),
    (stats.ttest_rel([X, Y], [Y, X], axis=1), {"n": 20}, "several tests"),
    (stats.spearmanr(DATA[["y", "x", "count"]]), {"test": "spearman", "n": 40}, "several tests"),
    (stats.fisher_exact([[6, 2], [1, 4]]), {}, "table itself"),
    (smf.ols("y ~ x", DATA).fit_regularized(alpha=0.01, refit=True), {}, "penalized"),
    (smf.ols("y ~ x + I(2 * x)", DATA).fit(cov_type="HC1"), {"term": "x"}, "collinear"),
    (smf.glm("y ~ x + arm", DATA).fit_constrained("x = 0"), {"term": "x"}, "did not estimate"),
    (sm.stats.anova_lm(*(smf.ols(f"y ~ {right}", DATA).fit() for right in ("1", "x", "x + arm"))), {}, "the two"),
    (stats.linregress(X, Y), {"n": 30}, "Check the sizes"),
    (stats.f_oneway(X, Y), {"df1": 1, "df2": 20}, "Check the sizes"),
    (smf.rlm("y ~ x", DATA).fit(), {}, "cannot read"),
    (smf.ols("y ~ x + arm", DATA).fit(), {}, "Choose one"),
    ("y ~ x + (1 | site)", {"data": DATA}, "mixedlm"),
    ("y ~ x + absent", {"data": DATA}, "absent"),
    ("y ~ arm", {"data": DATA, "paired": True}, "which values are a pair"),
    (DATA, {}, "cannot read"), (["a", "b"], {}, "cannot read"), ((2.1, 0.04), {}, "cannot read"), (sum, {}, "cannot"),
])
def test_what_cannot_be_proved_is_refused(held: Any, given: dict[str, Any], words: str) -> None:
    with pytest.raises(bff.BffError, match=words):
        at(held, **given)


def test_a_trimmed_t_never_passes_for_welchs_in_silence() -> None:
    with pytest.warns(bff.BffWarning, match="trim"):
        at(stats.ttest_ind(X, Y, equal_var=False, trim=0.1), **SIZES)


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


CLUSTERS = np.arange(40) // 5
LINEAR = {"test": "t-regression", "n": 40, "predictors": 2}


@pytest.mark.parametrize("fit, read_as", [
    (smf.ols("y ~ x + arm", DATA).fit(), LINEAR),
    (smf.wls("y ~ x + arm", DATA, weights=DATA["count"] + 1).fit(), LINEAR),
    (smf.gls("y ~ x + arm", DATA, sigma=DATA["count"] + 1).fit(), LINEAR),
    (smf.glm("y ~ x + arm", DATA).fit(), LINEAR),
    (smf.glm("y ~ x + arm", DATA, freq_weights=np.full(40, 2)).fit(), {**LINEAR, "n": 80}),
    (smf.glm("y ~ x + arm", DATA).fit(scale=1.0), {}),
    (smf.glm("y ~ x + count", DATA).fit_constrained("x = count"), {}),
    (smf.glm("count ~ x", DATA, family=sm.families.Poisson()).fit(scale="X2"), {"unit": "log ratio"}),
    (smf.ols("y ~ x", DATA).fit(cov_type="HAC", cov_kwds={"maxlags": 2}), {}),
    (smf.ols("y ~ x", DATA).fit().get_robustcov_results("HC3"), {"test": "estimate-t", "df": 38}),
    (smf.ols("y ~ x", DATA).fit(cov_type="cluster", cov_kwds={"groups": CLUSTERS}, use_t=True),
     {"test": "estimate-t", "df": 7}),
    (smf.logit("I((y > 0) * 1) ~ x", DATA).fit(disp=False), {"unit": "log ratio"}),
    (smf.gee("y ~ x", CLUSTERS, DATA, cov_struct=sm.cov_struct.Exchangeable()).fit(), {}),
    (smf.phreg("np.exp(y) ~ x", DATA, strata=DATA.arm.to_numpy()).fit(groups=CLUSTERS), {"unit": "log hazard ratio"}),
])
def test_a_fit_of_statsmodels_gives_what_its_coefficient_gives(fit: Any, read_as: dict[str, Any]) -> None:
    estimate, se = (np.asarray(column)[fit.model.exog_names.index("x")] for column in (fit.params, fit.bse))
    numbers = {"t": estimate / se} if "n" in read_as else {"estimate": estimate, "se": se}
    result = bff.curve(fit, term="x", omega=0.4)
    assert same(result.log_bf10[0], at(**numbers, **{name: read_as[name] for name in read_as.keys() - {"unit"}}))
    assert "unit" not in read_as or result.details["curves"][0]["effect_unit"] == read_as["unit"]


def test_a_term_is_taken_from_a_formula_a_mixed_model_and_any_analysis_of_variance() -> None:
    full = smf.ols("y ~ x + site", DATA).fit()
    assert same(at("y ~ x + C(site)", data=DATA, term="x"), at(full, term="x"))
    nested = sm.stats.anova_lm(smf.ols("y ~ x", DATA).fit(), full)
    f = at(test="f", statistic=nested.F[1], df1=3, df2=35, n=40)
    assert same(at(nested, n=40), f)
    assert all(same(at(sm.stats.anova_lm(smf.ols("y ~ x + site", DATA).fit(), typ=typ), term="site"), f)
               for typ in (2, 3))
    mixed = smf.mixedlm("y ~ x", DATA, groups=CLUSTERS).fit()
    with pytest.warns(bff.BffWarning, match="8 groups"):
        assert same(at(mixed), at(estimate=mixed.params["x"], se=mixed.bse["x"]))


def test_a_list_of_references_is_taken() -> None:
    studies = DATA.assign(late=DATA.index % 2, se=2)[["y", "se", "arm", "late"]].rename(columns={"y": "estimate"})
    given: Any = {"model": "common", "omega": 0.3, "moderator": ["arm", "late"], "alternative": "greater"}
    assert bff.meta(studies, reference=["arm=old", "late=1"], **given).equals(
        bff.meta(studies, reference="arm=old,late=1", **given))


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
