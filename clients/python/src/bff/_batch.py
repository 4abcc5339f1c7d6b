"""A batch of a data frame, whose results keep the index of the rows that they came from."""

from __future__ import annotations

from typing import Any

import pandas as pd

from ._process import SESSION, BffWarning
from ._result import Result

# A row may give several results, or none, so its position travels with it in a column that bff only echoes.
_POSITION = "bff_frame_position"


def batch_of(frame: pd.DataFrame, request: dict[str, Any]) -> Result:
    numbered = [{**row, _POSITION: position} for position, row in enumerate(request["table"])]
    answer = SESSION.ask({**request, "table": numbered})
    positions = [row.pop(_POSITION, "") for row in answer["rows"]]
    answer["reading"]["unused"] = [column for column in answer["reading"]["unused"] if column != _POSITION]
    result = Result._of(request, answer)
    # bff echoes a cell as text, under another name if a result has taken its own.
    echoes = {name: f"{name}_input" if f"{name}_input" in result and f"{name}_input" not in frame else str(name)
              for name in frame}
    echoes = {name: echo for name, echo in echoes.items() if echo in result}
    if "arm" in request["values"]:
        # A result that joins the rows of two arms belongs to neither.
        for name in echoes.keys() & set(frame.select_dtypes("number")):
            result[echoes[name]] = pd.to_numeric(result[echoes[name]], errors="coerce")
        return result
    sources = frame.take([int(position) for position in positions])
    for name, echo in echoes.items():
        result[echo] = sources[name].array
    # pandas refuses a name that both a column and the index have, and a named index comes back as a column too.
    result.index = sources.index.set_names([None] * sources.index.nlevels)
    if "" in result and "" not in frame:
        del result[""]
    return result


def doubts_of(result: Result) -> list[BffWarning]:
    """Return a warning for the rows that failed, and one for those in doubt."""
    doubts = []
    warnings = "warnings_result" if "warnings_result" in result else "warnings"
    for column, code in (("error", "failed-rows"), (warnings, "doubtful-rows")):
        texts = [text for text in result.get(column, []) if text]
        if texts:
            doubts.append(BffWarning(f"See the column {column}, filled in {len(texts)} rows: {texts[0]}", code))
    return doubts
