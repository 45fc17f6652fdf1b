"""Stabilization by BLAS: random weights, one dgemm and a renumbering a round. Prints the rank.

Like the public programs of its kind, it does not check its result.
"""

import sys

import numpy as np


def main() -> None:
    with open(sys.argv[1]) as file:
        numbers = np.fromstring(file.read(), dtype=np.int64, sep=" ")
    n = int(numbers[1])
    colors = numbers[2:].reshape(n, n) * 2 + np.eye(n, dtype=np.int64)
    rank = int(np.count_nonzero(np.bincount(colors.ravel())))
    rng = np.random.default_rng(1)
    top = int((2**53 / n) ** 0.5)  # keeps every sum exact
    while True:
        left, right = rng.integers(1, top, (2, int(colors.max()) + 1)).astype(np.float64)
        values, colors = np.unique(left[colors] @ right[colors], return_inverse=True)
        colors = colors.reshape(n, n)
        if len(values) <= rank:
            break
        rank = len(values)
    print(rank)


if __name__ == "__main__":
    main()
