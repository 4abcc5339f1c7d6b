"""One term of a model that statsmodels fitted, as bff's inputs."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import pandas as pd

from ._process import BffError
from ._proof import Inputs, Reading, confirm, confirm_f, p_values_of_t, unreadable

_OF_RATIOS = ("Logit", "Poisson", "NegativeBinomial", "PHReg")
MODELS = ("OLS", "WLS", "GLS", "GLM", "GEE", "Probit", "MixedLM", *_OF_RATIOS)


def _chosen_term(terms: list[str], reading: Reading) -> int:
    slopes = [term for term in terms if term not in ("Intercept", "const") or len(terms) == 1]
    term = reading.given.pop("term", slopes[0] if len(slopes) == 1 else None)
    if term not in terms:
        raise BffError(f"Choose one coefficient with term. There are: {', '.join(terms)}.", "missing-input", "term")
    return terms.index(term)


def coefficient(fit: Any, reading: Reading) -> Inputs:
    kind = type(fit.model).__name__
    if not hasattr(fit, "bse") or "Regularized" in type(fit).__name__ or type(fit).__name__.startswith("L1"):
        raise unreadable("A penalized fit has no standard errors that bff could use.")
    place = _chosen_term([name for name in fit.model.exog_names if kind != "NegativeBinomial" or name != "alpha"],
                         reading)
    estimate, se, p = (float(np.asarray(column)[place]) for column in (fit.params, fit.bse, fit.pvalues))
    df = float(getattr(fit, "df_resid_inference", fit.df_resid)) if fit.use_t else math.inf
    confirm(p, p_values_of_t(estimate / se, df)["two-sided"], "Give its estimate and se.")
    family = getattr(fit.model, "family", None)
    link = type(getattr(family, "link", None)).__name__.lower()
    is_linear = kind in ("OLS", "WLS", "GLS") or (kind, type(family).__name__, link) == ("GLM", "Gaussian", "identity")
    test = reading.given.get("test")
    # A robust t is no longer a partial correlation, so such a coefficient is tested in its own unit.
    if is_linear and fit.cov_type == "nonrobust" and test != "estimate":
        df, rank = float(fit.df_resid), int(np.linalg.matrix_rank(fit.model.exog))
        if rank < fit.model.exog.shape[1]:
            raise unreadable("This model's columns are collinear, so its coefficients are not identified: drop one.")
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
    """Read what ``anova_lm`` returned for one model."""
    tested = table.dropna(subset=["F"])
    row = tested.iloc[_chosen_term(list(tested.index), reading)]
    df2 = table.loc["Residual", "df"]
    confirm_f(row["PR(>F)"], row["F"], row["df"], df2)
    n = table["df"].drop("Intercept", errors="ignore").sum() + 1
    return {"test": "f", "statistic": row["F"], "df1": row["df"], "df2": df2, "n": n}
