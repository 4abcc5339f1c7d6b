"""Keywords and data frames as a request."""

from __future__ import annotations

import base64
import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd


def _plain(value: Any) -> Any:
    """Return a value that JSON can hold. One that is not finite goes as text, for bff to judge."""
    if isinstance(value, Mapping):
        return {str(name): _plain(item) for name, item in value.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return str(value) if not math.isfinite(value) else int(value) if value.is_integer() else value
    return value if value is None or isinstance(value, (int, str)) else str(value)


def _table(table: Any) -> dict[str, Any]:
    if isinstance(table, (str, os.PathLike)):
        path = Path(table)
        return {"table_base64": base64.b64encode(path.read_bytes()).decode(), "table_name": path.name}
    frame = pd.DataFrame(table)
    if any(frame.index.names):
        frame = frame.reset_index()
    if not frame.columns.is_unique:
        raise ValueError(f"The column {frame.columns[frame.columns.duplicated()][0]} occurs twice: rename or drop one.")
    cells = frame.astype(object).where(frame.notna(), None)
    return {"table": _plain(cells.to_dict("records")), "table_name": "the data frame"}


def request_of(command: str, table: Any, values: Mapping[str, Any]) -> dict[str, Any]:
    return {"command": command, "values": _plain(values), **({} if table is None else _table(table))}
