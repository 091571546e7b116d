"""Just enough arithmetic in Z[x] to build inputs. A polynomial lists its coefficients upwards."""

from itertools import zip_longest

Poly = list[int]
Vector = list[Poly]
Matrix = list[Vector]


def trimmed(poly: Poly) -> Poly:
    end = len(poly)
    while end and not poly[end - 1]:
        end -= 1
    return poly[:end]


def monomial(coefficient: int, degree: int) -> Poly:
    return [0] * degree + [coefficient]


def add(first: Poly, second: Poly) -> Poly:
    return trimmed([a + b for a, b in zip_longest(first, second, fillvalue=0)])


def multiply(first: Poly, second: Poly) -> Poly:
    product = [0] * (len(first) + len(second))
    for i, a in enumerate(first):
        if a:
            for j, b in enumerate(second):
                product[i + j] += a * b
    return trimmed(product)


def scaled(factor: Poly, vector: Vector) -> Vector:
    return [multiply(factor, entry) for entry in vector]


def add_multiple(target: Vector, factor: Poly, source: Vector) -> Vector:
    return [add(a, b) for a, b in zip(target, scaled(factor, source), strict=True)]


def poly_text(poly: Poly) -> str:
    """In the syntax that binomia, Singular and Macaulay2 share."""
    terms = [f"{c:+}*x^{k}" if k else f"{c:+}" for k, c in enumerate(poly) if c]
    return "".join(reversed(terms)).removeprefix("+") or "0"


def vector_text(vector: Vector) -> str:
    return ", ".join(map(poly_text, vector))


def matrix_text(matrix: Matrix) -> str:
    return "".join(f"[{vector_text(vector)}]\n" for vector in matrix)
