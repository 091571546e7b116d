"""Builds and measures binomia itself."""

import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from model import Job, Timing
from peers import Answer
from timing import Stopwatch, median_of

ROOT = Path(__file__).resolve().parent.parent
RELEASE = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release"
EXAMPLE = "time_library"


def build() -> Path:
    targets = ["--bin", "binomia", "--example", EXAMPLE]
    subprocess.run(["cargo", "build", "--release", "--quiet", *targets], cwd=ROOT, check=True)
    return RELEASE / "binomia"


@contextmanager
def fresh_copy(binary: Path) -> Iterator[Path]:
    """How a program's file came into memory changes its start by a fifth, so builds are copied."""
    with tempfile.TemporaryDirectory() as folder:
        example = binary.parent / "examples" / EXAMPLE
        if example.exists():
            Path(folder, "examples").mkdir()
            shutil.copy(example, Path(folder, "examples"))
        yield Path(shutil.copy(binary, folder))


@contextmanager
def input_file(job: Job) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input.txt")
        path.write_text(job.text)
        yield str(path)


@dataclass(frozen=True)
class Product:
    binary: Path
    stopwatch: Stopwatch

    def measure(self, job: Job) -> tuple[Timing, Answer]:
        """The whole process is timed, with its reading and printing."""
        answer: Answer = {}
        settings = {"RAYON_NUM_THREADS": str(job.threads), "BINOMIA_SIMD": job.simd}

        def once(first: bool) -> Timing:
            keep = first and job.listed is None
            run = self.stopwatch.run(command, settings=settings, weigh=first, keep=keep)
            if run.output:
                answer.update(json.loads(run.output))
                if job.count is not None and answer["count"] != str(job.count):
                    return replace(run.timing, fault="the count differs from the formula")
                if answer.get("unit") or answer.get("count") == "0":
                    return replace(run.timing, fault="a solution was missed")
            return run.timing

        with input_file(job) as path:
            arguments = [*job.arguments.split(), "--format", job.output_format, path]
            command = [str(self.binary), *arguments]
            return median_of(once), answer

    def measure_library(self, question: str, job: Job) -> Timing | None:
        """None if the example was not built beside the program."""
        example = self.binary.parent / "examples" / EXAMPLE
        if not example.exists():
            return None
        with input_file(job) as path:
            run = self.stopwatch.run([str(example), question, path])
        return replace(run.timing, seconds=float(run.output)) if run.output else run.timing
