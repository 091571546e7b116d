"""Runs programs under a time cap, and takes medians."""

import os
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from model import Timing

# A child of Python inherits Python's peak memory, so GNU time has to stand between them.
GNU_TIME = shutil.which("time" if sys.platform == "linux" else "gtime")

MOST_REPEATS = 15
SECONDS_FOR_REPEATS = 1.5


@dataclass(frozen=True)
class Run:
    timing: Timing
    output: str


@dataclass(frozen=True)
class Stopwatch:
    cap: float
    #: Processor time in place of wall time, for a busy machine.
    processor_time: bool = False

    def run(
        self, command: list[str], *, threads: int = 1, weigh: bool = False, keep: bool = True
    ) -> Run:
        """Runs once. `weigh` asks for the peak memory, and `keep` for the output."""
        with tempfile.TemporaryDirectory() as folder:
            output, errors, memory = (Path(folder, name) for name in ("out", "err", "memory"))
            if weigh and GNU_TIME:
                command = [GNU_TIME, "--format=%M", f"--output={memory}", *command]
            seconds, status = self._wait(
                command, threads, output if keep else Path(os.devnull), errors
            )
            if status is None:
                return Run(Timing(self.cap, capped=True), "")
            if status:
                said = " ".join(errors.read_text().split())[:200]
                return Run(Timing(seconds, fault=f"exit status {status}: {said}"), "")
            megabytes = int(memory.read_text()) / 1024 if memory.exists() else None
            return Run(Timing(seconds, megabytes), output.read_text() if keep else "")

    def _wait(
        self, command: list[str], threads: int, output: Path, errors: Path
    ) -> tuple[float, int | None]:
        environment = {**os.environ, "RAYON_NUM_THREADS": str(threads), "OMP_NUM_THREADS": "1"}
        expired = threading.Event()

        def stop() -> None:
            expired.set()
            with suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)

        with output.open("wb") as stdout, errors.open("wb") as stderr:
            timer = threading.Timer(self.cap, stop)
            timer.start()
            start = time.perf_counter()
            try:
                child = subprocess.Popen(
                    command,
                    stdin=subprocess.DEVNULL,
                    stdout=stdout,
                    stderr=stderr,
                    env=environment,
                    start_new_session=True,
                )
                _, status, usage = os.wait4(child.pid, 0)
            except KeyboardInterrupt:
                stop()
                raise
            finally:
                timer.cancel()
            wall = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        seconds = usage.ru_utime + usage.ru_stime if self.processor_time else wall
        return seconds, None if expired.is_set() else child.returncode


def median_of(measure: Callable[[bool], Timing]) -> Timing:
    """Repeats a quick measurement. The first, which checks and weighs, counts only if alone."""
    deadline = time.perf_counter() + SECONDS_FOR_REPEATS
    first = measure(True)
    if first.capped or first.fault:
        return first
    samples: list[float] = []
    while len(samples) < MOST_REPEATS and time.perf_counter() < deadline:
        timing = measure(False)
        if timing.fault:
            return timing
        samples.append(timing.seconds)
    return Timing(statistics.median(samples or [first.seconds]), first.megabytes)
