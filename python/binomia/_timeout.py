"""Deadlines."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ._errors import InputError

_deadline: ContextVar[float | None] = ContextVar("binomia deadline", default=None)


@contextmanager
def timeout(seconds: float | None) -> Iterator[None]:
    """Make binomia's work inside a `with` block raise `Timeout` once `seconds` have passed.

    It holds for the current thread. An inner block cannot extend an outer one. None sets no limit.

    >>> with timeout(60):
    ...     System("y^6 = 1").decompose().count
    6
    """
    deadline = _deadline.get()
    if seconds is not None:
        if not seconds >= 0:
            raise InputError(f"a timeout must be a number of seconds from 0 up, not {seconds}")
        own = time.monotonic() + float(seconds)
        deadline = own if deadline is None else min(own, deadline)
    token = _deadline.set(deadline)
    try:
        yield
    finally:
        _deadline.reset(token)


def seconds_left() -> float | None:
    """The extension asks this before each piece of work."""
    deadline = _deadline.get()
    return None if deadline is None else max(0.0, deadline - time.monotonic())
