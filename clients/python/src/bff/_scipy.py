"""The results of SciPy's tests as bff's inputs. They are known by their class's name, so SciPy is not required."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from . import _ranks
from ._proof import Inputs, Reading, agree, confirm, confirm_f, p_values_of_t, unreadable

_SIDES = {-1: "less", 0: "two-sided", 1: "greater"}


def _side_of_t(result: Any, t: float, df: float, reading: Reading) -> Inputs:
    p_values = p_values_of_t(t, df)
    kept = getattr(result, "alternative", getattr(result, "_alternative", None))
    if kept is None:
        return reading.side(result.pvalue, p_values)
    side = kept if isinstance(kept, str) else _SIDES[int(kept)]
    confirm(result.pvalue, p_values[side])
    return {} if side == "two-sided" else {"alternative": side}


def _welch_df(result: Any, n1: int, n2: int, reading: Reading) -> float:
    """Before 1.11 SciPy drops Welch's df. It lies between min(n1, n2) − 1 and n1 + n2 − 2, and gives the p-value."""
    from scipy.optimize import brentq

    def gap(df: float, side: str) -> float:
        return float(p_values_of_t(result.statistic, df)[side] - result.pvalue)

    fewest, most = min(n1, n2) - 1, n1 + n2 - 2
    found = {side: float(brentq(gap, fewest, most, (side,)))
             for side in ("two-sided", "less", "greater") if gap(fewest, side) * gap(most, side) < 0}
    # Trimming with pooled variance leaves a whole df, and permutations leave a p-value that is a simple fraction.
    if (any(abs(df - round(df)) < 1e-7 for df in found.values() or [most])
            or float(Fraction(result.pvalue).limit_denominator(10 ** 6)) == result.pvalue):
        raise unreadable("This p-value is not that of Student's or Welch's t for these sizes. Check n1 and n2. bff has "
                         "no model for trim or permutations: give the two samples themselves.")
    if len(found) > 1:
        reading.require(["alternative"], "its side or its degrees of freedom")
    return found.get(reading.given.get("alternative", ""), next(iter(found.values())))


def _two_sample_t(result: Any, reading: Reading) -> Inputs:
    reading.require(["n1", "n2"], "the sizes of the groups")
    n1, n2 = int(reading.given["n1"]), int(reading.given["n2"])
    pooled = n1 + n2 - 2
    df = float(result.df if hasattr(result, "df") else reading.given.get("df", pooled))
    if not hasattr(result, "df") and "df" not in reading.given:
        if not any(agree(result.pvalue, p) for p in p_values_of_t(result.statistic, df).values()):
            df = _welch_df(result, n1, n2, reading)
    elif hasattr(result, "df") and df.is_integer() and df != pooled:
        raise unreadable(f"This result has {df:g} df, and these groups have {pooled}. Check n1 and n2. bff has no "
                         "model for trim: give the two samples themselves.")
    if reading.given.get("test") == "welch":
        del reading.given["test"]
    elif df != pooled and "df" not in reading.given:
        reading.doubt("doubtful-test", f"This is taken as Welch's t with {df:.4g} df, but a test with trim looks the "
                                       "same, and bff has no model for it. If there was no trim, add test='welch'.")
    side = {} if "df" in reading.given else _side_of_t(result, result.statistic, df, reading)
    return {"test": "t-two-sample", "statistic": result.statistic, "df": df, **side}


def _t_test(result: Any, reading: Reading) -> Inputs:
    if "n1" in reading.given or "n2" in reading.given or type(result).__name__ == "Ttest_indResult":
        return _two_sample_t(result, reading)
    if "test" not in reading.given or not hasattr(result, "df"):
        reading.require(["n"], "whether it is of one sample or of two. For two groups add n1 and n2, and otherwise")
    df = result.df if hasattr(result, "df") else int(reading.given["n"]) - 1
    return {"test": "t-one-sample", "statistic": result.statistic, "df": df,
            **_side_of_t(result, result.statistic, df, reading)}


def _side_of_r(result: Any, r: float, n: int, reading: Reading) -> Inputs:
    return _side_of_t(result, r * math.sqrt((n - 2) / (1 - r * r)), n - 2, reading) if abs(r) < 1 else {}


def _correlation(result: Any, reading: Reading) -> Inputs:
    r = getattr(result, "rvalue", result[0])
    if reading.given.get("test") == "estimate-t" and hasattr(result, "stderr"):
        reading.require(["df"], "its degrees of freedom, which are the pairs less 2")
        side = _side_of_r(result, r, int(reading.given["df"]) + 2, reading)
        return {"statistic": result.slope, "se": result.stderr, **side}
    if not hasattr(result, "_n"):
        reading.require(["n"], "the number of pairs")
    n = result._n if hasattr(result, "_n") else int(reading.given["n"])
    return {"test": "correlation", "statistic": r, "n": n, **_side_of_r(result, r, n, reading)}


