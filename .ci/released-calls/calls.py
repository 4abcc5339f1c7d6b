"""Calls that the released Python package served. What they print must stay the same."""

import tempfile
import warnings
from pathlib import Path

import bff
import pandas as pd


def show(frame: pd.DataFrame, *columns: str) -> None:
    print(frame[list(columns)].to_csv(index=False, float_format="%.8g"))


studies = pd.DataFrame({"study": ["A", "B"], "t": [2.4, 0.7], "n": [30, 50]})
curve = bff.curve("t(28) = 3.05", test="t-two-sample", nu=[1, 9], omega=[0.2, 0.5])
show(curve, "omega", "log_bf10", "prior", "nu")
print(len(curve.conclusions), curve.details["schema_version"])
show(bff.meta(studies, model=["common", "random"], omega=0.3), "model", "log_bf10")
show(bff.batch(studies, omega=0.3), "study", "t", "n", "log_bf10")
show(bff.batch(studies.set_index("study"), omega=[0.3, 0.5]), "study", "omega", "log_bf10")
show(bff.posterior(z=2, n=30, omega=0.5), "median", "lower_95", "upper_95")
show(bff.plan(test="t-one-sample", n=50, omega=0.5, true_effect=0.5), "probability")
show(bff.call("shape", mode=0.5, range=[0.2, 0.8]), "rounded_up")
with tempfile.TemporaryDirectory() as folder:
    curve.save(Path(folder, "curve.pdf"))
    print(Path(folder, "curve.pdf").read_bytes()[:4])
with warnings.catch_warnings(record=True) as caught:
    bff.curve(t=-6, n=30, alternative="greater")
    print([each.message.code for each in caught if isinstance(each.message, bff.BffWarning)])
try:
    bff.curve(t=2, n=0)
except bff.BffError as error:
    print(error.code, error.input)
bff.close()
