"""The rows of the benchmark."""

from functools import partial

import coefficients
import hard_bases
import hard_lattices
import hard_systems
import lattices
import number_fields
import recurrences
import rows
import systems
from model import Group
from rows import COUNT, PRIME, Row, dense, dense_rows, drawn, fixed, lattice

GROEBNER = ("Singular", "Macaulay2")

DENSE = dense_rows(
    *[(1, 2, 20), (1, 2, 100), (1, 2, 200), (1, 3, 200), (3, 3, 20), (3, 4, 30), (3, 6, 40)],
    *[(4, 2, 20), (6, 6, 4), (10, 12, 2), (150, 150, 0)],
)

INTEGERS = {
    **{f"{n}x{n}": dense((n, n, 0)) for n in (300, 500, 1000)},
    "400x420": dense((400, 420, 0)),
    "laplacian-300": lattice(partial(hard_lattices.laplacian, vertices=300, density=0.3)),
    "noncyclic-300": lattice(partial(hard_lattices.invariant_factors, rows=300)),
}

SPARSE = {
    "20x20": lattice(partial(lattices.sparse, rows=20, generators=20, degree=2)),
    "40x30": lattice(partial(lattices.sparse, rows=40, generators=30, degree=3)),
    "stairs-1-row": lattice(partial(lattices.staircase, rows=1, height=30)),
    "stairs-5-rows": lattice(partial(lattices.staircase, rows=5, height=8)),
    "order-20000": lattice(lambda _: lattices.high_order(20_000, 12_000)),
}

LATTICES = {
    **dense_rows((1, 2, 1000), (1, 2, 2000), (20, 22, 5)),
    "1000-bit-3x4-degree-5": dense((3, 4, 5), 2**1000),
    "common-factor": lattice(
        lambda r: rows.scaled_dense(r, (3, 4, 20), lattices.random_poly(r, 8, 50))
    ),
    "1000-variables-band": lattice(partial(lattices.short_equations, rows=1000, width=5)),
    "interlocked-140x126": lattice(partial(hard_lattices.interlocked, rows=140, generators=126)),
    "interlocked-300x300": lattice(partial(hard_lattices.interlocked, rows=300, generators=300)),
    "delays-5000-2000": lattice(partial(hard_lattices.delays, first=5000, second=2000)),
    "degrees-200000-2": lattice(partial(hard_lattices.far_and_near, far=200_000, near=2)),
}

CLOSURES: dict[str, Row] = {
    f"3x4-degree-30, {name}": partial(rows.against_ghnf, (3, 4, 30), arguments)
    for name, arguments in [
        ("saturate", "lattice saturate --by z"),
        ("perfect", "closure perfect"),
        ("decompose", "decompose --laurent"),
    ]
}

CELLS = {
    "adjacent-2x11": rows.minimal_primes(systems.adjacent_minors(2, 11)),
    "adjacent-4x5": rows.minimal_primes(systems.adjacent_minors(4, 5)),
    "permanents-4x4": rows.minimal_primes(systems.permanents(4)),
    "cycle-10": rows.minimal_primes(systems.cycle(10)),
}

GRAPH = hard_systems.random_graph(20, 0.25)

SYSTEMS: dict[str, Row] = {
    "paper": fixed("decompose", systems.PAPER, 3),
    "shifted-ring-20": rows.shifted(20, ring=True),
    "graph-20": fixed(COUNT, hard_systems.edges(GRAPH)),
    "graph-20-shifted": fixed(COUNT, hard_systems.edges(GRAPH, "shifted")),
    "minors-4x11": fixed(COUNT, hard_systems.minors(4, 11), 1),
    "minors-10x10": fixed(COUNT, hard_systems.minors(10, 10), 1),
    "chain-10000": fixed(COUNT, systems.chain(10_000), 1),
    "signs-10000": fixed(COUNT, systems.square_roots(10_000), 2**10_000),
    "even-3x4-degree-15": partial(rows.even_system, (3, 4, 15)),
    "semiprime-constants": rows.semiprime_constants,
    "list-a-million": rows.listing("decompose", f"y^{10**30} = 1\n", "text"),
    "batch-of-5000": rows.batch(5000),
    "compare-10^30": fixed(f"compare --solutions -e y^{10**30}=1", f"y^{2 * 10**30} = 1\n"),
}

BASES = {name: rows.groebner_basis(build) for name, build in hard_bases.ROWS.items()}

