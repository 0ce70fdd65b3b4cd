"""Exact polynomials and quadratic numbers, for the audits that plant their answers."""

from collections import Counter
from fractions import Fraction
from math import inf, isqrt, lcm, nextafter
from typing import NamedTuple


class Surd(NamedTuple):
    """`rational` plus the root of |`square`|, with its sign. Equal numbers are equal tuples."""

    rational: Fraction
    square: Fraction

    def is_between(self, low, high):
        low, high = Fraction(low) - self.rational, Fraction(high) - self.rational
        return low * abs(low) <= self.square <= high * abs(high)


def surd(rational, factor=0, radicand=0):
    """rational + factor · √radicand."""
    square = Fraction(factor * abs(factor) * radicand)
    root = Fraction(isqrt(abs(square.numerator)), isqrt(square.denominator))
    if root * root == abs(square):
        return Surd(rational + (root if square > 0 else -root), 0)
    return Surd(rational, square)


def product(factors):
    """A multiple with integer coefficients. A polynomial maps powers (i, j) to coefficients."""
    whole = {(0, 0): 1}
    for factor in factors:
        unit, terms = lcm(*(c.denominator for c in factor.values())), Counter()
        for (i, j), c in factor.items():
            c = int(c * unit)
            for (m, n), other in whole.items():
                terms[i + m, j + n] += c * other
        whole = terms
    return whole


def as_terms(polynomial):
    return {"terms": [[str(c), i, j] for (i, j), c in polynomial.items() if c]}


def tiny(random, most_digits):
    return Fraction(random.choice([-1, 1]), 10 ** random.randint(1, most_digits))


def assert_solutions(found, planted):
    """`planted` counts tuples of `Surd`s: the real parts, and then any imaginary parts."""
    assert len(found) == len(planted), f"{len(found)} solutions for {len(planted)}"
    left = dict(planted)
    for solution in found:
        box = [[*map(Fraction, side)] for side in solution["box"]]
        box += [[*map(Fraction, side)] for side in solution.get("imaginaryBox", [])]
        held = [
            point
            for point in planted
            if len(point) == len(box) and all(c.is_between(*side) for c, side in zip(point, box))
        ]
        assert len(held) == 1 and held[0] in left, f"{solution} holds {len(held)} solutions"
        assert solution["multiplicity"] == left.pop(held[0]), solution
        for c, near in zip(held[0], solution["point"] + solution.get("imaginary", [])):
            assert c.is_between(nextafter(near, -inf), nextafter(near, inf)), solution
        if "imaginary" not in solution:
            exact = [c.rational for c in held[0]] if not any(c.square for c in held[0]) else []
            assert [*map(Fraction, solution.get("exact", []))] == exact, solution
    real = [solution["point"][0] for solution in found if "imaginary" not in solution]
    assert real == sorted(real)
