"""A prior that is a function, a SciPy distribution or draws, as bff's inputs."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from numbers import Real
from typing import Any

import numpy as np

from ._process import BffError

#: How far the log density may be from the table's, where the mass is. The tails get more, as their logs grow.
_TOLERANCE = 1e-4
_MOST_POINTS = 20_000
#: Each halves the intervals that are too coarse. Thirty locate a jump to ten digits.
_ROUNDS = 30


def _refusal(text: str) -> BffError:
    return BffError(text, "not-allowed", "prior")


def _heights(density: Callable[[Any], Any], effects: Any) -> Any:
    def one(effect: float) -> float:
        try:
            return float(density(effect))
        except (OverflowError, ZeroDivisionError):
            return np.nan if effect else np.inf

    with np.errstate(all="ignore"):
        try:
            heights = np.asarray(density(effects), dtype=float).reshape(effects.shape)
        except (TypeError, ValueError):
            heights = np.array([one(float(effect)) for effect in effects])
    # Far out, a formula such as exp(x) / (1 + exp(x))**2 is NaN only because it overflows.
    heights = np.where(np.isnan(heights) & (abs(effects) > 20), 0, heights)
    wrong = effects[~(heights >= 0) & (effects != 0)]
    if wrong.size:
        raise _refusal(f"The prior's density is negative or not a number at {wrong[np.argmin(abs(wrong))]:.4g}: "
                       "return 0 where it has no mass.")
    return np.where(heights < 1e-300, 0, heights)


def _tabulated(density: Callable[[Any], Any], hints: Any = ()) -> dict[str, Any]:
    """Halve the intervals of a wide grid until the log density is nearly straight on each, as bff takes it to be."""
    sizes = 10 ** (np.arange(-160, 161) / 20)
    effects = np.unique(np.concatenate([-sizes, [0], sizes, hints]))
    heights = _heights(density, effects)
    for _ in range(_ROUNDS):
        effects, heights = effects[np.isfinite(heights)], heights[np.isfinite(heights)]
        middles = (effects[1:] + effects[:-1]) / 2
        between = _heights(density, middles)
        with np.errstate(all="ignore"):
            masses = np.diff(effects) * np.maximum(np.maximum(heights[1:], heights[:-1]), np.nan_to_num(between))
            miss = abs(np.log(between) - (np.log(heights[1:]) + np.log(heights[:-1])) / 2)
            allowed = _TOLERANCE * np.maximum(1, np.log(masses.sum() / masses) - 6)
        coarse = ~(miss <= allowed) & (masses > 0) & np.isfinite(between) & (np.diff(effects) > 1e-12 * abs(middles))
        if not coarse.any():
            break
        places = np.flatnonzero(coarse) + 1
        effects, heights = np.insert(effects, places, middles[coarse]), np.insert(heights, places, between[coarse])
        if effects.size > _MOST_POINTS:
            raise _refusal(f"The prior's density is too rough for a table of {_MOST_POINTS} points: give draws.")
    if not masses.sum() > 0:
        raise _refusal("The prior's density is 0 wherever it was tried: if it is very narrow, give it as a formula.")
    if max(heights[0], heights[-1]) * sizes[-1] > 1e-5 * masses.sum():
        raise _refusal("The prior's density still has mass at effects of 1e8: give one with a finite mass, or give "
                       "a heavy tail as a formula.")
    kept = np.convolve(heights > 0, [1, 1, 1], "same") > 0
    return {"prior": "tabulated", "density_at": effects[kept], "density_values": heights[kept] / heights.max()}


def inputs_of(prior: Any) -> dict[str, Any]:
    """Return the inputs that a prior stands for. A name, or several, stands for itself."""
    if hasattr(prior, "pdf"):
        shares = np.linspace(0, 1, 41)[1:-1]
        return _tabulated(prior.pdf, prior.ppf(shares) if hasattr(prior, "ppf") else ())
    if callable(prior):
        return _tabulated(prior)
    if getattr(prior, "ndim", 1) > 1:
        raise _refusal("The prior's draws have several dimensions: give those of the effect alone, as one vector.")
    if isinstance(prior, Iterable) and not isinstance(prior, str):
        prior = list(prior.tolist() if hasattr(prior, "tolist") else prior)
        if prior and all(isinstance(item, Real) for item in prior):
            return {"prior": "draws", "draws": prior}
    return {"prior": prior}
