"""Raw data as bff's inputs: one sample or two, a table of counts, or a formula with its data."""

from __future__ import annotations

import importlib.util
from typing import Any

import numpy as np
import pandas as pd

from . import _models
from ._process import BffError
from ._proof import Inputs, Reading, unreadable

_CORRELATIONS = {"correlation": "pearson", "correlation-exact": "pearson", "spearman": "spearman", "kendall": "kendall"}
_SCIPYS = {"popmean": "give test_value", "equal_var": "give test='welch' or test='t-two-sample'"}
_PAIRED = ("paired", "t-one-sample", "signed-rank")


def _tell_left_out(count: int, what: str, reading: Reading) -> None:
    if count:
        reading.doubt("left-out", f"Left out for a missing value: {count} of the {what}.")


def _complete(data: Any, what: str, reading: Reading) -> Any:
    kept = data.dropna()
    _tell_left_out(len(data) - len(kept), what, reading)
    return kept


def _summary(values: pd.Series, suffix: str = "") -> Inputs:
    if len(values) < 2:
        raise unreadable("A sample needs two values or more. Give one statistic by name, as in t=2.")
    return {f"mean{suffix}": values.mean(), f"sd{suffix}": values.std(), f"n{suffix}": len(values)}


def _numbers(values: Any) -> pd.Series:
    return pd.Series(values).astype(float).reset_index(drop=True)


def _pairs(first: Any, second: Any, reading: Reading) -> Inputs:
    if second is None or len(first) != len(second):
        raise unreadable("Pairs need two samples of one length.")
    if isinstance(first, pd.Series) and isinstance(second, pd.Series) and not first.index.equals(second.index):
        if set(first.index) == set(second.index):
            raise unreadable("These series have their index in different orders: sort both, so that the pairs meet.")
    pairs = _complete(pd.DataFrame({"x": _numbers(first), "y": _numbers(second)}), "pairs", reading)
    test = reading.given.get("test")
    if test in _CORRELATIONS:
        return {"statistic": pairs.corr(_CORRELATIONS[test]).iloc[0, 1], "n": len(pairs)}
    if test == "signed-rank":
        return {"values1": pairs.x, "values2": pairs.y}
    return {"test": "t-one-sample", **_summary(pairs.x - pairs.y)}


def samples(first: Any, second: Any, reading: Reading) -> Inputs:
    test = reading.given.get("test")
    for name in reading.given.keys() & _SCIPYS.keys():
        raise BffError(f"In place of {name}, {_SCIPYS[name]}.", "unknown-name", name)
    if test == "mann-whitney" and reading.given.get("paired"):
        raise unreadable("Mann and Whitney's test is of two groups. For pairs, give test='signed-rank'.")
    if reading.given.pop("paired", False) or test in _CORRELATIONS or (second is not None and test in _PAIRED):
        return _pairs(first, second, reading)
    x = _complete(_numbers(first), "values", reading)
    if test == "binomial" or pd.api.types.infer_dtype(first) == "boolean":
        if second is not None or not x.isin([0, 1]).all():
            raise unreadable("A binomial test takes one sample of True and False, or 1 and 0.")
        return {"test": "binomial", "statistic": x.sum(), "n": len(x)}
    if second is None:
        return {"values": x} if test == "signed-rank" else {"test": "t-one-sample", **_summary(x)}
    y = _complete(_numbers(second), "values", reading)
    return {"values1": x, "values2": y} if test == "mann-whitney" else {**_summary(x, "1"), **_summary(y, "2")}


def counts(table: Any, reading: Reading) -> Inputs:
    """Read a table with a row for each group, and the events in its first column."""
    cells = np.asarray(table, dtype=float)
    if min(cells.shape) < 2 or not ((cells >= 0) & (cells == cells.round())).all():
        raise unreadable("A table needs a count in each cell. Give raw values as one sample or two, and a table of "
                         "studies to meta or batch.")
    if reading.given.get("test") == "chi2":
        if isinstance(table, pd.DataFrame) and "All" in table.index:
            raise unreadable("This table has its margins: make it without them.")
        expected = np.outer(cells.sum(1), cells.sum(0)) / cells.sum()
        return {"statistic": ((cells - expected) ** 2 / expected).sum(), "n": cells.sum(),
                "df": (cells.shape[0] - 1) * (cells.shape[1] - 1)}
    if cells.shape != (2, 2):
        raise unreadable("This may hold counts or raw values. Add test='chi2', or give the samples apart.")
    if isinstance(table, pd.DataFrame):
        reading.notes.append(f"The effect is that on {table.columns[0]}, in {table.index[0]} against {table.index[1]}.")
    return {"events1": cells[0, 0], "n1": cells[0].sum(), "events2": cells[1, 0], "n2": cells[1].sum()}


def _regression(text: str, data: pd.DataFrame, reading: Reading) -> Inputs:
    if "|" in text or importlib.util.find_spec("statsmodels") is None:
        raise unreadable(f"A formula is COLUMN ~ COLUMN or COLUMN ~ 1, of: {', '.join(map(str, data))}. With "
                         "statsmodels installed it may be any of ols. For one with levels, give the fit of mixedlm.")
    from statsmodels.formula.api import ols

    fit = ols(text, data).fit()
    _tell_left_out(len(data) - int(fit.nobs), "rows", reading)
    return _models.coefficient(fit, reading)


def formula(text: str, reading: Reading) -> Inputs:
    """Read ``y ~ 1``, ``y ~ group``, ``y ~ x`` or a regression."""
    reading.require(["data"], "its columns")
    data = pd.DataFrame(reading.given.pop("data"))
    left, right = (part.strip() for part in text.split("~", 1))
    if left not in data or right not in [*data, "1"] or "term" in reading.given:
        return _regression(text, data, reading)
    if right == "1":
        return samples(data[left], None, reading)
    data = _complete(data[[left, right]], "rows", reading)
    groups = {name: _numbers(values) for name, values in data.groupby(right, observed=True)[left]}
    test = reading.given.get("test")
    if test in _CORRELATIONS or (test is None and len(groups) > 2 and pd.api.types.is_numeric_dtype(data[right])):
        reading.given.setdefault("test", "correlation")
        return _pairs(data[left], data[right], reading)
    if reading.given.get("paired") or test in _PAIRED:
        raise unreadable("COLUMN ~ GROUP does not say which values are a pair: give two samples.")
    if len(groups) == 2:
        first, second = groups
        reading.notes.append(f"The effect is that of {first} less {second}.")
        if pd.api.types.is_numeric_dtype(data[right]) and reading.given.get("alternative") in ("less", "greater"):
            reading.doubt("unclear-reference", f"{right} is taken as two groups, so the side is that of {first} less "
                                               f"{second}. Its slope, which term='{right}' tests, has the other sign.")
        return samples(groups[first], groups[second], reading)
    if test not in (None, "f", "anova") or len(groups) < 2:
        raise unreadable(f"{right} has {len(groups)} groups. Two are compared by t or by ranks, and more by F.")
    df1, df2 = len(groups) - 1, len(data) - len(groups)
    between = sum(len(values) * (values.mean() - data[left].mean()) ** 2 for values in groups.values())
    within = sum(((values - values.mean()) ** 2).sum() for values in groups.values())
    return {"test": "f", "statistic": between / df1 / (within / df2), "df1": df1, "df2": df2, "n": len(data)}
