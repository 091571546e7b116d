"""Stores this release's pickles, which all later releases must open. It replaces no file."""

import pickle
from pathlib import Path

from samples import objects

import binomia


def errors():
    for text, seconds in [("y = 1\nz = ?", None), ("y[10^9] = y", None), ("y = 1", 0)]:
        try:
            with binomia.timeout(seconds):
                binomia.System(text)
        except binomia.Error as error:
            yield error


if __name__ == "__main__":
    # The first protocol is text, which can be reviewed.
    data = pickle.dumps({"objects": objects(), "errors": list(errors())}, protocol=0)
    with (Path(__file__).parent / "pickles" / f"{binomia.__version__}.pickle").open("xb") as file:
        file.write(data)
