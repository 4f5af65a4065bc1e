"""read_records, against the records as they are stored."""

import json
import subprocess
from pathlib import Path

import pandas
import pytest

import katspp

CHECKOUT = Path(__file__).parents[2]


def test_the_records_make_a_frame_with_the_csv_columns() -> None:
    run = CHECKOUT / "results" / "ci-baseline"
    frame = pandas.DataFrame(katspp.read_records(run))
    lines = (run / "records.jsonl").read_text().splitlines()
    stored = [json.loads(line) for line in lines]
    assert frame.id.tolist() == [job["id"] for job in stored]
    assert frame.n.tolist() == [job["instance"]["n"] for job in stored]
    assert frame.cost.dropna().tolist() == [
        job["cost"] for job in stored if job["cost"] is not None
    ]
    assert (frame.cpu_seconds.dtype, frame.cut_short.dtype) == (float, bool)
    csv = subprocess.check_output(["katspp", "report", str(run), "--csv"])
    assert ",".join(frame.columns) == csv.decode().splitlines()[0]


def test_a_missing_or_damaged_run_is_an_error(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError, match="records.jsonl"):
        katspp.read_records(tmp_path)
    (tmp_path / "records.jsonl").write_text("{}\n")
    with pytest.raises(ValueError, match="records.jsonl"):
        katspp.read_records(tmp_path)
