"""Count the components of y[1]^p = y^q, y^12 = 1 for many exponents, in parallel.

python examples/sweep.py          # on a pool of processes
python examples/sweep.py --dask   # on a local Dask cluster
"""

import argparse
import itertools
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager

import binomia


def solve(system: binomia.System) -> binomia.Decomposition | binomia.Error:
    """The components, or else the error, so that one hard system does not end the sweep."""
    try:
        with binomia.timeout(60):
            return system.decompose()
    except binomia.Error as error:
        return error


def sweep(executor: Executor, size: int) -> None:
    """Print one line for each system. Systems and answers cross between processes as pickles."""
    exponents = list(itertools.product(range(1, size + 1), repeat=2))
    systems = [binomia.System(f"y[1]^{p} = y^{q}; y^12 = 1") for p, q in exponents]
    for (p, q), found in zip(exponents, executor.map(solve, systems), strict=True):
        if isinstance(found, binomia.Error):
            print(f"p={p} q={q}: {found}")
        else:
            print(f"p={p} q={q}: count {found.count}, last {found[-1]}")


@contextmanager
def dask_executor() -> Iterator[Executor]:
    """An executor on a cluster that listens only on this machine."""
    from distributed import Client, LocalCluster

    # The scheduler serves HTTP even without a dashboard; the last option gives it a free port.
    cluster = LocalCluster(
        n_workers=2,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    )
    with cluster, Client(cluster) as client:
        yield client.get_executor()


def main() -> None:
    parser = argparse.ArgumentParser(description="Decompose a family of systems in parallel.")
    parser.add_argument("--dask", action="store_true", help="use a local Dask cluster")
    parser.add_argument("--size", type=int, default=6, help="the largest exponent")
    options = parser.parse_args()
    with dask_executor() if options.dask else ProcessPoolExecutor() as executor:
        sweep(executor, options.size)


if __name__ == "__main__":
    main()
