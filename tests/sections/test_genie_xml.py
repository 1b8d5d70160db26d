"""GeniE's concept models."""

import zipfile

import pytest

from xlrod.errors import FileError
from xlrod.readers.sections import read_sections

MODEL = """<?xml version="1.0" encoding="ASCII"?>
<DNV_structure_concept_protocol><model><units><model_units length="m"/></units>
<structure_domain><properties><sections>
<section name="Støtte"><pipe_section od="1.2" th="0.04" sfy="0.5"/></section>
<section name="Box"><box_section h="0.4" b="0.3" tw="0.01" tftop="0.02" tfbot="0.03"
 general_properties_method="library"><libraryGeneralSection area="0.021"
 iy="5e-4"/></box_section></section> <section name="Cone"><cone_section/></section>
</sections></properties></structure_domain></model></DNV_structure_concept_protocol>"""


@pytest.mark.parametrize(
    ("suffix", "encoding"), [("xml", "utf-8"), ("xml", "cp1252"), ("gnx", "utf-8")]
)
def test_sections_are_read_or_listed(tmp_path, suffix, encoding):
    path = tmp_path / f"model.{suffix}"
    path.write_bytes(MODEL.encode(encoding))
    if suffix == "gnx":
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("modelData.xml", MODEL)
    schedule = read_sections(path)
    pipe, box = schedule.entries
    assert (pipe.name, pipe.inputs) == ("Støtte", {"DY": 1.2, "T": 0.04, "SFY": 0.5})
    assert box.inputs == {"HZ": 0.4, "BY": 0.3, "TT": 0.02, "TY": 0.01, "TB": 0.03}
    assert (schedule.unit, [one.name for one in schedule.unsupported]) == ("m", ["Cone"])
    assert (box.origin, box.stored) == ("library", {"AREA": 0.021, "IY": 5e-4})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (MODEL[:300], "truncated"),
        (MODEL.replace('"0.04"', '"thick"'), "line 4: th"),
        ("<a/>", "not a GeniE"),
    ],
)
def test_a_bad_model_is_refused(tmp_path, text, words):
    (tmp_path / "a.xml").write_text(text, "utf-8")
    with pytest.raises(FileError, match=words):
        read_sections(tmp_path / "a.xml")
