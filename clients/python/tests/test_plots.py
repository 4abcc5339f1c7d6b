"""A plot is matplotlib's own, in the values of its axes."""

import matplotlib
import numpy as np
import pytest

import bffkit as bff

matplotlib.use("Agg")


@pytest.mark.parametrize("t, n", [(3.05, 15), (12, 900), (60, 9000)], ids=["plain", "compressed", "beyond a float"])
def test_the_curve_is_drawn_at_its_own_values(t: float, n: int) -> None:
    result = bff.curve(t=t, n1=n, n2=n, omega=0.5)
    axes = result.plot()
    omega, shown = next(line for line in axes.lines if "inverse-moment" in line.get_label()).get_data()
    decades = shown if axes.get_ylabel().startswith("log₁₀") else np.log10(shown)
    assert np.interp(0.5, omega, decades) * np.log(10) == pytest.approx(result.log_bf10[0], abs=0.01, rel=1e-3)
    assert result.plot(ax=axes) is axes
    assert list(result.plot(x="omega", y="log_bf10").lines[0].get_ydata()) == list(result.log_bf10)


def test_a_forest_has_its_ratios_and_squares_by_precision() -> None:
    pooled = bff.meta({"log_ratio": [0.4, 0.2, 0.6], "se": [0.1, 0.2, 0.4]}, model="common", forest=True)
    squares = [line for line in pooled.plot(panel=2).lines if line.get_marker() == "s"]
    assert [square.get_xdata()[0] for square in squares] == pytest.approx(np.exp([0.4, 0.2, 0.6]), rel=1e-3)
    assert (np.diff([square.get_markersize() for square in squares]) < 0).all()
    with pytest.raises(bff.BffError, match="2 panels"):
        pooled.plot(panel=3)
