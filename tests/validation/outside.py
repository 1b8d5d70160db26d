"""Comparisons with outside figures, which docs/validation.md is generated from.

A test that is marked `outside(what, source)` compares through `published` or `printed`. These
record how far our figures lie from theirs.
"""

from collections import defaultdict

import numpy as np
import pytest

DIFFERENCES = []  # of the running test: each a size, and whether it counts in printed digits


class _Figure:
    def __init__(self, expected, tolerance, scale, in_digits=False):
        self.expected, self.scale, self.in_digits = expected, scale, in_digits
        self.approx = pytest.approx(expected, **tolerance)

    def __eq__(self, ours):
        if agrees := bool(ours == self.approx):
            sizes = np.abs(np.subtract(ours, self.expected)) / self.scale
            DIFFERENCES.extend((float(size), self.in_digits) for size in np.ravel(sizes))
        return agrees

    def __repr__(self):
        return repr(self.approx)


def published(expected, rel=1e-6, abs=0):
    """As pytest.approx. A figure near 0 is measured against `abs` / `rel`."""
    return _Figure(
        expected, {"rel": rel, "abs": abs}, np.maximum(np.abs(expected), abs / rel or 1e-300)
    )


def printed(text, units=0.51):
    """A figure as printed, good to so many units of its last digit."""
    digits, _, exponent = text.partition("e")
    last = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
    return _Figure(float(text), {"abs": units * last}, last, in_digits=True)


class Recorder:
    """A pytest plugin that gathers the differences by field, subject and source."""

    def __init__(self):
        self.rows = defaultdict(list)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item):
        DIFFERENCES.clear()
        result = yield
        if (mark := item.get_closest_marker("outside")) and DIFFERENCES:
            self.rows[item.module.FIELD, *mark.args] += DIFFERENCES
        return result
