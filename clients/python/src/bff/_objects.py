"""Chooses the reader of an object. A class that no reader knows exactly is refused, whatever it inherits from."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from . import _models, _raw, _scipy
from ._process import BffError
from ._proof import Inputs, Reading, unreadable


def _read(result: Any, other: Any, reading: Reading) -> Inputs:
    kind = type(result)
    is_array = kind in (list, range, np.ndarray, pd.Series)
    if (is_array or (kind is tuple and other is not None)) and np.ndim(result) == 1:
        return _raw.samples(result, other, reading)
    if other is not None:
        raise unreadable("Only a sample can be followed by a second one. Every other input needs its name, as in n=30.")
    if isinstance(result, str):
        return _raw.formula(result, reading)
    if kind is pd.DataFrame and ("PR(>F)" in result or "df_diff" in result):
        return _models.anova_term(result, reading)
    if (is_array and np.ndim(result) == 2) or (kind is pd.DataFrame and result.columns.name is not None):
        return _raw.counts(result, reading)
    if kind.__name__ in _scipy.READERS:
        if np.size(result.pvalue) > 1:
            raise BffError("This result holds several tests: give one, or put each statistic with its sizes in a "
                           "table for batch.", "list-not-allowed", "result")
        if np.isnan(result.pvalue):
            raise unreadable("This result is not a number. Leave out any missing values, and give the data themselves.")
        return _scipy.READERS[kind.__name__](result, reading)
    if kind.__module__.startswith("statsmodels") and type(getattr(result, "model", None)).__name__ in _models.MODELS:
        return _models.coefficient(result, reading)
    raise unreadable(
        f"bff cannot read a {kind.__name__}. It takes a printed result, lists or arrays of values, a formula with "
        "data, an array or a crosstab of counts, the result of SciPy's t, correlation, binomial, χ², F or rank tests, "
        f"or statsmodels' anova_lm by F or fit of {', '.join(_models.MODELS)}. Otherwise give an estimate with its se."
    )


def values_of(result: Any, other: Any, reading: Reading) -> Inputs:
    """Return the inputs that an object holds, with the keywords that its reader left, which win."""
    try:
        values = _read(result, other, reading)
    except BffError:
        raise
    except Exception as fault:
        raise unreadable(f"bff cannot read this {type(result).__name__}: {fault}.") from fault
    return {**values, **reading.given}
