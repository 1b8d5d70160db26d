"""Known tapers in random layouts and prose: the result is that taper or a question, never
another."""

import random
import textwrap
from pathlib import Path

import pytest

from xlrod.errors import FileError
from xlrod.readers.taper import Options, find_tapers, settle

TITLES = ["Mill Brook 7'6\" 5 wt, 2 piece hex", "Mill Brook, 7 ft 6 in, five weight", ""]
ABOVE = [
    "Ferrule 13/64", "I measured it twice.  It casts well.", "Date: Tue Jun 3 9:15:00 2008",
    "This was rod #9 from my shop, and it is lighter than my 8' rod.", "It weighs 3.75 oz.", "",
]  # fmt: skip
BELOW = [
    "Guides at 5, 11, 18, 26, 35, 45 and 57.",
    "Next I hope to make a 9' rod.",
    "Tight lines",
    "",
]
REMARKS = ["(ferrule)", "(a little soft)", "check this", "- guide here"]
JOINERS = [" - ", "-", " -- ", " – ", ": ", " = ", " -> ", " ... ", "  -  "]


def taper(rng):
    step, size, points = rng.choice([5, 6]), rng.randint(60, 76), []
    for station in range(0, 81, step):
        points.append((station, size / 1000))
        size += rng.randint(2 * step, 4 * step)
    return points


def rows(rng, points, gap, joiner="", *, first=True):
    style = rng.choice(["{:.3f}", "{:.3f}", '{:.3f}"'])
    strip, extra = rng.random() < 0.5, rng.choice(["", "", "increase", "half"])
    lines, tip = [], rng.choice(["0", "0", "Tip", "tip-top"])
    if rng.random() < 0.5:
        lines.append(gap.join(["Station", "Dimension", *[extra.title()] * bool(extra)]))
    for at, (station, size) in enumerate(points):
        cells = [tip if first and not at else str(station), style.format(size)[strip:]]
        if extra:
            cells.append(
                f"{size / 2:.4f}"
                if extra == "half"
                else f"{size - points[at - 1][1]:.3f}"
                if at
                else ""
            )
        if rng.random() < 0.1:
            cells[1 if gap.strip(" ") else -1] += " " + rng.choice(REMARKS)
        lines.append((cells[0] + (joiner or gap) + gap.join(cells[1:])).rstrip(" "))
    return lines


def body(rng, points):
    layout, gap = (
        rng.choice(["rows", "rows", "joined", "sections", "sentence", "cells"]),
        rng.choice(["   ", "\t", ";", " | "]),
    )
    if layout == "rows":
        return rows(rng, points, gap)
    if layout == "joined":
        return rows(rng, points, "   ", rng.choice(JOINERS))
    if layout == "sections":
        return [
            "Tip section",
            *rows(rng, points[:10], gap),
            "",
            "Butt section",
            *rows(rng, points[7:], gap, first=False),
        ]
    if layout == "cells":
        return [
            "Station",
            "Diameter",
            *(f"{x:g}" if n == 0 else f"{x:.3f}" for point in points for n, x in enumerate(point)),
        ]
    pair, comma = (
        rng.choice(["{} {:.3f}", "at {} it is {:.3f}", '{}"={:.3f}', "{}: {:.3f}"]),
        rng.choice([", ", "; "]),
    )
    text = (
        "The taper runs "
        + comma.join(pair.format(*point) for point in points)
        + ", and that is all."
    )
    return textwrap.wrap(text, rng.choice([60, 999]))


def read(lines):
    (entry,) = find_tapers(Path("rod.txt"), "\n".join(lines).encode())
    return settle(entry, Options()).taper


def test_a_known_taper_is_read_or_questioned():
    questions = []
    for seed in range(600):
        rng = random.Random(seed)
        points, title = taper(rng), rng.choice(TITLES)
        lines = [
            title,
            rng.choice(ABOVE),
            rng.choice(ABOVE),
            *body(rng, points),
            "",
            rng.choice(BELOW),
        ]
        try:
            found = read(lines)
        except FileError as error:
            questions.append((seed, str(error)))
            continue
        assert list(zip(found.stations, found.dimensions, strict=True)) == points, (seed, lines)
        assert (found.length, found.cautions) == (90 if title else None, ()), (seed, lines)
        assert found.line in (5, None), (seed, lines)
    assert len(questions) < 18, questions


