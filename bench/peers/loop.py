"""Prints the median milliseconds of a default fit to two groups from Python,
and of scikit-learn's GraphicalLassoCV on both.

Usage: python loop.py VARIABLES CALLS
"""

import sys
import time
import warnings

import numpy as np
from sklearn.covariance import GraphicalLassoCV

import jointnet

size, calls = map(int, sys.argv[1:])
rows = max(100, 2 * size)
random = np.random.default_rng(1)
steps = np.arange(size)
root = np.linalg.cholesky(0.5 ** abs(steps[:, None] - steps)).T
labels = np.repeat([1, 2], rows)


def median_ms(call, times):
    spent = []
    for _ in range(times):
        groups = [random.normal(size=(rows, size)) @ root for _ in range(2)]
        start = time.perf_counter()
        call(groups)
        spent.append(time.perf_counter() - start)
    return 1000 * np.median(spent)


warnings.simplefilter("ignore")
print(
    median_ms(lambda both: jointnet.fit(np.vstack(both), group=labels), calls),
    median_ms(
        lambda both: [GraphicalLassoCV().fit(own) for own in both],
        max(3, calls // 10),
    ),
)
