"""What is measured, and what a measurement holds."""

from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

from hard_bases import Basis
from number_fields import Numbers
from polynomials import Matrix
from systems import Ideal


@dataclass(frozen=True)
class Job:
    """One run of the command."""

    arguments: str
    text: str
    threads: int = 1
    #: The instruction set of the modular kernels; the best one if empty.
    simd: str = ""
    #: The number of components, where a formula gives it.
    count: int | None = None
    #: How many components, terms or replies are written out, and thrown away, in this format.
    listed: int | None = None
    output_format: str = "json"


@dataclass(frozen=True)
class Problem:
    """A job, with what it is compared to: the same input for the peers, or another job."""

    job: Job
    baseline: Job | None = None
    matrix: Matrix | None = None
    shifts: int = 0
    ideal: Ideal | None = None
    numbers: Numbers | None = None
    basis: Basis | None = None


@dataclass(frozen=True)
class Group:
    name: str
    title: str
    #: Problems are built only when selected, each from a seed of its own.
    rows: dict[str, Callable[[Random], Problem]]
    peers: tuple[str, ...] = ()
    #: The heading of the baseline's column.
    baseline: str = ""
    #: The question for the example `time_library`, where process start would decide short rows.
    library: str = ""
    #: A program without which the problems cannot be built.
    needs: str = ""


@dataclass(frozen=True)
class Timing:
    """A median. If `capped`, the run was stopped, and `seconds` is only a lower bound."""

    seconds: float
    megabytes: float | None = None
    capped: bool = False
    fault: str = ""


@dataclass
class Result:
    name: str
    product: Timing
    count: str = ""
    listed: int | None = None
    library: Timing | None = None
    baseline: Timing | None = None
    #: The same job, run by another build.
    other_build: Timing | None = None
    peers: dict[str, Timing] = field(default_factory=dict)

    def faults(self) -> list[str]:
        timings = {"binomia": self.product, "library": self.library, "baseline": self.baseline}
        timings |= {"the other build": self.other_build, **self.peers}
        return [f"{self.name}, {who}: {t.fault}" for who, t in timings.items() if t and t.fault]

    def best_peer(self) -> Timing | None:
        sound = [timing for timing in self.peers.values() if not timing.fault]
        return min(sound, key=lambda timing: timing.seconds, default=None)
