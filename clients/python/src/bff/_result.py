"""An answer as a data frame that knows its conclusion and its figure."""

from __future__ import annotations

import base64
import html
import importlib.util
import json
import os
import re
import textwrap
from pathlib import Path
from typing import Any

import pandas as pd

from ._plot import draw
from ._process import SESSION, BffError
from ._tables import assumptions_of, rows_of, tables_of

#: A longer curve is not printed.
_MOST_PRINTED = 12
_ESSENTIAL = "^(study|subgroup|model|omega.*|.*log_bf10|term|median|lower_95|upper_95)$"


class _Plot(pd.plotting.PlotAccessor):
    def __call__(self, *columns: Any, panel: int = 1, **options: Any) -> Any:
        """Draw one panel of the figure, on ``ax`` if that is given. Any other argument asks for pandas' plot."""
        if columns or options.keys() - {"ax"}:
            return super().__call__(*columns, **options)
        if importlib.util.find_spec("matplotlib") is None:
            raise BffError("plot needs matplotlib: install it, or write the figure with save.", "not-installed")
        panels = SESSION.ask({**self._parent._request, "figure": True}).get("figure") or []
        if not 1 <= panel <= len(panels):
            raise BffError(f"The figure has {len(panels)} panels, and no panel {panel}.", "no-figure", "panel")
        return draw(panels[panel - 1], options.get("ax"))


class Result(pd.DataFrame):
    """The rows of an answer. ``details`` is the whole of its JSON. What is derived from it is a plain frame."""

    _metadata = ["details", "_request", "_notes"]
    details: dict[str, Any]
    _request: dict[str, Any]
    _notes: list[str]

    @classmethod
    def _of(cls, request: dict[str, Any], answer: dict[str, Any]) -> Result:
        result = cls(rows_of(answer))
        result.details = answer
        result._request = request
        result._notes = []
        return result

    @property
    def _constructor(self) -> Any:
        return pd.DataFrame

    @property
    def conclusions(self) -> list[str]:
        """The sentences that sum it up."""
        return list(self.details.get("conclusions", []))

    @property
    def table_names(self) -> list[str]:
        """The names of the further tables that it has."""
        return list(tables_of(self.details))

    def table(self, name: str) -> pd.DataFrame:
        """Return a further table, such as ``estimates``, ``leave_one_out``, ``subgroups`` or ``pooled_effect``."""
        tables = tables_of(self.details)
        if name not in tables:
            raise BffError(
                f"This result has no table {name!r}, which may need the keyword of that name. "
                f"It has: {', '.join(tables) or 'none'}.", "unknown-name", "name",
            )
        return pd.DataFrame(tables[name])

    def _finding(self) -> list[str]:
        """Return the paragraphs that come before any rows."""
        doubts = [f"Check this: {doubt['message']}" for doubt in self.details.get("warnings", [])]
        return [*doubts, *self.details.get("answer", self.details).get("conclusions", [])]

    def _answer(self) -> list[pd.DataFrame]:
        """Return the table with a row for each model, if the result has one."""
        answer = self.details.get("answer")
        return [pd.DataFrame(answer["cells"], columns=answer["columns"])] if answer else []

    def _remarks(self) -> list[str]:
        lines = [re.sub("[,:].*", "", fault) for fault in self.details.get("left_out", [])]
        shown = textwrap.shorten(", ".join(lines), 200)
        left_out = [f"Left out: {shown}. details['left_out'] says why."] if lines else []
        return [*self.details.get("answer", {}).get("remarks", []), *self._notes, *left_out,
                *assumptions_of(self.details)]

    def _shown(self) -> list[tuple[str, pd.DataFrame]]:
        """Return the tables to print, with their headings: those asked for, and rows that the answer lacks."""
        asked = [name for name in self.table_names if self._request.get("values", {}).get(name)]
        tables = [(f"{name}:", self.table(name).filter(regex=_ESSENTIAL)) for name in asked]
        is_list = "curves" in self.details and len(self.details["curves"]) < len(self) <= _MOST_PRINTED
        is_list = is_list or "design" in self.details
        return tables if "answer" in self.details and not is_list else [("", pd.DataFrame(self)), *tables]

    def _guide(self) -> str:
        names = ", ".join(self.table_names)
        return f"A frame of {len(self)} rows. table(name) gives: {names}." if names else ""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the figure (.svg, .png, .pdf), the report (.html) or the numbers (.csv, .json)."""
        form = Path(path).suffix[1:].lower()
        content = SESSION.ask({**self._request, "format": form})
        content = json.dumps(content) if form == "json" else content
        Path(path).write_bytes(base64.b64decode(content) if form in ("png", "pdf") else content.encode())

    @property
    def plot(self) -> _Plot:
        """``plot()`` draws the figure, and returns matplotlib's axes. pandas' own plots work as on any frame."""
        return _Plot(self)

    def __repr__(self) -> str:
        tables = [f"{heading}\n{frame!r}".lstrip("\n") for heading, frame in self._shown()]
        finding = [textwrap.fill(text, 100) for text in self._finding()]
        answer = [frame.to_string(index=False) for frame in self._answer()]
        remarks = "\n".join(textwrap.fill(text, 100) for text in self._remarks())
        return "\n\n".join(filter(None, [*finding, *answer, remarks, *tables, self._guide()]))

    def _repr_html_(self) -> str:
        """Show the conclusion, the figure if there is one, and the rows, in a notebook."""
        parts = [f"<p>{html.escape(text)}</p>" for text in self._finding()]
        parts += [frame.to_html(index=False) for frame in self._answer()]
        parts += [f"<p>{html.escape(text)}</p>" for text in self._remarks()]
        try:
            drawing = base64.b64encode(SESSION.ask({**self._request, "format": "svg"}).encode()).decode()
            parts.append(f'<img alt="The figure of this result" src="data:image/svg+xml;base64,{drawing}">')
        except BffError as error:
            if error.input != "format":
                parts.append(f"<p>No figure: {html.escape(str(error))}</p>")
        parts += [f"<p>{heading}</p>{frame.to_html(max_rows=_MOST_PRINTED)}" for heading, frame in self._shown()]
        return "".join(parts) + f"<p>{self._guide()}</p>"
