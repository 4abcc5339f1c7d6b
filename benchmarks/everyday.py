"""Measures what users wait for: whole commands in cold starts, warm requests, and calls from R and Python."""

import json
import os
import random
import re
import shlex
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BFF = os.environ.setdefault("BFF", str(ROOT / "bff"))
CURVE = "curve --test t-two-sample --statistic 3.05 --n1 15 --n2 15"
PLAN = {"omega": 0.5, "true_effect": 0.5}
REGRESSION = "--model multilevel --nested-in paper --moderator dose,arm --bias pet"
MODELS: list[dict[str, Any]] = [
    {"model": "random", "bias": "selection"},
    {"model": "random", "bias": "pet"},
    {"model": "random", "moderator": "dose"},
    {"model": "multilevel", "nested_in": "team"},
    {"model": "averaged", "bias": "averaged"},
]


def show(work: str, seconds: float, ratio: str = "") -> None:
    amount = f"{seconds:.2f} s" if seconds >= 0.1 else f"{seconds * 1e3:.2f} ms"
    print(f"{work[:100]:<102}{amount:>10}   {ratio}", flush=True)


def seconds_of(work: Callable[[], object], times: int) -> float:
    """Return the median time of some runs."""
    taken = []
    for _ in range(times):
        start = time.perf_counter()
        work()
        taken.append(time.perf_counter() - start)
    return statistics.median(taken)


def estimates(size: int) -> str:
    """Return a table of seeded studies of d = 0.3, with τ = 0.15, a moderator, and clusters of four."""
    draw = random.Random(size)
    errors = [draw.uniform(0.1, 0.3) for _ in range(size)]
    return "d,se,dose,team\n" + "".join(
        f"{draw.gauss(draw.gauss(0.3, 0.15), se):.3f},{se:.3f},{draw.randint(1, 9)},t{i // 4}\n"
        for i, se in enumerate(errors)
    )


