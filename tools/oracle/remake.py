"""Computes a reference table of pools or of sequential designs afresh, and prints it.

    python3 remake.py TABLE.csv FOLDER_OF_ITS_DATA

The tables of single studies need only oracle.py or models.py.
"""

import csv
import sys
from functools import cache
from pathlib import Path

import models
import pools
import sequences
from models import Row

TESTS = {"t": "t-one-sample", "r": "correlation", "events1": "two-by-two", "estimate": "estimate", "d": "estimate", "log_ratio": "estimate"}


def studies(path: Path) -> list[Row]:
    """Reads a data file, whose statistic's name tells its test."""
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    column = next(name for name in TESTS if name in rows[0])
    return [{**row, "test": TESTS[column], "statistic": row[column]} for row in rows]


@cache
def random_effects(path: Path) -> models.RandomEffects:
    return models.RandomEffects(studies(path))


@cache
def pool(path: Path) -> pools.Pool:
    return pools.Pool(studies(path))


def expected(case: Row, folder: Path) -> dict[str, float]:
    if "looks" in case:
        first, last, step = map(int, case["looks"].split(":"))
        return dict(zip(("expected_h1", "expected_h0", "expected_size"), sequences.outcomes(case, list(range(first, last + 1, step)))))
    path = folder / case["file"]
    if "bias" in case:
        return dict(zip(("expected", "expected_bias"), pool(path).with_bias(case)))
    if "moderator" in case:
        return {"expected": pool(path).with_moderator(case) if case["moderator"] else pool(path).with_levels(case)}
    if case["model"] == "independent":
        return {"expected": sum(models.log_bayes_factor({**case, **row}) for row in studies(path))}
    values = {"expected": random_effects(path).log_bayes_factor(case)}
    if "expected_heterogeneity" in case:
        values["expected_heterogeneity"] = random_effects(path).log_bayes_factor({**case, "model": "heterogeneity"})
    return values


if __name__ == "__main__":
    with open(sys.argv[1], newline="", encoding="utf-8") as table:
        cases = list(csv.DictReader(table))
    writer = csv.DictWriter(sys.stdout, list(cases[0]), lineterminator="\n")
    writer.writeheader()
    for each in cases:
        writer.writerow({**each, **{name: f"{value:.12g}" for name, value in expected(each, Path(sys.argv[2])).items()}})
