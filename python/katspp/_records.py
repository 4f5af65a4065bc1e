"""The records of a run of the harness."""

import os
from typing import Any

from . import _core
from ._inputs import FilePath, path_bytes, readable_path


def read_records(folder: FilePath) -> list[dict[str, Any]]:
    """One flat dictionary for each job of a run, for pandas.DataFrame().

    The keys are the columns of `katspp report --csv`. A value that a job lacks
    is None.
    """
    readable_path(os.path.join(os.fsdecode(folder), "records.jsonl"))
    return _core.read_records(path_bytes(folder))
