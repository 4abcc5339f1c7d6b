"""The results of SciPy's tests as bff's inputs. They are known by their class's name, so SciPy is not required."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from ._process import BffError, BffWarning

_SIDES = {-1: "less", 0: "two-sided", 1: "greater"}


def _require(given: Mapping[str, Any], names: list[str], meaning: str) -> None:
    missing = [name for name in names if name not in given]
    if missing:
        message = f"This result does not hold {meaning}: add {' and '.join(missing)}."
        raise BffError(message, "missing-input", missing[0])


def _t_test(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    values = {"statistic": result.statistic, **({"df": result.df} if hasattr(result, "df") else {})}
    if "n1" in given or "n2" in given or type(result).__name__ == "Ttest_indResult":
        _require(given, ["n1", "n2"], "the sizes of the groups")
        return {**values, "test": "t-two-sample"}
    if "n" not in given and "test" not in given:
        raise BffError(
            "This result does not say whether it is of one sample or of two: add n for one sample or for pairs, or n1 "
            "and n2 for two groups.", "missing-input", "n",
        )
    return {**values, "test": "t-one-sample"}


def _correlation(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    if given.get("test") == "estimate-t" and hasattr(result, "stderr"):
        _require(given, ["df"], "its degrees of freedom, which are the pairs less 2")
        return {"statistic": result.slope, "se": result.stderr}
    values = {"test": "correlation", "statistic": getattr(result, "rvalue", result[0])}
    if hasattr(result, "_n"):
        return {**values, "n": result._n}
    _require(given, ["n"], "the number of pairs")
    return values


def _binomial(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    from scipy.stats import binomtest

    # The result does not keep the probability that was tested, but its p-value shows whether that was a half.
    if not math.isclose(binomtest(result.k, result.n, 0.5, result.alternative).pvalue, result.pvalue, rel_tol=1e-12):
        _require(given, ["p0"], "the probability of a success under H0")
    return {"test": "binomial", "statistic": result.k, "n": result.n}


def _contingency(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    return {"test": "chi2", "statistic": result.statistic, "df": result.dof, "n": round(result.expected_freq.sum())}


def _goodness_of_fit(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    _require(given, ["df", "n"], "its degrees of freedom and the number of observations")
    return {"test": "chi2", "statistic": result.statistic}


def _anova(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    _require(given, ["df1", "df2"], "its degrees of freedom")
    return {"test": "f", "statistic": result.statistic}


def _checked(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    """These results keep neither their sizes nor their side. The p-value shows whether those given fit."""
    sides = {"p_sides": "two-sided"} if given.get("alternative", "two-sided") == "two-sided" else {}
    return {"p_value": result.pvalue, **sides} if result.pvalue > 1e-12 else {}


def _two_groups_ranked(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    _require(given, ["n1", "n2"], "the sizes of the groups")
    name = "statistic" if type(result).__name__ == "RanksumsResult" else "u1"
    return {"test": "mann-whitney", name: result.statistic, **_checked(result, given)}


def _signed_rank(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    _require(given, ["n"], "the number of values that are not 0")
    # Which sum SciPy gives depends on a side that it does not keep, so the sign must come from direction.
    return {"test": "signed-rank", "w": result.statistic, **_checked(result, given)}


def _rank_correlation(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    test = {"SpearmanrResult": "spearman", "KendalltauResult": "kendall"}.get(type(result).__name__)
    _require(given, ["n"] if test else ["test", "n"], "whether it is spearman or kendall, or the number of pairs")
    return {"test": test, "statistic": result[0], **_checked(result, given)}


def _kruskal(result: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    _require(given, ["df", "n"], "the number of groups less one and the number of observations")
    return {"test": "kruskal-wallis", "statistic": result.statistic, **_checked(result, {"alternative": "greater"})}


_READERS = {
    "MannwhitneyuResult": _two_groups_ranked,
    "RanksumsResult": _two_groups_ranked,
    "WilcoxonResult": _signed_rank,
    "SignificanceResult": _rank_correlation,
    "SpearmanrResult": _rank_correlation,
    "KendalltauResult": _rank_correlation,
    "KruskalResult": _kruskal,
    "TtestResult": _t_test,
    "Ttest_indResult": _t_test,
    "Ttest_1sampResult": _t_test,
    "Ttest_relResult": _t_test,
    "PearsonRResult": _correlation,
    "LinregressResult": _correlation,
    "BinomTestResult": _binomial,
    "Chi2ContingencyResult": _contingency,
    "Power_divergenceResult": _goodness_of_fit,
    "F_onewayResult": _anova,
}


def _may_be_corrected(result: Any) -> bool:
    """In a 2 × 2 table χ² = δ² Σ 1/E, where each count is δ from its expectation E. Yates takes a half from δ."""
    if getattr(result, "dof", None) != 1:
        return False
    distance = math.sqrt(result.statistic / (1 / result.expected_freq).sum())
    counts = [result.expected_freq.flat[0] + side * (distance + 0.5) for side in (-1, 1)]
    return any(abs(count - round(count)) < 1e-6 for count in counts)


def values_of(result: Any, given: Mapping[str, Any]) -> tuple[dict[str, Any], list[BffWarning]]:
    """Return the inputs that a result holds, with the keywords given, which win, and any doubt about it."""
    reader = _READERS.get(type(result).__name__)
    if reader is None:
        raise BffError(
            f"bff cannot read a {type(result).__name__}. It takes a printed result, or that of SciPy's t tests, "
            "pearsonr, linregress, binomtest, chi2_contingency, chisquare, f_oneway or rank tests.",
            "unreadable-result", "result",
        )
    if getattr(getattr(result, "statistic", None), "size", 1) > 1:
        raise BffError("This result holds several tests: put them in a table for batch.", "list-not-allowed", "result")
    side = getattr(result, "alternative", getattr(result, "_alternative", "two-sided"))
    side = side if isinstance(side, str) else _SIDES[int(side)]
    doubts = [
        BffWarning("This χ² may have Yates's correction, which makes the evidence too small: call chi2_contingency "
                   "with correction=False.", "doubtful-test")
    ] if _may_be_corrected(result) else []
    return {**reader(result, given), **({} if side == "two-sided" else {"alternative": side}), **given}, doubts
