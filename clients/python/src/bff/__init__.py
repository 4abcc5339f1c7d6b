"""Bayes factor functions, computed by one warm bff process.

Keywords are bff's options with underscores. The common ones are named in each function, and ``bff curve --help-all``
lists them all. A table is a data frame, or the path of a CSV, TSV or xlsx file.
"""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Union

import pandas as pd

from ._array import log_bf10
from ._batch import batch_of, doubts_of
from ._objects import values_of
from ._priors import inputs_of
from ._process import SESSION, BffError, BffWarning
from ._proof import Reading
from ._request import request_of
from ._result import Result
from ._workbench import stop_workbench, workbench

__all__ = [
    "BffError", "BffWarning", "Result", "batch", "call", "close", "curve", "meta", "monitor", "plan", "posterior",
    "log_bf10", "run", "workbench",
]

#: One number, several, or a range such as ``"0:1:0.05"``.
_Grid = Union[float, Iterable[float], str, None]
_Names = Union[str, Iterable[str], None]
#: A prior's name or several, a function that gives the effect's density, a SciPy distribution, or draws of the effect.
_Prior = Any


def _call(command: str, table: Any, arguments: dict[str, Any]) -> Result:
    """Run a command with a function's arguments, among which ``values`` holds the keywords that it does not name."""
    named = {name: value for name, value in arguments.items() if name != "values"}
    given = {**named, **arguments["values"]}
    values = {name: value for name, value in given.items() if value is not None and name != "table"}
    reading = Reading(values)
    held, other = values.get("result", ""), values.pop("other", None)
    if not isinstance(held, str) or other is not None or "data" in values or ("~" in held and "=" not in held):
        values = values_of(values.pop("result", None), other, reading)
    if "prior" in values:
        values.update(inputs_of(values["prior"]))
    request = request_of(command, table, values)
    if command == "batch" and isinstance(table, pd.DataFrame):
        result = batch_of(table, request)
    else:
        result = Result._of(request, SESSION.ask(request))
    result._notes = reading.notes
    return _with_warnings(result, command, reading.doubts, 4)


def _with_warnings(result: Result, command: str, own: list[BffWarning], stacklevel: int) -> Result:
    doubts = [BffWarning(doubt["message"], doubt["code"]) for doubt in result.details.get("warnings", [])]
    for doubt in own + doubts + (doubts_of(result) if command == "batch" else []):
        warnings.warn(doubt, stacklevel=stacklevel)
    return result


def run(path: str | os.PathLike[str]) -> Result:
    """Run an analysis that the workbench saved, with its inputs and its table."""
    try:
        request = json.loads(Path(path).read_bytes())
    except (OSError, ValueError) as fault:
        raise BffError(f"{path} cannot be read as a saved analysis: {fault}.", "bad-request", "path") from None
    if not isinstance(request, dict) or "saved_format" not in request:
        raise BffError(f"{path} is no saved analysis: make one with the workbench's Save.", "bad-request", "path")
    return _with_warnings(Result._of(request, SESSION.ask(request)), request["command"], [], 3)


def call(command: str, table: Any = None, /, **values: Any) -> Result:
    """Run any command, such as ``inspect``, ``compare`` or ``shape``."""
    return _call(command, table, {"values": values})


def curve(
    result: Any = None, other: Any = None, *, data: Any = None, paired: bool | None = None, term: str | None = None,
    test: str | None = None, statistic: float | None = None, n: int | None = None,
    n1: int | None = None, n2: int | None = None, omega: _Grid = None, prior: _Prior = None,
    alternative: str | None = None, null_lower: float | None = None, null_upper: float | None = None, **values: Any,
) -> Result:
    """Return one study's log BF10 at each effect ω.

    ``result`` is a printed result, such as ``"t(28) = 3.05"`` or ``"OR = 0.78, 95% CI [0.64, 0.95]"``; a sample, with
    any ``other`` that may be ``paired`` with it; a formula such as ``"score ~ group"`` with ``data``; a 2 × 2 table
    with a row for each group and the events first; what one of SciPy's tests returned; or a fit of statsmodels. In a
    regression, ``term`` is the coefficient to test. Or give the ``test``, its ``statistic`` and its sizes.
    ``alternative`` is ``two-sided``, ``greater`` or ``less``. ``null_lower`` and ``null_upper`` make H0 an interval.
    """
    return _call("curve", None, locals())


def posterior(
    result: Any = None, other: Any = None, *, data: Any = None, paired: bool | None = None, term: str | None = None,
    omega: float | None = None, test: str | None = None, statistic: float | None = None,
    n: int | None = None, n1: int | None = None, n2: int | None = None, prior: _Prior = None,
    alternative: str | None = None, **values: Any,
) -> Result:
    """Return the posterior of one study's effect, for the prior at ``omega``. The study is given as to ``curve``."""
    return _call("posterior", None, locals())


def meta(
    table: Any, *, model: _Names = None, omega: _Grid = None, prior: _Prior = None, alternative: str | None = None,
    bias: _Names = None, moderator: _Names = None, nested_in: str | None = None, subgroups: str | None = None,
    leave_one_out: bool | None = None, forest: bool | None = None, **values: Any,
) -> Result:
    """Return the pooled log BF10 of a table of studies at each effect ω.

    ``model`` is ``independent``, ``common``, ``random``, ``averaged`` or ``multilevel``, and ``bias`` is ``none``,
    ``selection``, ``pet``, ``peese`` or ``averaged``. ``moderator``, ``nested_in`` and ``subgroups`` name columns. The
    result's ``table`` gives what these add, as in ``result.table("leave_one_out")``.
    """
    return _call("meta", table, locals())


def batch(table: Any, *, test: str | None = None, omega: _Grid = None, prior: _Prior = None, **values: Any) -> Result:
    """Return each row's own evidence, under the frame's own index. A failed row has its reason in ``error``."""
    return _call("batch", table, locals())


def plan(
    *, test: str | None = None, omega: float | None = None, true_effect: float | None = None,
    true_effect_sd: float | None = None, power: float | None = None, threshold: float | None = None,
    looks: _Grid = None, **values: Any,
) -> Result:
    """Return a design's chance that BF10 reaches ``threshold`` or, given ``power``, the sample that it needs.

    ``looks`` are the sizes of a group at which the study may stop.
    """
    return _call("plan", None, locals())


def monitor(table: Any, *, omega: float | None = None, threshold: float | None = None, **values: Any) -> Result:
    """Return BF10 at each look at one growing study, at an ``omega`` that was fixed in advance."""
    return _call("monitor", table, locals())


def close() -> None:
    """End the bff process and the workbench now. The next call starts another."""
    SESSION.close()
    stop_workbench()
