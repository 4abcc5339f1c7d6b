"""Draws random cases over the ranges of the reference tables, for the oracle to evaluate.

    python3 draw.py SEED COUNT > cases.csv
"""

import csv
import math
import random
import sys

COLUMNS = ("id test statistic n n1 n2 df df1 df2 predictors se prior nu moment_order width tail_df "
           "alternative effect_scale placed_by omega").split()
SIGNED = "z-one-sample z-two-sample t-one-sample t-two-sample t-regression correlation estimate".split()


def spread(low, high):
    return math.exp(random.uniform(math.log(low), math.log(high)))


def size(least):
    return round(spread(least, random.choice([100, 1e4, 1e8])))


def signed_case(test):
    z = random.choice([-1, 1]) * random.choice([spread(1e-3, 1), spread(1, 8), spread(5, 600)])
    case = {"statistic": z, "alternative": random.choice(["two-sided", "greater", "less"])}
    if "two-sample" in test:
        case.update(n1=size(2), n2=size(2), effect_scale=random.choice(["", "published"]))
        if test[0] == "t" and random.random() < 0.4:
            case["df"] = round(spread(1, case["n1"] + case["n2"] - 2), 2)
    elif test == "estimate":
        case["se"] = spread(1e-3, 20)
        case["statistic"] *= case["se"]
    else:
        case["n"] = size(4 if test == "correlation" else 2)
    if test == "t-regression":
        case["predictors"] = random.randint(1, 12)
        case["n"] += case["predictors"]
    if test == "correlation":
        case["statistic"] = math.tanh(max(-7, min(7, z / math.sqrt(case["n"] - 3))))
    case["prior"] = random.choice("inverse-moment inverse-moment normal-moment cauchy normal point "
                                  "shifted-normal shifted-t".split())
    return case


def unsigned_case(test):
    k = random.choice([1, 2, round(spread(1, 30), 2), round(spread(1, 2000))])
    x = random.choice([0, k * spread(0.01, 3), k + spread(1, 30) * math.sqrt(k), k + spread(10, 1e5)])
    case = {"prior": random.choice("inverse-gamma inverse-gamma gamma squared-cauchy exponential".split())}
    if test == "f":
        m = size(1)
        return {**case, "statistic": x / k, "df1": k, "df2": m, "n": round(k) + m + 1,
                "effect_scale": random.choice(["", "rms", "half-rms"])}
    return {**case, "statistic": x, "df": k, "n": size(2), "effect_scale": random.choice(["", "rms"])}


def draw(number):
    test = random.choice(SIGNED + ["t-two-sample", "chi2", "lrt", "f", "f"])
    case = {"id": f"c{number}", "test": test, "omega": spread(1e-4, 10)}
    case.update(signed_case(test) if test in SIGNED else unsigned_case(test))
    prior = case["prior"]
    if prior.startswith("inverse"):
        case["nu"] = random.choice([0.5, 1, 4.75, 9, 30, 200])
    if prior in ("normal-moment", "gamma"):
        case["moment_order"] = random.choice([1, 2.5, 20, 100])
    if prior.startswith("shifted"):
        case["width"] = case["omega"] * spread(0.02, 5)
        case["omega"] *= random.choice([-1, 1])
        case["tail_df"] = random.choice([1, 3, 13]) if prior == "shifted-t" else ""
    elif prior != "point" and random.random() < 0.15:
        case["placed_by"] = "median"
    return case


if __name__ == "__main__":
    random.seed(int(sys.argv[1]))
    writer = csv.DictWriter(sys.stdout, COLUMNS, lineterminator="\n")
    writer.writeheader()
    writer.writerows(draw(number) for number in range(int(sys.argv[2])))
