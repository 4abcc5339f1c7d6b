"""Prints log likelihood ratios of the t, chi-squared and F families, on every branch of their algorithms.

    python3 likelihoods.py SEED COUNT > likelihoods.csv
"""

import random
import sys

from draw import spread
from oracle import Study

if __name__ == "__main__":
    random.seed(int(sys.argv[1]))
    print("family,statistic,df1,df2,noncentrality,expected")
    for _ in range(int(sys.argv[2])):
        family = random.choice("ttcf")
        df1, df2 = (round(spread(1, random.choice([10, 300, 1e8])), 2) for _ in range(2))
        if family == "t":
            x = random.choice([-1, 1]) * spread(0.01, random.choice([10, 1e4]))
            noncentrality = random.choice([spread(0.01, 30), spread(1, 1e4), x + random.gauss(0, 1)])
        else:
            excess = spread(0.1, 1e7)
            x = (df1 + excess) / (df1 if family == "f" else 1)
            noncentrality = random.choice([spread(0.01, 1e3), spread(1, 1e8), excess * spread(0.9, 1.1)])
        x, noncentrality = float(f"{x:.8g}"), float(f"{noncentrality:.8g}")
        expected = Study(family, x, df1, df2, 1).log_ratio([noncentrality])[0]
        print(f"{family},{x},{df1},{df2},{noncentrality},{expected:.16g}")
