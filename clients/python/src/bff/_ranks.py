"""SciPy's rank tests keep neither their side nor their ties. Their p-value shows the side, unless ties blur it."""

from __future__ import annotations

import math
from typing import Any

from ._proof import Inputs, Reading, agree, p_values_of_t, unreadable

#: Without ties, each statistic's null frequencies are the coefficients of Π (1 − qᵃ) / (1 − qᵇ), over these (a, b).
_Factors = list[tuple[int, int]]
_MOST_STEPS = 2_000_000


def _exact_p_values(count: int, factors: _Factors) -> dict[str, float]:
    mirrored = sum(a - b for a, b in factors) - count
    nearer = min(count, mirrored)
    if not 0 <= nearer * len(factors) <= _MOST_STEPS:
        return {}
    ways = [1] + [0] * nearer
    for a, b in factors:
        for i in range(nearer, a - 1, -1):
            ways[i] -= ways[i - a]
        for i in range(b, nearer + 1):
            ways[i] += ways[i - b]
    total = math.prod(a for a, _ in factors) // math.prod(b for _, b in factors)
    tail, rest = sum(ways) / total, 1 - sum(ways[:-1]) / total
    less, greater = (tail, rest) if count <= mirrored else (rest, tail)
    return {"two-sided": min(1, 2 * tail), "less": less, "greater": greater}


def _sides(p: float, count: float, factors: _Factors, tied: tuple[float, float]) -> tuple[list[str], float]:
    """Return the sides that could give p, and z without ties if p shows that there are some, or else 0.

    Ties multiply z by something between the two values of ``tied``.
    """
    distance = count - sum(a - b for a, b in factors) / 2
    sd = math.sqrt(sum(a * a - b * b for a, b in factors) / 12)

    def normal(stretch: float, continuity: float) -> dict[str, float]:
        less, greater = (p_values_of_t((distance + shift) / sd * stretch, math.inf)[side]
                         for side, shift in (("less", continuity), ("greater", -continuity)))
        return {"two-sided": min(1, 2 * less, 2 * greater), "less": less, "greater": greater}

    # SciPy rounds a tied statistic for its exact test.
    untied = [normal(1, 0), normal(1, 0.5),
              *(_exact_p_values(whole, factors) for whole in {math.floor(count + 1e-6), math.ceil(count - 1e-6)})]
    ends = [normal(stretch, continuity) for stretch in tied for continuity in (0, 0.5)]
    if p == 1 and distance == 0:
        return list(ends[0]), 0
    fitting = [side for side in ends[0] if any(agree(p, each.get(side, -1)) for each in untied)]
    if fitting:
        return fitting, 0
    reach = {side: [end[side] for end in ends] for side in ends[0]}
    return [side for side in reach if min(reach[side]) / 1.001 <= p <= max(reach[side]) * 1.001], distance / sd


def _side(result: Any, sides: list[str], reading: Reading) -> Inputs:
    if not sides:
        raise unreadable(f"A p-value of {result.pvalue:.4g} does not fit this statistic and these sizes. Check the "
                         "sizes, or give the data themselves.")
    return reading.side_among(result.pvalue, sides)


def _with_ties(p: float, side: Inputs, untied: float, has_sign: bool, reading: Reading) -> Inputs:
    """Return the p-value in place of a sum of ranks, if it shows that ties make z more than a hundredth larger."""
    two_sided = 2 * min(p, 1 - p) if side else p
    if not 1e-300 < two_sided < p_values_of_t(1.01 * untied, math.inf)["two-sided"] or untied == 0:
        return {}
    reading.doubt("poor-approximation", "This p-value shows ties, so z is taken from it. They also cost information, "
                                        "which bff cannot see here: give the raw values, for an exact result.")
    return {"p_value": two_sided, "p_sides": "two-sided",
            **({"direction": "positive" if untied > 0 else "negative"} if has_sign else {})}


def mann_whitney(result: Any, reading: Reading) -> Inputs:
    reading.require(["n1", "n2"], "the sizes of the groups")
    fewer, more = sorted(int(reading.given[name]) for name in ("n1", "n2"))
    # The variance is least if all values but one are tied.
    sides, untied = _sides(result.pvalue, result.statistic, [(more + i, i) for i in range(1, fewer + 1)],
                           (1, math.sqrt((fewer + more + 1) / 3)))
    side = _side(result, sides, reading)
    statistic = _with_ties(result.pvalue, side, untied, True, reading) or {"u1": result.statistic}
    return {"test": "mann-whitney", **statistic, **side}


def signed_rank(result: Any, reading: Reading) -> Inputs:
    """A one-sided test gives the positive ranks' sum. A two-sided one gives the smaller sum, which has no sign."""
    reading.require(["n"], "the number of values that are not 0")
    n = int(reading.given["n"])
    # If all sizes are tied, the variance is still three quarters of itself.
    sides, untied = _sides(result.pvalue, result.statistic, [(2 * i, i) for i in range(1, n + 1)],
                           (1, math.sqrt(4 / 3)))
    is_smaller = result.statistic <= n * (n + 1) / 4
    side = _side(result, [each for each in sides if each != "two-sided" or is_smaller], reading)
    statistic = _with_ties(result.pvalue, side, untied, bool(side), reading) or {"v" if side else "w": result.statistic}
    return {"test": "signed-rank", **statistic, **side}


def kendall(result: Any, n: int, reading: Reading) -> Inputs:
    # z is about 1.5 τ √n without ties, and τ √n if each variable has two values. Tau-c can make it larger.
    sides, _ = _sides(result.pvalue, (1 + result[0]) * n * (n - 1) / 4, [(i, 1) for i in range(2, n + 1)], (0.6, 1.2))
    return {"test": "kendall", "statistic": result[0], **_side(result, sides, reading)}
