"""`roots`, on products of linear and quadratic factors whose roots are known exactly."""

from collections import Counter
from fractions import Fraction

from planted import as_terms, assert_solutions, product, surd, tiny

COUNT = 4000
# Isolation first cuts the line at this times a power of two, or at the next if that is a root.
CUTS = [Fraction(2**14 + 59 + 58 * attempt, 2**14) for attempt in range(3)]


def centre(random):
    dyadic = Fraction(random.randint(1, 16), 2 ** random.randint(0, 5))
    bits = random.choice([3, 3, 20, 200])
    choices = [
        0,
        dyadic,
        random.choice(CUTS) * dyadic,
        random.choice(CUTS) / dyadic,
        random.choice(CUTS),
        Fraction(random.getrandbits(bits), random.getrandbits(bits) + 1),
        dyadic * 10 ** random.randint(0, 30),
    ]
    return random.choice([-1, 1]) * Fraction(random.choice(choices))


def cluster(random):
    """Pairs (a, d), for the factor (x − a)² − d, or x − a if d is zero."""
    a, gap = centre(random), tiny(random, random.choice([3, 20, 60]))
    return random.choice(
        [
            [(a, 0)],
            [(a, 0)] * random.randint(2, 3),
            [(a + k * gap, 0) for k in range(random.randint(2, 4))],
            [(a, gap)],
            [(a, 0), (a, 2 * gap)],
            [(a, random.randint(-5, 5))],
            [(a, -1), (a + gap, -1)],
            [(a, 2), (a, 2 + gap)],
        ]
    )


def rootless(random):
    """A polynomial of high degree with no real root, and complex ones near the line."""
    degree = 2 * random.choice([10, 30, 33, random.randint(10, 150)])
    if random.random() < 0.5:
        return {(i, 0): 1 for i in range(degree + 1)}
    # A square plus a power, after Mignotte.
    slope = random.randint(2, 9)
    return {(degree, 0): 1, (2, 0): slope * slope, (1, 0): -2 * slope, (0, 0): 1}


def check(engine, random):
    pairs = [pair for _ in range(random.randint(1, 4)) for pair in cluster(random)]
    style = random.choice(["plain"] * 8 + ["complex"] * 5 + ["long", "long", "even", "row"])
    if style == "row":
        pairs = pairs[:2] + [(Fraction(k, 8), 0) for k in range(-3, random.randint(10, 80))]
    if style == "even":
        pairs = pairs[:5] + [(Fraction(0), k) for k in range(-4, 9) if k]
        pairs += [(-a, d) for a, d in pairs if a]
    if style in ("plain", "complex") and random.random() < 0.3:
        scale = tiny(random, 80) ** random.choice([-1, 1])
        pairs = [(a * scale, d * scale**2) for a, d in pairs]
    factors, planted = [rootless(random)] if style == "long" else [], Counter()
    for a, d in pairs:
        if d == 0:
            factors.append({(1, 0): 1, (0, 0): -a})
            planted[(surd(a),)] += 1
            continue
        factors.append({(2, 0): 1, (1, 0): -2 * a, (0, 0): a * a - d})
        if d > 0:
            planted.update((surd(a, sign, d),) for sign in (-1, 1))
        elif style == "complex":
            planted.update((surd(a), surd(0, sign, -d)) for sign in (-1, 1))
    options = {"digits": random.randint(1, 120)} if random.random() < 0.2 else {}
    found = engine.call("roots", as_terms(product(factors)), complex=style == "complex", **options)
    assert_solutions(found, planted)
