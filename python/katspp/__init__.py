"""Routes for several salesmen in an asymmetric cost matrix, with a lower
bound for every answer, and a quick replacement for SciPy's
linear_sum_assignment.
"""

from ._assignment import linear_sum_assignment
from ._core import FAMILIES, MATCHERS, SOLVERS
from ._core import VERSION as _VERSION
from ._errors import InfeasibleError, NoSolutionError, Notice
from ._instance import Instance, closure, generate, read
from ._records import read_records
from ._solving import Solution, Validation, check, solve

__version__ = _VERSION

__all__ = [
    "FAMILIES",
    "MATCHERS",
    "SOLVERS",
    "InfeasibleError",
    "Instance",
    "NoSolutionError",
    "Notice",
    "Solution",
    "Validation",
    "check",
    "closure",
    "generate",
    "linear_sum_assignment",
    "read",
    "read_records",
    "solve",
]
