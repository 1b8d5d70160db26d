"""Reading Sesam models: each record's layout, what is left out, damage, and memory."""

import contextlib
import io
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.sections.sesam_models import BAR_VALUES, bar, model, named, record
from xlrod.errors import FileError
from xlrod.limits import MAX_SECTIONS
from xlrod.readers.sections import read_sections
from xlrod.readers.sections.sesam import read_model

PIPE = record("GPIPE", 2, 0.56, 0.6, 0.02, 1, 1)
SOUND = model(bar(1), named(2, "Leg"), PIPE, record("GNODE", 1, 1, 6, 123456))


def read(text):
    data = text if isinstance(text, bytes) else text.encode()
    return read_model(io.BufferedReader(io.BytesIO(data)), "T1.FEM")


@pytest.mark.parametrize(
    ("kind", "fields", "profile", "expected"),
    [
        ("GBARM", (9, 2, 3, 0.5, 0), "bar", "HZ=9 BT=2 BB=3 SFY=.5 SFZ=0"),
        ("GBOX", (9, 1, 2, 3, 8, 1, 1), "box", "HZ=9 TY=1 TB=2 TT=3 BY=8 SFY=1 SFZ=1"),
        ("GCHAN", (9, 1, 5, 2, 1, 1, 1, 0), "channel", "HZ=9 TY=1 BY=5 TZ=2 SFY=1 SFZ=1 POSWEB=-1"),
        ("GCHAN", (9, 1, 5, 2, 1, 1, 0, 1), "channel", "HZ=9 TY=1 BY=5 TZ=2 SFY=1 SFZ=1 POSWEB=1"),
        ("GDOBO", (9, 1, 8, 2, 3), "double_bottom", "HZ=9 TY=1 BY=8 TT=2 TB=3"),
        (
            "GIORH",
            (9, 1, 5, 2, 6, 3, 1, 1, 4, 4, 4),
            "i",
            "HZ=9 TY=1 BT=5 TT=2 BB=6 TB=3 SFY=1 SFZ=1",
        ),
        ("GLSEC", (9, 1, 5, 2, 1, 1, 1), "l", "HZ=9 TY=1 BY=5 TZ=2 SFY=1 SFZ=1 POSWEB=1"),
        (
            "GIORHR",
            (9, 1, 5, 2, 6, 3, 1, 1, 0.5, 0),
            "i",
            "HZ=9 TY=1 BT=5 TT=2 BB=6 TB=3 SFY=1 SFZ=1 RI=.5 RB=0",
        ),
        (
            "GCHANR",
            (9, 1, 5, 2, 1, 1, 7, 1, 0.5),
            "channel",
            "HZ=9 TY=1 BY=5 TZ=2 SFY=1 SFZ=1 POSWEB=1 RI=.5",
        ),
        (
            "GLSECR",
            (9, 1, 5, 2, 1, 1, 0, 0.5),
            "l",
            "HZ=9 TY=1 BY=5 TZ=2 SFY=1 SFZ=1 POSWEB=-1 RI=.5",
        ),
        ("GTONP", (9, 1, 5, 2, 30, 3), "i", "HZ=9 TY=1 BT=5 TT=2 BB=30 TB=3"),
        ("GPIPE", (0.56, 0.6), "pipe", "DY=.6 T=.02"),
        ("GPIPE", (0.56, 0.6, None, 1, 1), "pipe", "DY=.6 T=.02 SFY=1 SFZ=1"),
        ("GPIPE", (None, 0.6, 0.02), "pipe", "DY=.6 T=.02"),
        ("GPIPE", (0, 0.6, 0.3), "pipe", "DY=.6 T=.3"),
        ("GUSYI", (9, 1, 5, 4, 2, 8, 6, 3), "unsym_i", "HZ=9 TY=1 BT=5 BTA=4 TT=2 BB=8 BBA=6 TB=3"),
    ],
)
def test_each_record_is_read_in_its_own_order(kind, fields, profile, expected):
    single = [field and float(np.float32(field)) for field in fields]
    [entry] = read(model(record(kind, 7, *single))).entries
    assert (entry.name, entry.profile) == ("GEONO 7", profile)
    assert entry.inputs == {k: float(v) for k, v in (pair.split("=") for pair in expected.split())}


@pytest.mark.parametrize(
    "line",
    [
        "GPIPE   +2.000000000e+00+5.600000000e-01+6.000000000e-01+2.000000000e-02\n",
        "GPIPE    2.00000000E+000 5.60000000E-001 6.00000000E-001 2.00000000E-002\n",
        "GPIPE     2.00000000D+00  5.60000000D-01  6.00000000D-01  2.00000000-002\n",
        "gpipe                  2            0.56              .6            0.02\n",
    ],
)
def test_other_writers_numbers(line):
    assert read(model(line)).entries[0].inputs == {"DY": 0.6, "T": 0.02}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "  \r\r\n"])
def test_a_model_is_known_by_its_content_however_it_was_saved(tmp_path, encoding, ending):
    path = tmp_path / "model.txt"
    path.write_bytes(model(bar(1, "Søyle =1")).replace("\n", ending).encode(encoding))
    [entry] = read_sections(path).entries
    assert entry.name == "Søyle =1"
    assert list(entry.stored.values()) == pytest.approx(BAR_VALUES)


