import pytest

from xlrod.mast.units import MastUnits
from xlrod.readers.antennas import read_antenna_table


@pytest.mark.parametrize(
    ("rows", "names"), [("A,6,1\nB,2,9\nTotal,8,10", ["A", "B"]), ("Total,8,10", ["Total"])]
)
def test_a_row_of_totals_is_no_antenna_unless_it_stands_alone(tmp_path, rows, names):
    path = tmp_path / "antennas.csv"
    path.write_text(f"name,area,height\n{rows}\n")
    table = read_antenna_table(path, MastUnits())
    assert [antenna.name for antenna in table.antennas] == names
    assert any("line 4 is a total" in note for note in table.notes) == (len(names) > 1)
