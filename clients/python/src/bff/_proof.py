"""A result says more than bff needs. Each reader recomputes that surplus from what it understood, and refuses on a
mismatch, so that a side, a size or a correction that nobody thought of cannot be dropped in silence."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ._process import BffError, BffWarning

Inputs = dict[str, Any]


@dataclass
class Reading:
    """The keywords that came with an object, and what its reader doubts or has to say."""

    given: Inputs
    doubts: list[BffWarning] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def require(self, names: list[str], meaning: str) -> None:
        missing = [name for name in names if name not in self.given]
        if missing:
            message = f"This result does not hold {meaning}: add {' and '.join(missing)}."
            raise BffError(message, "missing-input", missing[0])

    def doubt(self, code: str, message: str) -> None:
        self.doubts.append(BffWarning(message, code))

    def side(self, stated: float, p_values: Mapping[str, float]) -> Inputs:
        """Return the side of a result that does not keep it, as the one that gives its p-value."""
        sides = [side for side, p in p_values.items() if agree(stated, p)]
        if not sides:
            confirm(stated, p_values["two-sided"])
        return self.side_among(stated, sides)

    def side_among(self, stated: float, sides: list[str]) -> Inputs:
        """Return one of the sides that could have given a p-value. If there are several, the caller must say which."""
        if self.given.get("alternative") in sides:
            sides = [self.given["alternative"]]
        if len(sides) > 1 and "alternative" not in self.given:
            if "two-sided" not in sides:
                self.require(["alternative"], "its side")
            self.doubt("doubtful-test", f"A p-value of {stated:g} does not show this test's side. It is taken as "
                                        "two-sided: say so, or otherwise, with alternative.")
        return {} if "two-sided" in sides else {"alternative": sides[0]}


def unreadable(message: str) -> BffError:
    return BffError(message, "unreadable-result", "result")


def agree(stated: float, recomputed: float) -> bool:
    return math.isclose(stated, recomputed, rel_tol=1e-7, abs_tol=1e-300)


def confirm(stated: float, recomputed: float, remedy: str = "Check the sizes, or give the data themselves.") -> None:
    if not agree(stated, recomputed):
        raise unreadable(f"This result's p-value is {stated:.4g}, but what bff understood of it gives "
                         f"{recomputed:.4g}. {remedy}")


def p_values_of_t(t: float, df: float) -> dict[str, float]:
    """Return the p-value under each side. An infinite df makes it a z."""
    from scipy import stats

    tail = stats.norm.sf if math.isinf(df) else stats.t(df).sf
    return {"two-sided": 2 * tail(abs(t)), "less": tail(-t), "greater": tail(t)}


def confirm_f(stated: float, f: float, df1: float, df2: float) -> None:
    from scipy import stats

    confirm(stated, stats.f.sf(f, df1, df2))
