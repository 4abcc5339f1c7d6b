"""Many statistics of one design, as an array."""

from __future__ import annotations

import io
import warnings
from typing import Any

import numpy as np
import pandas as pd

from ._priors import inputs_of
from ._process import SESSION, BffError, BffWarning
from ._request import request_of


def log_bf10(statistics: Any, *, test: str, omega: Any, **values: Any) -> np.ndarray[Any, Any]:
    """Return log BF10 for an array of statistics of one design, such as a brain map of t values.

    The result has the array's shape, and one more axis if ``omega`` is a list. NaN and masked cells give NaN. The
    other keywords give the design and the prior, as in ``n1=20, n2=20``.
    """
    is_masked = statistics.mask if isinstance(statistics, np.ma.MaskedArray) else False
    given = np.where(is_masked, np.nan, np.asarray(statistics, dtype=float))
    effects = np.asarray(omega, dtype=float)
    known = ~np.isnan(given)
    result = np.full(given.shape + effects.shape, np.nan)
    if not known.any():
        return result
    values = {**values, **(inputs_of(values["prior"]) if "prior" in values else {}), "test": test, "omega": effects}
    table = "\n".join(["statistic", *map(repr, given[known].tolist())])
    text = SESSION.ask({**request_of("batch", None, values), "table": table, "format": "csv"})
    rows = pd.read_csv(
        io.StringIO(text), usecols=["statistic", "log_bf10", "error", "warnings"], float_precision="round_trip",
        dtype={"error": object, "warnings": object},
    )
    if rows["error"].notna().any():
        raise BffError(rows["error"].dropna().iloc[0], "failed-rows", "statistic")
    doubts = rows.dropna(subset=["warnings"])
    if len(doubts):
        count, first = len(doubts) // effects.size, doubts.iloc[0]
        message = f"{count} of the statistics have a warning. For {first['statistic']}: {first['warnings']}"
        warnings.warn(BffWarning(message, "doubtful-rows"), stacklevel=2)
    result[known] = rows["log_bf10"].to_numpy().reshape((-1, *effects.shape))
    return result
