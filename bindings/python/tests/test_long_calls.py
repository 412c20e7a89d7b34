"""Long calls let other threads run, report progress and stop on Ctrl-C."""

import signal
import threading
import time

import pytest

import genus2

ENDLESS = [
    lambda progress: genus2.Curve("x^5 + 3*x + 1", p=2**521 - 1).division_polynomial(7, progress),
    lambda progress: genus2.Curve("x^5 + 3*x + 1", p=2**61 - 1).order(
        time_limit=1e9, progress=progress
    ),
]


def test_progress_rises_to_one():
    reports = []
    genus2.Curve("x^5 + 3*x + 1", p=2**127 - 1).torsion(3, reports.append)
    assert reports == sorted(reports) and reports[0] >= 0 and reports[-1] == 1


@pytest.fixture
def ctrl_c():
    """A shell starts its background jobs with SIGINT ignored, and Python leaves it so."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.mark.usefixtures("ctrl_c")
@pytest.mark.parametrize("call", ENDLESS)
def test_ctrl_c_from_another_thread_stops_the_work(call):
    started = threading.Event()

    def interrupt():
        started.wait()
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        call(lambda _: started.set())
    # The work has ended once the process uses no more time.
    for _ in range(600):
        before = time.process_time()
        time.sleep(0.1)
        if time.process_time() - before < 0.001:
            return
    pytest.fail("the work goes on")


def test_an_exception_from_progress_ends_the_call():
    with pytest.raises(ZeroDivisionError):
        ENDLESS[0](lambda _: 1 / 0)
