"""GGLasso's ADMM on the matrices covariance1, covariance2, ...

Arguments: latent or ordered, the groups, the two strengths, and its tolerance.
Writes the estimates, and prints the seconds.
"""
import contextlib
import io
import sys
import time

import numpy as np
from gglasso.solver.admm_solver import ADMM_MGL
from gglasso.solver.single_admm_solver import ADMM_SGL


def read(name):
    values = np.fromfile(name, "<f8")
    return values[2:].reshape(int(values[0]), int(values[1]))


def solve(s, kind, first, second, tolerance):
    start = np.array([np.eye(len(own)) for own in s])
    stop = {"tol": tolerance, "rtol": tolerance, "max_iter": 5000}
    with contextlib.redirect_stdout(io.StringIO()):
        if kind == "ordered":
            return ADMM_MGL(s, first, second, "FGL", start, **stop)[0]["Theta"]
        stop.update(latent=True, mu1=second)
        fits = [ADMM_SGL(own, first, start[0], **stop) for own in s]
        return [fit[0]["Theta"] for fit in fits]


def main():
    kind, groups = sys.argv[1], int(sys.argv[2])
    numbers = [float(word) for word in sys.argv[3:]]
    s = np.array([read(f"covariance{k + 1}") for k in range(groups)])
    solve(s[:, :5, :5].copy(), kind, *numbers)  # Numba compiles on first use.
    began = time.perf_counter()
    estimates = solve(s, kind, *numbers)
    seconds = time.perf_counter() - began
    for k, estimate in enumerate(estimates):
        values = np.concatenate([estimate.shape, estimate.ravel()])
        values.astype("<f8").tofile(f"precision{k + 1}")
    print(seconds)


main()