def _binomial(result: Any, reading: Reading) -> Inputs:
    """The result does not keep the probability that was tested. Its p-value shows it, unless that is 0 or 1."""
    from scipy.stats import binomtest

    again = binomtest(result.k, result.n, float(reading.given.get("p0", 0.5)), result.alternative).pvalue
    if result.pvalue < 1e-290 or not agree(result.pvalue, again):
        reading.require(["p0"], "the probability of a success under H0")
    confirm(result.pvalue, again, "Check p0.")
    if agree(result.pvalue, 1) and "p0" not in reading.given:
        reading.doubt("doubtful-test", "A p-value of 1 does not show the probability that was tested. It is taken as "
                                       "0.5: say so, or otherwise, with p0.")
    return {"test": "binomial", "statistic": result.k, "n": result.n, "alternative": result.alternative}


def _contingency(result: Any, reading: Reading) -> Inputs:
    # A result of resampling has no df.
    shape = result.expected_freq.shape
    df = math.prod(shape) - sum(shape) + len(shape) - 1
    if df == 1:
        # In a 2 × 2 table χ² = δ² Σ 1/E, where each count is δ from its expectation E. Yates takes a half from δ.
        distance = math.sqrt(result.statistic / (1 / result.expected_freq).sum())
        counts = [result.expected_freq.flat[0] + side * (distance + 0.5) for side in (-1, 1)]
        if any(abs(count - round(count)) < 1e-6 for count in counts):
            reading.doubt("doubtful-test", "This χ² may have Yates's correction, which makes the evidence too small: "
                                           "call chi2_contingency with correction=False.")
    return {"test": "chi2", "statistic": result.statistic, "df": df, "n": round(result.expected_freq.sum())}


def _chi_squared(test: str) -> Callable[[Any, Reading], Inputs]:
    def read(result: Any, reading: Reading) -> Inputs:
        from scipy.stats import chi2

        reading.require(["df", "n"], "its degrees of freedom and the number of observations")
        confirm(result.pvalue, chi2.sf(result.statistic, float(reading.given["df"])), "Check df.")
        return {"test": test, "statistic": result.statistic}

    return read


def _anova(result: Any, reading: Reading) -> Inputs:
    reading.require(["df1", "df2"], "its degrees of freedom")
    confirm_f(result.pvalue, result.statistic, float(reading.given["df1"]), float(reading.given["df2"]))
    return {"test": "f", "statistic": result.statistic}


def _rank_sums(result: Any, reading: Reading) -> Inputs:
    reading.require(["n1", "n2"], "the sizes of the groups")
    return {"test": "mann-whitney", "statistic": result.statistic,
            **_side_of_t(result, result.statistic, math.inf, reading)}


def _rank_correlation(result: Any, reading: Reading) -> Inputs:
    named = {"SpearmanrResult": "spearman", "KendalltauResult": "kendall"}
    test = named.get(type(result).__name__, reading.given.get("test"))
    if test not in ("spearman", "kendall", "correlation"):
        raise unreadable("bff cannot read this result, which several of SciPy's tests return. That of fisher_exact "
                         "holds no counts: give the 2 × 2 table itself, with any alternative. For a rank correlation, "
                         "add test='spearman' or 'kendall', and n.")
    reading.require(["n"], "the number of pairs")
    if test == "kendall":
        return _ranks.kendall(result, int(reading.given["n"]), reading)
    return {"test": test, "statistic": result[0], **_side_of_r(result, result[0], int(reading.given["n"]), reading)}


READERS: dict[str, Callable[[Any, Reading], Inputs]] = {
    "MannwhitneyuResult": _ranks.mann_whitney,
    "RanksumsResult": _rank_sums,
    "WilcoxonResult": _ranks.signed_rank,
    "SignificanceResult": _rank_correlation,
    "SpearmanrResult": _rank_correlation,
    "KendalltauResult": _rank_correlation,
    "KruskalResult": _chi_squared("kruskal-wallis"),
    "TtestResult": _t_test,
    "Ttest_indResult": _t_test,
    "Ttest_1sampResult": _t_test,
    "Ttest_relResult": _t_test,
    "PearsonRResult": _correlation,
    "LinregressResult": _correlation,
    "BinomTestResult": _binomial,
    "Chi2ContingencyResult": _contingency,
    "Power_divergenceResult": _chi_squared("chi2"),
    "F_onewayResult": _anova,
}
