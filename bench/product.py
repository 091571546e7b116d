"""Builds and measures binomia itself."""

import json
import os
import subprocess
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from model import Job, Timing
from peers import Answer
from timing import Stopwatch, median_of

ROOT = Path(__file__).resolve().parent.parent
RELEASE = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release"
EXAMPLE = "time_decompose"


def build() -> Path:
    targets = ["--bin", "binomia", "--example", EXAMPLE]
    subprocess.run(["cargo", "build", "--release", "--quiet", *targets], cwd=ROOT, check=True)
    return RELEASE / "binomia"


@dataclass(frozen=True)
class Product:
    binary: Path
    stopwatch: Stopwatch

    def measure(self, job: Job) -> tuple[Timing, Answer]:
        """The whole process is timed, with its reading and printing."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "input.txt")
            path.write_text(job.text)
            return self._command(job, path) if job.arguments else (self._library(path), {})

    def _command(self, job: Job, path: Path) -> tuple[Timing, Answer]:
        arguments = [*job.arguments.split(), "--format", job.output_format, str(path)]
        answer: Answer = {}

        def once(first: bool) -> Timing:
            command, keep = [str(self.binary), *arguments], first and job.listed is None
            settings = {"RAYON_NUM_THREADS": str(job.threads), "BINOMIA_SIMD": job.simd}
            run = self.stopwatch.run(command, settings=settings, weigh=first, keep=keep)
            if run.output:
                answer.update(json.loads(run.output))
                if job.count is not None and answer["count"] != str(job.count):
                    return replace(run.timing, fault="the count differs from the formula")
                if answer.get("unit") or answer.get("count") == "0":
                    return replace(run.timing, fault="a solution was missed")
            return run.timing

        return median_of(once), answer

    def _library(self, path: Path) -> Timing:
        example = self.binary.parent / "examples" / EXAMPLE
        if not example.exists():
            return Timing(0, fault=f"{example} is not built")
        run = self.stopwatch.run([str(example), str(path)], weigh=True)
        return replace(run.timing, seconds=float(run.output)) if run.output else run.timing
