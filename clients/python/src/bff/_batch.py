"""A batch of a data frame, whose results keep the index of the rows that they came from."""

from __future__ import annotations

from typing import Any

import pandas as pd

from ._process import SESSION
from ._result import Result

# A row may give several results, or none, so its position travels with it in a column that bff only echoes.
_POSITION = "bff_frame_position"


def batch_of(frame: pd.DataFrame, request: dict[str, Any]) -> Result:
    numbered = [{**row, _POSITION: position} for position, row in enumerate(request["table"])]
    answer = SESSION.ask({**request, "table": numbered})
    positions = [row.pop(_POSITION, "") for row in answer["rows"]]
    answer["reading"]["unused"] = [column for column in answer["reading"]["unused"] if column != _POSITION]
    result = Result._of(request, answer)
    # A result that joins the rows of two arms belongs to neither.
    if "arm" not in request["values"]:
        index = frame.index.take([int(position) for position in positions])
        # pandas refuses a name that both a column and the index have, and a named index comes back as a column too.
        result.index = index.set_names([None] * index.nlevels)
    return result