@pytest.mark.parametrize(
    "stray", ["Butt .331", "At the swell it is .335 across.", "85 inches up it measures 0.331"]
)
@pytest.mark.parametrize("seed", range(5))
def test_a_dimension_that_is_left_over_is_a_caution(seed, stray):
    points = [(5 * n, (67 + 14 * n) / 1000) for n in range(17)]
    try:
        found = read([*body(random.Random(seed), points), stray])
    except FileError:
        return
    assert len(found.stations) == 18 or "could be a dimension" in found.cautions[0]


@pytest.mark.parametrize(
    "row",
    ["* {x} in ..... 0.{d:03}", '{n}) {x}" = .{d:03}', "Station {x}: {d} thou", '.{d:03} @ {x}"',
     "{x}/.{d:03}", "- {x}: .{d:03}", "{x}\t-\t.{d:03}", "{x} => 0,{d:03}"],
)  # fmt: skip
def test_marks_around_a_pair_do_not_hide_it(row):
    lines = [row.format(n=n + 1, x=5 * n, d=64 + 15 * n) for n in range(18)]
    lines[4] += " (soft)"
    found = read(["Beaver Creek 7' 4wt", *lines])
    assert list(found.stations) == [5 * n for n in range(18)]
    assert list(found.dimensions) == pytest.approx([0.064 + 0.015 * n for n in range(18)])


@pytest.mark.parametrize("order", [range(18), [n // 2 + 9 * (n % 2) for n in range(18)]])
def test_two_pairs_on_a_line_may_run_across_or_down(order):
    pairs = [f"{5 * n} - .{64 + 15 * n:03}" for n in order]
    found = read([f"{a:<16}{b}" for a, b in zip(pairs[::2], pairs[1::2], strict=True)])
    assert list(found.stations) == [5 * n for n in range(18)]
    assert list(found.dimensions) == pytest.approx([0.064 + 0.015 * n for n in range(18)])


def test_a_dash_among_columns_is_an_empty_cell():
    rows = [f"{5 * n:<6}{0.07 + 0.014 * n:<8.3f}{0.08 + 0.014 * n:.3f}" for n in range(17)]
    rows[3] = "15    -       0.122"
    text = "\n".join(["Sta   Alder   Birch", *rows])
    rods = [settle(entry, Options()).taper for entry in find_tapers(Path("rod.txt"), text.encode())]
    assert [15 in rod.stations for rod in rods] == [False, True]


def test_two_tips_make_two_rods_with_one_butt():
    tips = [[f"{5 * n} {0.001 * (first + 14 * n):.3f}" for n in range(9)] for first in (66, 70)]
    butt = [f"{5 * n} {0.001 * (70 + 14 * n):.3f}" for n in range(9, 17)]
    text = "\n".join(["Tip 1", *tips[0], "Tip 2", *tips[1], "Butt", *butt])
    rods = [settle(entry, Options()).taper for entry in find_tapers(Path("rod.txt"), text.encode())]
    assert [(rod.dimensions[0], len(rod.stations)) for rod in rods] == [(0.066, 17), (0.07, 17)]


@pytest.mark.parametrize(
    ("prose", "facts"),
    [
        ("7'6\" hex, 3/4 wt, 3 sections", {"length": 90, "line": 4, "pieces": 3}),
        ("A four sider. My rod for the Hex hatch.", {"shape": "quad"}),
        ("Here is rod #12, 2 piece.", {"line": None, "pieces": 2}),
        (
            "I wanted something lighter than my 8' rod, so I made this 4 wt.",
            {"length": None, "line": 4},
        ),
        (
            "|rod length|7 ft 6 in|\n|pieces|3|\n|line weight|4|",
            {"length": 90, "pieces": 3, "line": 4},
        ),
    ],
)
def test_only_what_is_said_of_this_rod_counts(prose, facts):
    gap = "|" if "|" in prose else " "
    found = read([prose, *(f"{gap}{5 * n}{gap}{0.067 + 0.014 * n:.3f}{gap}" for n in range(17))])
    assert {name: getattr(found, name) for name in facts} == facts
