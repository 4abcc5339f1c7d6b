"""Draws a panel with matplotlib. bff places everything between 0 and 1, and this turns the places back into values."""

from __future__ import annotations

import textwrap
from itertools import zip_longest
from typing import Any

import numpy as np

_COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"]
_DASHES = ["-", "--", ":", "-."]
#: A float ends near 10³⁰⁸.
_MOST_DECADES = 300


class _Axis:
    """Gives the value at a place. What bff compresses is drawn on a plain log axis, so that coordinates are true."""

    def __init__(self, axis: dict[str, Any]) -> None:
        self._axis, self._scale = axis, axis["scale"]
        low, high = self._line([0, 1])
        self._is_log = self._scale["log"] and high < _MOST_DECADES
        # A curve that falls without end would flatten all else, so it leaves the axis.
        self._limits = np.array([max(low, -max(high / 2, 8)) if self._scale["knee"] else low, high])
        self.has_room = not self._scale["knee"] or np.ptp(self._limits) < 16

    def _line(self, places: Any) -> Any:
        (start, end), knee = self._scale["ends"], self._scale["knee"]
        line = start + (end - start) * np.array(places, dtype=float)
        return np.where(abs(line) > 2, np.sign(line) * (2 + knee * np.expm1((abs(line) - 2) / knee)), line) if knee \
            else line

    def _value(self, line: Any) -> Any:
        return 10 ** np.clip(line, -_MOST_DECADES, _MOST_DECADES) if self._is_log else line

    def __call__(self, places: Any) -> Any:
        return self._value(self._line(places))

    def apply(self, axes: Any, name: str) -> None:
        places, labels = zip(*self._axis["ticks"])
        if self._axis["ratios"]:
            labels = tuple(f"{label}\n{ratio}" for label, ratio in zip(labels, self._axis["ratios"]))
        getattr(axes, f"set_{name}scale")("log" if self._is_log else "linear")
        if self.has_room:
            getattr(axes, f"set_{name}ticks")(self(places), labels)
        getattr(axes, f"set_{name}lim")(self._value(self._limits))
        getattr(axes, f"set_{name}label")("log₁₀ " * (self._scale["log"] and not self._is_log) + self._axis["title"])


def _tint(depth: float) -> Any:
    """Return the colour of a band of evidence, whose depth is from −1 for H0 to 1 for H1."""
    return 1 - 0.3 * abs(depth) * (1 - np.array([230, 159, 0] if depth > 0 else [86, 180, 233]) / 255)


def _label_right(axes: Any, places: Any, labels: list[str], **style: Any) -> None:
    for place, label in zip(places, labels):
        axes.text(1.01, place, label, transform=axes.get_yaxis_transform(), va="center", size="small", **style)


def _series(axes: Any, series: dict[str, Any], x: Any, y: Any, zero: float) -> None:
    kind, style = series["kind"], series["style"]
    shared = {"label": series["label"], "color": _COLOURS[style % len(_COLOURS)]}
    if kind == "area":
        axes.fill(x, y, alpha=0.2, linewidth=0, **shared)
    elif kind == "region":
        axes.fill(x, y, label=series["label"], color=_tint(style / 100))
    elif kind == "bubbles":
        axes.scatter(x, y, (3 + 20 * np.array(series["sizes"])) ** 2, alpha=0.4, **shared)
    elif kind == "stems":
        axes.vlines(x, zero, y, **shared)
    elif kind == "dots":
        axes.plot(x, y, "o", **shared)
    elif kind == "thin":
        axes.plot(x, y, label=series["label"], color="0.7", linewidth=0.7)
    else:
        axes.plot(x, y, _DASHES[style % len(_DASHES)], linewidth=2, **shared)


def _lines(axes: Any, panel: dict[str, Any], x: _Axis) -> None:
    y = _Axis(panel["y"])
    y.apply(axes, "y")
    for inner, outer, depth, label in panel["bands"]:
        axes.axhspan(y(inner), y(outer), color=_tint(depth), linewidth=0, zorder=0)
        if y.has_room:
            _label_right(axes, [y(inner + np.clip((outer - inner) / 2, -0.05, 0.05))], [label])
    if panel["zero"] is not None:
        axes.axhline(y(panel["zero"]), color="0.5", linewidth=0.8)
    for place, label in panel["guides"]:
        axes.axvline(x(place), color="0.7", linestyle=":", linewidth=0.8)
        axes.text(x(place), 1.01, label, transform=axes.get_xaxis_transform(), ha="center", size="x-small")
    for series in panel["series"]:
        _series(axes, series, x(series["x"]), y(series["y"]), y(panel["zero"]))
    for across, up, label in panel["marks"]:
        axes.plot(x(across), y(up), "ko")
        axes.annotate(label, (x(across), y(up)), (0, 7), textcoords="offset points", size="small",
                      ha="left" if across < 0.5 else "right")
    named = {label: handle for handle, label in zip(*axes.get_legend_handles_labels())}
    if named:
        axes.legend(named.values(), named.keys(), frameon=False, fontsize="small")


def _rows(axes: Any, panel: dict[str, Any], x: _Axis) -> None:
    rows = panel["rows"]
    heights = range(len(rows), 0, -1)
    axes.axvline(x(panel["zero"]), color="0.5", linewidth=0.8)
    for height, row in zip(heights, rows):
        lower, value, upper = x(row["span"])
        if row["mark"] == "diamond":
            axes.fill([lower, value, upper, value], height + np.array([0, 0.35, 0, -0.35]), color=_COLOURS[0])
        else:
            axes.plot([lower, upper], [height, height], "k", linewidth=3 if row["mark"] == "bar" else 1)
        if row["mark"] in ("square", "dot"):
            axes.plot(value, height, "ks" if row["mark"] == "square" else "ko", markersize=9 * row["size"])
    axes.set_yticks(heights, [row["label"] for row in rows])
    axes.set_ylim(0.5, len(rows) + 0.5)
    texts = [panel["headings"], *(row["texts"] for row in rows)]
    widths = [max(map(len, column)) for column in zip_longest(*texts, fillvalue="")]
    lines = ["  ".join(map(str.rjust, cells, widths)) for cells in texts]
    _label_right(axes, [len(rows) + 1, *heights], lines, family="monospace")


def draw(panel: dict[str, Any], axes: Any) -> Any:
    if axes is None:
        from matplotlib import pyplot

        size = (10, 2 + 0.25 * len(panel["rows"])) if panel["kind"] == "rows" else (7.5, 5)
        axes = pyplot.subplots(figsize=size, layout="constrained")[1]
    x = _Axis(panel["x"])
    x.apply(axes, "x")
    (_rows if panel["kind"] == "rows" else _lines)(axes, panel, x)
    axes.minorticks_off()
    axes.set_title(panel["title"])
    axes.annotate("\n".join(textwrap.fill(caption, 90) for caption in panel["captions"]), (0.5, 0), (0, -6),
                  xycoords=axes.xaxis.label, textcoords="offset points", ha="center", va="top", size="x-small")
    return axes
