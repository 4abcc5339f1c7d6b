"""Keywords and data frames as a request."""

from __future__ import annotations

import base64
import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ._process import BffError


def _plain(value: Any) -> Any:
    """Return a value that JSON can hold. One that is not finite goes as text, for bff to judge."""
    if value is None or type(value) in (str, int, bool):
        return value
    if getattr(value, "dtype", None) == "float32" and getattr(value, "ndim", 1) == 0:
        value = float(str(value))
    if isinstance(value, Mapping):
        return {str(name): _plain(item) for name, item in value.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return str(value) if not math.isfinite(value) else int(value) if value.is_integer() else value
    return value if value is None or isinstance(value, (int, str)) else str(value)


def _as_written(column: pd.Series) -> pd.Series:
    """Undo single precision, in which Stata keeps 0.03 as 0.029999999329447746. bff takes digits to show rounding."""
    if column.dtype.kind != "f":
        return column
    numbers = column.astype("float64")
    known = numbers.dropna()
    if column.dtype.itemsize > 4 and not (
        (known.abs() < 1e38).all() and (known.astype("float32") == known).all()
        and any(float(f"{number:.15g}") != number for number in known)
    ):
        return column
    return pd.Series([float(str(number)) for number in numbers.to_numpy("float32")], index=column.index)


def _table(table: Any) -> dict[str, Any]:
    if isinstance(table, (str, os.PathLike)):
        path = Path(table)
        return {"table_base64": base64.b64encode(path.read_bytes()).decode(), "table_name": path.name}
    try:
        frame = pd.DataFrame(table)
    except (TypeError, ValueError) as fault:
        message = f"bff cannot read this {type(table).__name__} as a table of studies. Give a data frame or a path."
        raise BffError(message, "unreadable-table", "table") from fault
    if any(frame.index.names):
        frame = frame.reset_index()
    elif frame.index.inferred_type == "string":
        # A first column with no name holds the rows' labels, as in a file that pandas wrote.
        frame = frame.rename_axis("").reset_index()
    if not frame.columns.is_unique:
        raise ValueError(f"The column {frame.columns[frame.columns.duplicated()][0]} occurs twice: rename or drop one.")
    frame = pd.DataFrame({name: _as_written(column) for name, column in frame.reset_index(drop=True).items()})
    cells = frame.astype(object).where(frame.notna(), None)
    return {"table": _plain(cells.to_dict("records")), "table_name": "the data frame"}


def request_of(command: str, table: Any, values: Mapping[str, Any]) -> dict[str, Any]:
    return {"command": command, "values": _plain(values), **({} if table is None else _table(table))}
