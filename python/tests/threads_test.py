"""The GIL is released, and Ctrl-C is heard."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import katspp

# It counts in CPU time, so that a loaded machine changes nothing. Its second
# thread can send the signal only if the call has released the GIL.
INTERRUPTED = """
import os, signal, threading, time, numpy, katspp
signal.signal(signal.SIGINT, signal.default_int_handler)
random = numpy.random.default_rng(1)
costs = {costs}
signal_time = time.process_time() + 0.5

def interrupt():
    while time.process_time() < signal_time:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)

threading.Thread(target=interrupt, daemon=True).start()
try:
    katspp.{call}
except KeyboardInterrupt:
    heard = time.process_time()
    time.sleep(0.7)
    print(heard - signal_time, time.process_time() - heard)
assert katspp.solve([[0, 1], [2, 0]]).cost == 3
"""
LARGE = "katspp.read(random.integers(1, 10**6, (5500, 5500), 'i4'))"


@pytest.mark.parametrize(
    "costs, call, work_stops",
    [
        (
            "katspp.generate('detour', n=600, k=4, objective='makespan')",
            "solve(costs, time_limit=600)",
            True,
        ),
        (LARGE, "solve(costs, metric='close')", True),
        (LARGE, "closure(costs)", True),
        (
            "numpy.outer(range(3000), range(3000))",
            "linear_sum_assignment(costs, matcher='jv')",
            True,
        ),
        (
            "numpy.outer(range(900), range(900))",
            "linear_sum_assignment(costs, matcher='lemon-blossom')",
            False,
        ),
    ],
)
def test_ctrl_c_ends_a_call(costs: str, call: str, work_stops: bool) -> None:
    script = INTERRUPTED.format(costs=costs, call=call)
    printed = subprocess.check_output([sys.executable, "-c", script])
    until_heard, afterwards = map(float, printed.split())
    assert until_heard < 1
    assert afterwards < 0.4 or not work_stops


def test_threads_share_an_instance() -> None:
    instance = katspp.generate("detour", n=40, k=2)

    def solved(seed: int) -> katspp.Solution:
        return katspp.solve(instance, solver="local-search", seed=seed)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solved, range(4))) == list(map(solved, range(4)))
        with pytest.raises(ValueError, match="k is 0"):
            pool.submit(katspp.solve, instance, 0).result()


def test_python_may_end_while_daemon_threads_are_in_calls() -> None:
    script = """
import threading, time, katspp
def work():
    while True:
        katspp.solve([[0, 1], [2, 0]])
        katspp.linear_sum_assignment([[0, 1], [2, 0]])
import numpy
for _ in range(3):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.2)
"""
    subprocess.run([sys.executable, "-c", script], check=True)
