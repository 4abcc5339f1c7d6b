"""Bayes factor functions, computed by one warm bff process.

Keywords are bff's options with underscores, as ``bff curve --help`` lists them. A table is a data frame, or the path
of a CSV, TSV or xlsx file.
"""

from __future__ import annotations

import warnings
from typing import Any

import pandas as pd

from ._batch import batch_of
from ._process import SESSION, BffError
from ._request import request_of
from ._result import Result

__all__ = ["BffError", "BffWarning", "Result", "batch", "call", "close", "curve", "meta", "plan", "posterior"]


class BffWarning(UserWarning):
    """A doubt about how the data were read, or about whether the model fits them."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


def _call(command: str, table: Any, values: dict[str, Any]) -> Result:
    request = request_of(command, table, values)
    if command == "batch" and isinstance(table, pd.DataFrame):
        result = batch_of(table, request)
    else:
        result = Result._of(request, SESSION.ask(request))
    doubts = [BffWarning(doubt["message"], doubt["code"]) for doubt in result.details.get("warnings", [])]
    if command == "batch":
        for column, code in (("error", "failed-rows"), ("warnings", "doubtful-rows")):
            texts = [text for text in result.get(column, []) if text]
            if texts:
                doubts.append(BffWarning(f"See the column {column}, filled in {len(texts)} rows: {texts[0]}", code))
        # bff echoes the cells of a table as text.
        for column in table.select_dtypes("number") if isinstance(table, pd.DataFrame) else []:
            if column in result:
                result[column] = pd.to_numeric(result[column], errors="coerce")
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
    return result


def call(command: str, table: Any = None, /, **values: Any) -> Result:
    """Run any command, such as ``inspect``, ``compare`` or ``shape``."""
    return _call(command, table, values)


def curve(result: str | None = None, **values: Any) -> Result:
    """Return one study's log BF10 at each effect ω, from a printed result or from keywords."""
    return _call("curve", None, {"result": result, **values})


def posterior(result: str | None = None, **values: Any) -> Result:
    """Return the posterior of one study's effect, for the prior at ``omega``."""
    return _call("posterior", None, {"result": result, **values})


def meta(table: Any, **values: Any) -> Result:
    """Return the pooled log BF10 of a table of studies at each effect ω."""
    return _call("meta", table, values)


def batch(table: Any, **values: Any) -> Result:
    """Return each row's own evidence, under the frame's own index. A failed row has its reason in ``error``."""
    return _call("batch", table, values)


def plan(**values: Any) -> Result:
    """Return a design's chance of evidence or, given ``power``, the sample that it needs."""
    return _call("plan", None, values)


def close() -> None:
    """End the bff process now. The next call starts another."""
    SESSION.close()