def nested(size: int) -> str:
    """Return a table of seeded rows, about three to a paper, with two moderators and a small-study effect."""
    draw = random.Random(size)
    papers = [draw.gauss(0.2, 0.2) for _ in range(size * 130 // 400)]
    rows = ["d,se,dose,arm,paper"]
    for i in range(size):
        paper, se, dose, arm = i * len(papers) // size, draw.uniform(0.08, 0.33), draw.gauss(0, 1), i % 2
        effect = draw.gauss(papers[paper] + 0.05 * dose + 0.1 * arm + 0.4 * se, 0.12)
        rows.append(f"{draw.gauss(effect, se):.4f},{se:.4f},{dose:.3f},{'ab'[arm]},p{paper}")
    return "\n".join(rows)


def trials(size: int, risk: float) -> str:
    """Return a table of seeded trials with 50 to 500 in an arm, where treatment takes about a quarter of the risk."""
    draw = random.Random(size)
    rows = ["events1,n1,events2,n2"]
    for _ in range(size):
        n = draw.randint(50, 500)
        treated, control = (sum(draw.random() < p for _ in range(n)) for p in (risk * draw.uniform(0.5, 1), risk))
        rows.append(f"{treated},{n},{control},{n}")
    return "\n".join(rows)


def workbench_table() -> str:
    page = (ROOT / "bff-server/src/main/resources/dev/bff/server/workbench/index.html").read_text()
    return str(re.findall(r'<textarea id="cells"[^>]*>([^<]*)', page)[0])


def saved(folder: str, name: str, text: str) -> str:
    Path(folder, name).write_text(text)
    return name


def options(values: dict[str, Any]) -> str:
    return " ".join(f"--{name.replace('_', '-')} {value}" for name, value in values.items())


def commands(folder: str) -> None:
    """Time whole processes: the slowest that are known, and then every command in the manual."""
    os.symlink(ROOT / "examples", Path(folder, "examples"))

    def process(line: str, times: int) -> float:
        return seconds_of(
            lambda: subprocess.run([BFF, *shlex.split(line)], cwd=folder, check=True, capture_output=True), times)

    cold = process(CURVE, 9)
    show("a cold start", cold)
    for line in (
        "plan --test two-by-two --power 0.8 --omega 0.4 --true-effect 0.4 --baseline-risk 0.25",
        f"meta {saved(folder, '100-trials.csv', trials(100, 0.2))} --model random --forest --leave-one-out",
        f"meta {saved(folder, '20-studies.csv', estimates(20))} --model averaged --bias averaged",
        f"meta {saved(folder, '40-rare.csv', trials(40, 0.005))} --model random --cumulative --report a.html",
        "curve --test binomial --statistic 12 --n 12 --prior shifted-t --width 0.3",
        "curve --t 2.5 --n 30 --omega 0.0001:2:0.0001 --null-lower=-0.1 --null-upper 0.1",
        "plan --test t-two-sample --omega 0.5 --true-effect 0.5 --looks 20:200:20 --power 0.8",
        "plan --test two-by-two --power 0.8 --omega 0.4 --true-effect 0.4 --true-effect-sd 0.1 --baseline-risk 0.25",
        f"meta {saved(folder, '60-studies.csv', estimates(60))} --model multilevel --nested-in team --leave-one-out",
        f"meta {saved(folder, '400-rows.csv', nested(400))} {REGRESSION}",
        # What the workbench's three pages compute when they are opened.
        "curve --result 't(58) = 2.8' --test t-two-sample",
        f"meta {saved(folder, 'workbench.csv', workbench_table())} --model common,random --forest",
        "plan --test t-two-sample --omega 0.5 --true-effect 0.5 --threshold 10 --power 0.8",
    ):
        seconds = process(line, 3)
        show(line, seconds, f"{seconds / cold:.1f} cold starts")
    pages = "".join(page.read_text() for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")])
    lines = set(re.findall(r"^\./bff ((?!serve|plugins|.*my-prior).*)", pages, re.MULTILINE))
    for seconds, line in sorted(((process(line, 1), line) for line in lines), reverse=True)[:4]:
        show(f"among the manual's {len(lines)}: {line}", seconds, f"{seconds / cold:.1f} cold starts")


def requests() -> None:
    """Time warm requests to one stream, with all that each reports unless it says otherwise."""
    with subprocess.Popen([BFF, "stream"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as stream:
        def warm(times: int, command: str, values: dict[str, Any], table: str | None = None, **more: str) -> float:
            line = json.dumps({"command": command, "values": values, **({"table": table} if table else {}), **more})

            def ask() -> None:
                assert stream.stdout
                print(line, file=stream.stdin, flush=True)
                answer = stream.stdout.readline()
                assert '"result"' in answer[:30], answer

            seconds_of(ask, 2 * times)
            return seconds_of(ask, times)

        curve = warm(2000, "curve", {"t": 2.5, "n1": 15, "n2": 15})
        show("warm: curve", curve)
        pool = warm(500, "meta", {"model": "random"}, estimates(8))
        show("warm: meta --model random, 8 estimates", pool, f"{pool / curve:.1f} warm curves")
        for values in MODELS:
            show(f"warm: meta {options(values)}, 20 estimates", warm(3, "meta", values, estimates(20)))
            show("  its curve alone, as CSV", warm(3, "meta", values, estimates(20), format="csv"))
        for test in ("z-two-sample", "t-two-sample"):
            show(f"warm: plan of 61 looks, {test}", warm(3, "plan", {**PLAN, "test": test, "looks": "20:200:3"}))


def clients() -> None:
    """Time 1,000 single calls at one effect, beside as many of the peer."""
    printed = subprocess.run(["Rscript", "benchmarks/calls.R"], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    peer, from_r = map(float, printed.split())
    sys.path.insert(0, str(ROOT / "clients/python/src"))
    import bff

    def calls() -> None:
        for i in range(1, 1001):
            bff.curve(t=0.003 * i, n1=15, n2=15, omega=0.5)

    seconds_of(calls, 5)
    for name, seconds in (("R", from_r), ("Python", seconds_of(calls, 3))):
        show(f"1,000 single calls from {name}", seconds, f"{peer / seconds:.1f} times ttest.tstat's {peer:.2f} s")


def at_two_sizes(folder: str) -> Iterator[tuple[str, list[tuple[int, list[str]]]]]:
    """Return each model and design with its arguments at one and ten times a size."""
    for values in MODELS:
        yield f"meta {options(values)}", [
            (size, ["meta", str(Path(folder, saved(folder, f"{size}-studies.csv", estimates(size)))),
                    *options(values).split()]) for size in (20, 200)
        ]
    yield f"meta {REGRESSION}", [
        (size, ["meta", str(Path(folder, saved(folder, f"{size}-rows.csv", nested(size)))), *REGRESSION.split()])
        for size in (400, 4000)
    ]
    yield "meta --model random --bias selection, on counts", [
        (size, ["meta", str(Path(folder, saved(folder, f"{size}-trials.csv", trials(size, 0.2)))),
                *options(MODELS[0]).split()]) for size in (20, 200)
    ]
    for test, fewest in (("z-two-sample", 50), ("t-two-sample", 50), ("two-by-two --baseline-risk 0.25", 10)):
        yield f"plan --test {test} --looks", [
            (looks, f"plan --test {test} {options(PLAN)} --looks 11:{10 + looks}:1".split())
            for looks in (fewest, 10 * fewest)
        ]


def run(folder: str) -> None:
    commands(folder)
    requests()
    clients()
