"""Timeouts, Ctrl-C, threads and processes. The work here would never end by itself."""

import multiprocessing
import os
import pickle
import signal
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from samples import endless_lattice, endless_search, threaded_count

import binomia
from binomia import System

endless = pytest.mark.parametrize("work", [endless_lattice, endless_search])
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")


def comes_to_rest():
    """Whether the process stops using the processor, as it does once abandoned work has ended."""
    for _ in range(300):
        before = time.process_time()
        time.sleep(0.2)
        if time.process_time() - before < 0.005:
            return True
    return False


@endless
def test_a_timeout_ends_the_work(work):
    with pytest.raises(TimeoutError) as caught, binomia.timeout(0.5):
        work()
    assert type(pickle.loads(pickle.dumps(caught.value))) is binomia.Timeout
    assert System("y^2 = 1").decompose().count == 2 and comes_to_rest()


def test_an_inner_timeout_cannot_extend_an_outer_one():
    for inner in (1000, None, float("inf")):
        with pytest.raises(binomia.Timeout), binomia.timeout(0), binomia.timeout(inner):
            System("y = 1")
        with binomia.timeout(inner):
            assert System("y = 1").decompose()
    for bad in (-1, float("nan")):
        with pytest.raises(binomia.InputError), binomia.timeout(bad):
            pass


def test_a_timeout_ends_a_loop_over_components():
    found = System("y^(2^100) = 1").decompose()
    with pytest.raises(binomia.Timeout), binomia.timeout(0.1):
        sum(component.dimension for component in found)


@posix_only
@endless
def test_ctrl_c_ends_the_work(work):
    # The timer can fire only if the work has released the interpreter lock.
    timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
    # A test run in the background inherits an ignored SIGINT.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            work()
    finally:
        signal.signal(signal.SIGINT, previous)
    assert System("y^2 = 1").decompose().count == 2 and comes_to_rest()


def test_threads_get_their_own_answers_and_timeouts():
    def count(order):
        with binomia.timeout(0.5 if order < 0 else None):
            return (endless_search() if order < 0 else System(f"y^{order} = 1").decompose()).count

    with ThreadPoolExecutor(4) as pool:
        stopped = [pool.submit(count, -1) for _ in range(2)]
        assert list(pool.map(count, range(1, 100))) == list(range(1, 100))
        assert all(isinstance(future.exception(), binomia.Timeout) for future in stopped)


@pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="needs a list of threads")
def test_small_calls_start_no_threads():
    System("y = 1")
    before = set(os.listdir("/proc/self/task"))
    for _ in range(200):
        System("y^2 = 1").decompose()
        assert set(os.listdir("/proc/self/task")) <= before


@posix_only
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_works_after_threads_were_used():
    expected = threaded_count()
    # Leaving the block ends the children, should they hang.
    with multiprocessing.get_context("fork").Pool(2) as pool:
        results = [pool.apply_async(threaded_count) for _ in range(2)]
        assert [result.get(timeout=300) for result in results] == [expected] * 2


def test_objects_and_errors_come_back_from_a_fresh_process():
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        system = System("y^3 = 2")
        assert pool.submit(System.decompose, system).result() == system.decompose()
        error = pool.submit(System, "y = ?").exception()
    assert isinstance(error, binomia.InputError) and (error.line, error.column) == (1, 5)
