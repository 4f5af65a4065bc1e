"""The package's own exceptions and warnings, which the extension raises."""

import inspect
import warnings


class NoSolutionError(ValueError):
    """No solution was found. Unless it is an InfeasibleError, one may exist.

    It is a ValueError, as SciPy raises for an infeasible assignment.
    """


class InfeasibleError(NoSolutionError):
    """It is proved that no solution exists."""


class Notice(UserWarning):
    """Something that you should know, but that stops nothing."""


def warn(sentence: str) -> None:
    """Issues a Notice at the line that called into this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(sentence, Notice, stacklevel=level)
