"""SciPy as a command matcher: scipy_matcher.py MATRIX.npy

The matrix holds int64, or float64 with inf for missing entries. Prints the
column of each row, or null if no assignment exists, and the seconds of the
solve alone. SciPy gives no duals and computes in doubles, so sums of costs
above 2^53 may come out wrong.
"""

import json
import sys
import time

import numpy
from scipy.optimize import linear_sum_assignment


def main() -> None:
    if len(sys.argv) != 2:
        print("usage: scipy_matcher.py MATRIX.npy", file=sys.stderr)
        sys.exit(2)
    costs = numpy.load(sys.argv[1]).astype(numpy.float64)
    start = time.perf_counter()
    try:
        columns = linear_sum_assignment(costs)[1].tolist()
    except ValueError as error:
        if "infeasible" not in str(error):
            raise
        columns = None
    seconds = time.perf_counter() - start
    print(json.dumps({"columns": columns, "seconds": seconds}))


if __name__ == "__main__":
    main()
