"""One term of a model that statsmodels fitted, as bff's inputs."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import pandas as pd

from ._process import BffError
from ._proof import Inputs, Reading, agree, confirm, confirm_f, p_values_of_t, unreadable

_OF_RATIOS = ("Logit", "Poisson", "NegativeBinomial", "PHReg")
MODELS = ("OLS", "WLS", "GLS", "GLM", "GEE", "Probit", "MixedLM", *_OF_RATIOS)


def _chosen_term(terms: list[str], reading: Reading) -> int:
    slopes = [term for term in terms if term not in ("Intercept", "const") or len(terms) == 1]
    term = reading.given.pop("term", slopes[0] if len(slopes) == 1 else None)
    if term not in terms:
        raise BffError(f"Choose one coefficient with term. There are: {', '.join(terms)}.", "missing-input", "term")
    return terms.index(term)


def _check_fit(fit: Any, reading: Reading) -> None:
    is_penalized = type(fit).__name__.startswith(("Regularized", "L1")) or getattr(fit, "regularized", False)
    if is_penalized or not hasattr(fit, "bse"):
        raise unreadable("A penalized fit has no standard errors that bff could use: fit it without the penalty.")
    if np.linalg.matrix_rank(fit.model.exog) < fit.model.exog.shape[1]:
        raise unreadable("This model's columns are collinear, so its coefficients are not identified: drop one.")
    search = getattr(fit, "results_constrained", fit)
    if not getattr(search, "converged", getattr(search, "mle_retvals", {}).get("converged", True)):
        reading.doubt("poor-approximation", "This fit did not converge, so its estimate and se may be wrong.")


def _is_least_squares(fit: Any) -> bool:
    """Only this t is a partial correlation. A robust error, a fixed scale or a constraint makes it something else."""
    squares = fit.ssr if hasattr(fit, "ssr") else fit.pearson_chi2
    n = getattr(fit.model, "wnobs", fit.nobs)
    return fit.cov_type == "nonrobust" and agree(fit.scale, squares / (n - fit.model.exog.shape[1]))


def coefficient(fit: Any, reading: Reading) -> Inputs:
    kind = type(fit.model).__name__
    _check_fit(fit, reading)
    place = _chosen_term([name for name in fit.model.exog_names if kind != "NegativeBinomial" or name != "alpha"],
                         reading)
    estimate, se, p = (float(np.asarray(column)[place]) for column in (fit.params, fit.bse, fit.pvalues))
    if not se > 0:
        raise unreadable("The fit did not estimate this coefficient: choose another, or fit a simpler model.")
    df = float(getattr(fit, "df_resid_inference", fit.df_resid)) if fit.use_t else math.inf
    confirm(p, p_values_of_t(estimate / se, df)["two-sided"], "Give its estimate and se.")
    family = getattr(fit.model, "family", None)
    link = type(getattr(family, "link", None)).__name__.lower()
    is_linear = kind in ("OLS", "WLS", "GLS") or (kind, type(family).__name__, link) == ("GLM", "Gaussian", "identity")
    test = reading.given.get("test")
    if is_linear and test != "estimate" and _is_least_squares(fit):
        df, rank = float(fit.df_resid), fit.model.exog.shape[1]
        if test != "estimate-t":
            design = {"test": "t-regression", "predictors": rank - 1} if rank > 1 else {"test": "t-one-sample"}
            return {**design, "statistic": estimate / se, "n": df + rank}
    if test != "estimate" and (math.isfinite(df) or "df" in reading.given):
        return {"test": "estimate-t", "statistic": estimate, "se": se, "df": df}
    if kind == "MixedLM" and test is None and fit.model.n_groups < 50:
        reading.doubt("poor-approximation", f"MixedLM takes its t as z. With {fit.model.n_groups} groups that may "
                                            "overstate the evidence: add df, or test='estimate' to accept it.")
    form = "log_ratio" if kind in _OF_RATIOS or link in ("logit", "log") else "statistic"
    return {"test": "estimate", form: estimate, "se": se, **({"measure": "hr"} if kind == "PHReg" else {})}


def anova_term(table: pd.DataFrame, reading: Reading) -> Inputs:
    """Read what ``anova_lm`` returned: a row for each term of one model, or for each of some nested models."""
    if "df_diff" in table:
        if len(table) != 2:
            raise unreadable("This table compares several models: give anova_lm the two to compare.")
        f, df1, df2, p = table.iloc[1][["F", "df_diff", "df_resid", "Pr(>F)"]]
        if not df1 > 0:
            raise unreadable("This table tests nothing: give anova_lm the smaller model first.")
        confirm_f(p, f, df1, df2)
        return {"test": "f", "statistic": f, "df1": df1, "df2": df2}
    tested = table.dropna(subset=["F"])
    row = tested.iloc[_chosen_term(list(tested.index), reading)]
    df2 = table.loc["Residual", "df"]
    confirm_f(row["PR(>F)"], row["F"], row["df"], df2)
    n = table["df"].drop("Intercept", errors="ignore").sum() + 1
    return {"test": "f", "statistic": row["F"], "df1": row["df"], "df2": df2, "n": n}
