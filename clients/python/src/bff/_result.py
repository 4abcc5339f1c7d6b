"""An answer as a data frame that knows its conclusion and its figure."""

from __future__ import annotations

import base64
import html
import json
import os
import textwrap
from pathlib import Path
from typing import Any

import pandas as pd

from ._process import SESSION, BffError


def _rows(answer: dict[str, Any]) -> list[dict[str, Any]]:
    if "curves" not in answer:
        return list(answer.get("rows", answer.get("providers", [])))
    return [
        {**point, "curve": curve["label"], **{key: curve[key] for key in ("model", "prior") if key in curve},
         **curve["parameters"]}
        for curve in answer["curves"]
        for point in curve["points"]
    ]


class Result(pd.DataFrame):
    """The rows of an answer. ``details`` is the whole of its JSON. What is derived from it is a plain frame."""

    _metadata = ["details", "_request"]
    details: dict[str, Any]
    _request: dict[str, Any]

    @classmethod
    def _of(cls, request: dict[str, Any], answer: dict[str, Any]) -> Result:
        result = cls(_rows(answer))
        result.details = answer
        result._request = request
        return result

    @property
    def _constructor(self) -> Any:
        return pd.DataFrame

    @property
    def conclusions(self) -> list[str]:
        """The sentences that sum it up."""
        return list(self.details.get("conclusions", []))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the figure (.svg, .png, .pdf), the report (.html) or the numbers (.csv, .json)."""
        form = Path(path).suffix[1:].lower()
        content = SESSION.ask({**self._request, "format": form})
        content = json.dumps(content) if form == "json" else content
        Path(path).write_bytes(base64.b64decode(content) if form in ("png", "pdf") else content.encode())

    def __repr__(self) -> str:
        return "\n\n".join([*(textwrap.fill(text, 100) for text in self.conclusions), repr(pd.DataFrame(self))])

    def _repr_html_(self) -> str:
        """Show the conclusion, the figure if there is one, and the rows, in a notebook."""
        parts = [f"<p>{html.escape(text)}</p>" for text in self.conclusions]
        try:
            drawing = base64.b64encode(SESSION.ask({**self._request, "format": "svg"}).encode()).decode()
            parts.append(f'<img alt="The figure of this result" src="data:image/svg+xml;base64,{drawing}">')
        except BffError as error:
            if error.input != "format":
                parts.append(f"<p>No figure: {html.escape(str(error))}</p>")
        return "".join(parts) + str(pd.DataFrame(self).to_html(max_rows=12))
