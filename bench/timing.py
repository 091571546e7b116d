"""Runs programs under a time cap, and takes medians."""

import os
import shutil
import signal
import statistics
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

MOST_REPEATS = 51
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
        self,
        command: list[str],
        *,
        settings: dict[str, str] | None = None,
        weigh: bool = False,
        keep: bool = True,
    ) -> Run:
        """Runs once, with `settings` in the environment.

        `weigh` asks for the peak memory, and `keep` for the output.
        """
        with tempfile.TemporaryDirectory() as folder:
            output, errors, memory = (Path(folder, name) for name in ("out", "err", "memory"))
            if weigh and GNU_TIME:
                command = [GNU_TIME, "--format=%M", f"--output={memory}", *command]
            seconds, status = self._wait(
                command, settings or {}, output if keep else Path(os.devnull), errors
            )
            if status is None:
                return Run(Timing(self.cap, capped=True), "")
            if status:
                said = " ".join(errors.read_text().split())[:200]
                return Run(Timing(seconds, fault=f"exit status {status}: {said}"), "")
            megabytes = int(memory.read_text()) / 1024 if memory.exists() else None
            return Run(Timing(seconds, megabytes), output.read_text() if keep else "")

    def _wait(
        self, command: list[str], settings: dict[str, str], output: Path, errors: Path
    ) -> tuple[float, int | None]:
        environment = {**os.environ, "RAYON_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", **settings}
        expired = threading.Event()

        def stop() -> None:
            expired.set()
            with suppress(ProcessLookupError):
                os.killpg(child, signal.SIGKILL)

        with Path(os.devnull).open() as stdin, output.open("w") as out, errors.open("w") as err:
            streams = [
                (os.POSIX_SPAWN_DUP2, f.fileno(), n) for n, f in enumerate((stdin, out, err))
            ]
            timer = threading.Timer(self.cap, stop)
            timer.start()
            start = time.perf_counter()
            try:
                # `subprocess` would add about a millisecond of its own.
                child = os.posix_spawnp(
                    command[0], command, environment, file_actions=streams, setpgroup=0
                )
                _, status, usage = os.wait4(child, 0)
                wall = time.perf_counter() - start
            except KeyboardInterrupt:
                stop()
                raise
            finally:
                timer.cancel()
        seconds = usage.ru_utime + usage.ru_stime if self.processor_time else wall
        return seconds, None if expired.is_set() else os.waitstatus_to_exitcode(status)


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