RELATIONS = {
    **{
        f"cyclotomic-{degree}-{count}": rows.relations(
            partial(number_fields.cyclotomic, order, count)
        )
        for order, degree, count in [(5, 4, 8), (15, 8, 12), (32, 16, 16), (64, 32, 20)]
    },
    **{
        f"random-{degree}-{count}": rows.relations(
            partial(number_fields.random_field, degree, count)
        )
        for degree, count in [(4, 8), (8, 12), (16, 16), (32, 20)]
    },
}

COEFFICIENTS = {
    "31-units-of-zeta(128)": fixed(
        "relations", systems.lines([*(f"1-zeta(128)^{k}" for k in range(1, 62, 2)), "2"])
    ),
    "50-factorial-products": drawn("relations", partial(coefficients.factorials, count=50)),
    "200-equations": drawn("charset", partial(coefficients.rates, count=200)),
    "2000-equations": drawn("charset", partial(coefficients.rates, count=2000)),
}

FIBONACCI = "y(n+2) = y(n+1)*y(n)"
CYCLES = "cycles --length 100000 --laurent --count"
QUADRATIC = partial(recurrences.scalar, order=3, coefficient="(n^2+1)", numeric=True)

SEQUENCES = {
    "solve-fibonacci": fixed("solve", f"{FIBONACCI}; y(0) = 1; y(1) = 2"),
    "solve-catalan": fixed("solve", "(n+2)*a(n+1) = (4*n+2)*a(n); a(0) = 1"),
    "solve-order-50": drawn("solve", lambda r: recurrences.scalar(r, 50, "2", numeric=True)),
    "solve-10-variables": drawn("solve", lambda r: recurrences.coupled(r, 10, 1)),
    "residue-at-10^18-order-30": drawn(
        f"terms --start {10**18} --count 1 --modulus {PRIME}",
        lambda r: recurrences.scalar(r, 30, "5^n", numeric=True),
    ),
    "residues, 10^4": rows.residues(10**4, QUADRATIC),
    "residues, 10^6": rows.residues(10**6, QUADRATIC),
    "cycles-100000-fibonacci": fixed(CYCLES, FIBONACCI),
    "cycles-100000-4-variables": drawn(CYCLES, lambda r: recurrences.coupled(r, 4, 1)),
    "reduce-at-10^7": fixed("reduce --poly y[10000000]", FIBONACCI),
}

THREADS: dict[str, Row] = {
    name: partial(rows.on_two_threads, row)
    for name, row in {
        "1x2-degree-2000": LATTICES["1x2-degree-2000"],
        "1000x1000": INTEGERS["1000x1000"],
        "interlocked-300x300": LATTICES["interlocked-300x300"],
        "basis-order-7": rows.groebner_basis(lambda: hard_bases.Basis(hard_bases.SPARSE, 7)),
        "shifted-ring-26": fixed(COUNT, systems.shifted_path(26, ring=True)),
        "graph-26": fixed(COUNT, hard_systems.edges(hard_systems.random_graph(26, 0.2))),
    }.items()
}

SIMD: dict[str, Row] = {
    f"{name}, {simd}": partial(rows.with_simd, row, simd)
    for name, row in {
        **dense_rows((1, 2, 1000), (500, 500, 0)),
        "basis-order-6": BASES["2 sparse equations, order 6"],
    }.items()
    for simd in ("avx2", "avx512")
}

GROUPS = [
    Group("dense", "Dense lattices", DENSE, peers=("FLINT",), library="ghnf"),
    Group("integers", "Integer matrices", INTEGERS, peers=("FLINT",)),
    Group("sparse", "Sparse lattices", SPARSE, peers=GROEBNER, library="ghnf"),
    Group("lattices", "Large lattices", LATTICES),
    Group("closures", "Closures", CLOSURES, baseline="normal form"),
    Group("cells", "Components without shifts", CELLS, peers=GROEBNER, library="decompose"),
    Group("basis", "Gröbner bases", BASES, peers=("4ti2",)),
    Group("systems", "Large systems", SYSTEMS),
    Group(
        "relations",
        "Relations among numbers",
        RELATIONS,
        ("PARI",),
        library="relations",
        needs="gp",
    ),
    Group("coefficients", "Coefficients", COEFFICIENTS),
    Group("sequences", "Sequences", SEQUENCES),
    Group("threads", "Two threads", THREADS, baseline="one thread"),
    Group("simd", "Vector instructions", SIMD, baseline="portable"),
]
