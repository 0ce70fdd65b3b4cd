"""The multiple points and the faces of trigonometric and oscillating curves.

Trochoids, Lissajous figures and Chebyshev curves have known numbers of pairs of parameters that reach
one point, however near they are to a cusp or a tangency. GEOS counts the faces of other curves.
"""

from fractions import Fraction
from itertools import pairwise
from math import comb, gcd

import mpmath
import numpy as np
import shapely
from planted import tiny

from engine import InconclusiveError

COUNT = 1200


def coprime(random, low, high):
    while True:
        a, b = sorted(random.sample(range(low, high + 1), 2))
        if gcd(a, b) == 1:
            return a, b


def chebyshev(degree, kind):
    """T for kind 1 and U for kind 2, constant term first."""
    old, new = [1], [0, kind]
    for _ in range(degree):
        old, new = new, [2 * a - b for a, b in zip([0, *new], [*old, 0, 0])]
    return old


def roots_inside(polynomial):
    """The number of distinct roots strictly between −1 and 1, by Sturm's theorem."""
    poly = np.polynomial.polynomial
    chain = [np.array([*map(Fraction, polynomial)])]
    for end in (-1, 1):
        while poly.polyval(end, chain[0]) == 0:
            chain[0] = poly.polydiv(chain[0], [Fraction(-end), Fraction(1)])[0]
    chain.append(poly.polyder(chain[0]))
    while any(chain[-1]):
        chain.append(-poly.polydiv(chain[-2], chain[-1])[1])
    values = [[poly.polyval(end, member) for member in chain] for end in (-1, 1)]
    low, high = (sum(a * b < 0 for a, b in pairwise(filter(None, row))) for row in values)
    return low - high


def phase(half_tangent, k=1):
    """The cosine and the sine of k times an angle."""
    cos, sin = 1, 0
    c, s = (part / (1 + half_tangent**2) for part in (1 - half_tangent**2, 2 * half_tangent))
    for _ in range(abs(k)):
        cos, sin = cos * c - sin * s, cos * s + sin * c
    return cos, sin if k > 0 else -sin


def circles(terms):
    """The coordinates of the sum of (a + ib)·exp ikt."""
    x = " + ".join(f"({a}) cos({k}t) - ({b}) sin({k}t)" for k, a, b in terms)
    y = " + ".join(f"({a}) sin({k}t) + ({b}) cos({k}t)" for k, a, b in terms)
    return x, y


def trochoid(random):
    """z^a + c·z^b. The angles m ± d meet where (b − a)m is a multiple of π, and sin ad = ±c sin bd."""
    a, b = coprime(random, 1, 7)
    b = max(b, 4 * a + 1) if b < 4 else b
    grid = np.linspace(0.01, 3.13, 100_000)
    ratio = np.abs(np.sin(a * grid) / np.sin(b * grid))
    dips = ratio[1:-1][(ratio[1:-1] < np.minimum(ratio[:-2], ratio[2:])) & (ratio[1:-1] > 0.01)]
    # Cusps, a multiple point at the centre, or tangencies.
    c = random.choice([Fraction(a, b), 1, Fraction(f"{random.choice([0.5, *dips]):.9f}")])
    c += random.choice([0, tiny(random, 6), tiny(random, 20)]) / Fraction(10)
    first, second = chebyshev(a - 1, 2) + [0] * (b - a), chebyshev(b - 1, 2)
    count = sum(roots_inside([u + s * c * v for u, v in zip(first, second)]) for s in (-1, 1))
    b *= random.choice([-1, 1])
    turn = random.choice([Fraction(0), Fraction(0), Fraction(1, 2), tiny(random, 3)])
    terms = [(a, *phase(turn, a)), (b, *(c * part for part in phase(turn, b)))]
    return circles(terms), abs(b - a) * count // 2, {}


def lissajous(random):
    a, b = coprime(random, 2, 6)
    cos, sin = phase(random.choice([tiny(random, 3), tiny(random, 12)]))
    return (f"cos({b}t)", f"({cos}) cos({a}t) + ({sin}) sin({a}t)"), 2 * a * b - a - b, {}


def oscillating(random):
    """(T_a, T_b) on a range that may end at a node or beside one, perhaps in another parameter."""
    a, b = coprime(random, 9, 14)
    with mpmath.workdps(60):
        angles = [
            [mpmath.mpf(i) / a + sign * mpmath.mpf(j) / b for sign in (-1, 1)]
            for i in range(1, a)
            for j in range(1, b)
            if i * b + j * a < a * b
        ]
        nodes = [sorted(round(Fraction(str(mpmath.cospi(t))), 50) for t in pair) for pair in angles]
    near = sorted(t for pair in nodes for t in pair)
    low = random.choice([-1, Fraction(-11, 10), random.choice(near[:12])])
    high = random.choice([1, Fraction(1, 2), random.choice(near[-30:])])
    low, high = (round(end, random.choice([3, 8, 25])) for end in (low, high))
    count = sum(low <= s and t <= high for s, t in nodes)
    t, domain = random.choice([("t", [low, high]), ("(1/t - 2)", [high, low])])
    if t != "t":
        domain = [1 / Fraction(end + 2) for end in domain]
    x, y = (
        " + ".join(f"({c}) {t}^{k}" for k, c in enumerate(chebyshev(n, 1)) if c) for n in (a, b)
    )
    return (x, y), count, {"domain": [domain]}


def sampled_faces(terms, samples):
    angles = 0.1 + np.arange(samples) * 2 * np.pi / samples
    z = sum(complex(a, b) * np.exp(1j * k * angles) for k, a, b in terms)
    speed = np.abs(z - np.roll(z, 1))
    ring = shapely.LinearRing(np.column_stack([z.real, z.imag]))
    areas = shapely.area(shapely.get_parts(shapely.polygonize([shapely.unary_union(ring)])))
    if speed.min() < speed.max() / 100 or areas.min() < 1e-9 * areas.sum():
        raise InconclusiveError
    return len(areas) + 1


def check_against_geos(engine, random):
    order, is_mirrored = random.choice([1, 1, 2, 3, 4]), random.random() < 0.5
    harmonics = [k for k in range(-7, 8) if k not in (0, 1) and (k - 1) % order == 0]
    terms = [
        (k, random.randint(-999, 999), 0 if is_mirrored else random.randint(-999, 999))
        for k in [1, *random.sample(harmonics, 3)]
    ]
    faces = sampled_faces(terms, 3001)
    if faces != sampled_faces(terms, 7001):
        raise InconclusiveError
    assert engine.call("topology", "({}, {})".format(*circles(terms)))["faces"] == faces, faces


def check(engine, random):
    family = random.choice([trochoid] * 5 + [lissajous, oscillating] + [None] * 3)
    if family is None:
        return check_against_geos(engine, random)
    (x, y), pairs, options = family(random)
    # An affine map changes no count.
    shear, squeeze = random.choice([0, 0, 1, -3]), random.choice([1, 1, tiny(random, 12)])
    curve = f"({x} + ({shear})({y}), ({squeeze})({y}) + {random.randint(0, 1)})"
    topology = engine.call("topology", curve, **options)
    branches = [len(vertex["parameters"]) for vertex in topology["vertices"]]
    assert sum(comb(count, 2) for count in branches) == pairs, pairs
    loops = sum(count - 1 for count in branches) + (family is not oscillating)
    assert topology["faces"] == loops + 1
