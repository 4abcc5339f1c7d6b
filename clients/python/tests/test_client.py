import json
import os
import signal
import subprocess
import sys
import threading
import time

import pandas as pd
import pytest

import bff
from bff._process import SESSION

STUDY = {"test": "t-two-sample", "statistic": 3.05, "n1": 15, "n2": 15}
STUDIES = pd.DataFrame({"study": ["Å", "B, \"two\"", "C"], "t": [2.39, -0.15, 2.42], "n": [150, 100, 97]})
CALLS = [
    ("curve", None, {**STUDY, "nu": [1, 9]}),
    ("posterior", None, {**STUDY, "omega": 0.5}),
    ("meta", STUDIES, {"model": "common"}),
    ("batch", STUDIES, {"omega": 0.3}),
    ("plan", None, {"test": "t-two-sample", "omega": 0.5, "true_effect": 0.5, "power": 0.8}),
    ("inspect", STUDIES, {}),
    ("shape", None, {"mode": 0.5, "range": [0.2, 0.8]}),
    ("compare", None, {"test": "t-one-sample", "n": 16, "prior": "cauchy", "iqr": 3}),
]


def pid():
    bff.curve(**STUDY, omega=0.5)
    return SESSION._process.child.pid


def is_running(process):
    state = subprocess.run(["ps", "-o", "state=", "-p", str(process)], capture_output=True, text=True).stdout
    return state.strip() not in ("", "Z")


@pytest.mark.parametrize("command, table, values", CALLS, ids=[call[0] for call in CALLS])
def test_the_numbers_are_those_of_the_command_line(command, table, values):
    options = [f"--{key.replace('_', '-')}={str(value).strip('[]').replace(' ', '')}" for key, value in values.items()]
    line = [os.environ.get("BFF", "bff"), command, *([] if table is None else ["-"]), *options, "--format=json"]
    text = "" if table is None else table.to_csv(index=False)
    expected = json.loads(subprocess.run(line, input=text, capture_output=True, encoding="utf-8", check=True).stdout)
    part = "curves" if "curves" in expected else "rows"
    assert bff.call(command, table, **values).details[part] == expected[part]


def test_results_are_frames_that_print_their_conclusion_and_show_their_figure(tmp_path):
    result = bff.curve("t(28) = 3.05", test="t-two-sample", omega=pd.Series([0.2, 0.5]).to_numpy())
    assert isinstance(result, pd.DataFrame)
    assert list(result.omega) == [0.2, 0.5]
    assert repr(result).startswith("The data are at most 24.3 times")
    assert "The data" not in repr(result[result.omega > 0.3])
    assert "data:image/svg+xml" in result._repr_html_()
    result.save(tmp_path / "curve.png")
    assert (tmp_path / "curve.png").read_bytes().startswith(b"\x89PNG")
    assert bff.plan(**CALLS[4][2]).n1[0] == 103
    assert bff.posterior(**STUDY, omega=0.5).upper_95[0] == pytest.approx(1.081908, abs=1e-5)


def test_a_file_and_a_frame_pool_alike(tmp_path):
    STUDIES.to_excel(tmp_path / "studies.xlsx", index=False)
    assert list(bff.meta(tmp_path / "studies.xlsx").log_bf10) == list(bff.meta(STUDIES.set_index("study")).log_bf10)


def test_errors_and_warnings_are_those_of_python():
    with pytest.raises(bff.BffError, match="n1") as refusal:
        bff.curve(**{**STUDY, "n1": float("nan")})
    assert refusal.value.input == "n1"
    with pytest.warns(bff.BffWarning, match="repeated"):
        bff.meta(STUDIES.assign(study="A"))
    with pytest.warns(bff.BffWarning, match="column error"):
        rows = bff.batch(STUDIES.assign(n=[150, None, 97]), omega=0.3)
    assert list(rows.log_bf10.isna()) == [False, True, False]
    assert list(rows.t) == list(STUDIES.t)
    assert list(rows.study) == list(STUDIES.study)
    assert "<img" not in rows._repr_html_() and "No figure" not in rows._repr_html_()


def test_one_process_serves_until_it_dies():
    first = pid()
    assert pid() == first
    os.kill(first, signal.SIGKILL)
    assert pid() != first


def test_an_interrupt_ends_the_work_and_the_next_call_gets_its_own_answer():
    first = pid()
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        bff.curve(**STUDY, omega="0:9:0.0001", integrator="gauss-kronrod", nu=list(range(1, 9)))
    assert not is_running(first)
    assert list(bff.curve(**STUDY, omega=0.7).omega) == [0.7]


@pytest.mark.parametrize("ending", ["pass", "os.kill(os.getpid(), 9)"])
def test_no_process_is_left_behind(ending):
    script = f"import bff, os; bff.curve(z=2, n=9); print(bff.SESSION._process.child.pid, flush=True); {ending}"
    child = int(subprocess.run([sys.executable, "-c", script], capture_output=True).stdout)
    deadline = time.monotonic() + 20
    while is_running(child) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert not is_running(child)


def test_a_missing_program_says_how_to_get_it(monkeypatch):
    bff.close()
    monkeypatch.setenv("BFF", "/no/such/bff")
    with pytest.raises(bff.BffError, match="wheel"):
        bff.curve(**STUDY)


def test_a_batch_keeps_the_index_of_its_frame():
    shuffled = STUDIES.iloc[[2, 0, 1]]
    right = bff.batch(STUDIES, omega=0.3).log_bf10
    assert shuffled.assign(bf=bff.batch(shuffled, omega=0.3).log_bf10).bf.sort_index().equals(right.rename("bf"))
    several = bff.batch(shuffled, omega=[0.3, 0.5], where=f"study!={STUDIES.study[0]}")
    assert list(several.index) == [2, 2, 1, 1]
    assert list(several.columns[:len(STUDIES.columns) + 1]) == [*STUDIES.columns, "omega"]


def test_a_list_for_one_number_is_refused():
    with pytest.raises(bff.BffError, match="takes one value"):
        bff.curve(t=2, n=[50, 100])


def test_a_stray_line_is_never_taken_for_an_answer(tmp_path, monkeypatch):
    noisy = tmp_path / "noisy"
    noisy.write_text('#!/bin/sh\nread request\necho \'{"id": 0, "result": {}}\'\nsleep 5\n')
    noisy.chmod(0o755)
    bff.close()
    monkeypatch.setenv("BFF", str(noisy))
    with pytest.raises(bff.BffError, match="in place of an answer"):
        bff.curve(**STUDY)