def test_text_and_plates_are_not_taken_for_sections():
    text = record("TEXT", 1, 0, 2, 72) + f"{'':8}{PIPE.splitlines()[0][:60]}\nby: somebody\n"
    comment = record("TDSECT", 4, 2, 0, 108) + f"{'':8}A remark\n"
    found = read(model(text, named(4, "Plate"), record("GELTH", 4, 0.02), comment, PIPE))
    assert [entry.name for entry in found.entries] == ["GEONO 2"]
    assert (found.unsupported, found.unread) == ([], {"GELTH": 1, "TEXT": 1})


@pytest.mark.parametrize(
    ("records", "kind", "reason"),
    [
        (record("GTONP", 5, 9, 1, 5, 2), "GTONP", "has no BB"),
        (record("GBARM", 5, 9, 1, 1) * 2, "GBARM", "More than one"),
        (record("GBOX", 5, 9, 1, 2), "GBOX", "has no TT"),
        (record("GBARM", 5, 9, 1, 1, 1, 1, 0.25), "GBARM", "further fields"),
        (record("GLSEC", 5, 9, 1, 5, 2, 1, 1, 2), "GLSEC", "K is 2"),
        (record("GPIPE", 5, 0.5, 0.6, 0.02), "GPIPE", "contradict"),
        (bar(5, values=BAR_VALUES[:10]), "GBARM", "incomplete"),
    ],
)
def test_what_is_not_supported_is_listed_and_the_rest_is_read(records, kind, reason):
    found = read(model(bar(1), records))
    [left_out] = found.unsupported
    assert (len(found.entries), left_out.record) == (1, kind)
    assert reason in left_out.reason


@pytest.mark.parametrize(
    ("metres", "unit"), [(1, "m"), (0.00100000005, "mm"), (0.0254, "in"), (None, None), (7, None)]
)
def test_the_unit_is_never_assumed(metres, unit):
    found = read(model(PIPE, metres=metres))
    assert found.unit == unit
    assert "UNITS" in found.notes[0]


def test_joined_files_keep_their_sections_and_units_apart():
    found = read(model(bar(1, "A")) + model(bar(1, "B"), metres=None))
    assert [entry.name for entry in found.entries] == ["A (part 1)", "B (part 2)"]
    assert found.unit is None


@pytest.mark.parametrize(
    ("damaged", "reason"),
    [
        (SOUND[: SOUND.index("IEND") - 5], "truncated"),
        (SOUND.replace("GPIPE   ", "GPIPE    "), "line 14: the GPIPE record runs past column 72"),
        (SOUND.replace("6.00000000E-01", "6,00000000E-01"), "columns 41 to 56, not a number"),
        (SOUND.replace("6.00000000E-01", "           NaN"), "not a number"),
        (SOUND.replace("6.00000000E-01", "6.0000000E+999"), "not a number"),
        (SOUND.replace("GPIPE   ", "# GPIPE "), "not a Sesam record"),
        (model(record("GPIPE", 1.5, 1, 2)), "section number is 1.5"),
        (model("GPIPE\n"), "section number is blank"),
        (model(record("GPIPE", *[1] * 500)), "does not end"),
        (model("GNODE   " + "1" * 5000), "far longer"),
        (model(), "no beam sections"),
        (SOUND.encode("utf-16")[:-1], "truncated"),
    ],
    ids=lambda value: value if len(value) < 60 else "",
)
def test_damage_is_rejected_with_its_place(damaged, reason):
    with pytest.raises(FileError, match=reason):
        read(damaged)


def test_a_binary_model_is_rejected(tmp_path):
    (tmp_path / "T1.FEM").write_bytes(b"\x48\0\0\0IDENT   " + bytes(64))
    with pytest.raises(FileError, match="formatted"):
        read_sections(tmp_path / "T1.FEM")


def test_too_many_sections_are_rejected():
    with pytest.raises(FileError, match="limit of 5,000 sections"):
        read(model(*(record("GPIPE", n + 1, 1, 2) for n in range(MAX_SECTIONS + 1))))


def test_a_model_cut_anywhere_is_rejected_or_draws_a_caution():
    for end in range(SOUND.index("IEND") + 3):
        with contextlib.suppress(FileError):
            assert "may be truncated" in read(SOUND[:end]).cautions[0]
    assert len(read(SOUND[: SOUND.index("IEND")]).entries) == 2


def test_no_lost_or_added_space_changes_a_number():
    sound = [(entry.inputs, entry.stored) for entry in read(SOUND).entries]
    for at in range(len(SOUND)):
        for edited in (SOUND[:at] + " " + SOUND[at:], SOUND[:at] + SOUND[at:].removeprefix(" ")):
            with contextlib.suppress(FileError):
                for entry in read(edited).entries:
                    assert (entry.inputs, entry.stored) in [*sound, (sound[0][0], {})], edited


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(0, len(SOUND)), st.integers(0, 80), st.binary(max_size=4))))
def test_any_damage_gives_finite_numbers_or_an_error(edits):
    data = SOUND.encode()
    for at, removed, added in edits:
        data = data[:at] + added + data[at + removed :]
    with contextlib.suppress(FileError):
        for entry in read(data).entries:
            assert np.isfinite([*entry.inputs.values(), *entry.stored.values()]).all()


def test_memory_does_not_grow_with_the_model(tmp_path):
    path = tmp_path / "T1.FEM"
    path.write_text(model(record("GCOORD", 1, 2, 3, 4) * 70_000, bar(1)))
    tracemalloc.start()
    found = read_sections(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found.unread == {"GCOORD": 70_000}
    assert peak < path.stat().st_size / 20
