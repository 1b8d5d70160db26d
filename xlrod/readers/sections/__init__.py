"""A file of sections: a table with a header, a Sesam model, or a GeniE model or report."""

from pathlib import Path

from xlrod.errors import FileError
from xlrod.files import cause, read_file
from xlrod.readers.sections import genie_xml, sesam, sesam_records, table
from xlrod.sections.schedule import Schedule


def read_sections(path: Path) -> Schedule:
    try:
        if path.is_file():
            with path.open("rb") as file:
                if sesam_records.is_model(file.peek(400)[:400]):
                    return sesam.read_model(file, str(path))
    except OSError as error:
        raise FileError(f"{path} cannot be read: {cause(error)}.") from None
    if path.suffix.lower() in (".xml", ".gnx"):
        return genie_xml.read_model(read_file(path), str(path))
    if path.is_file() and path.suffix.lower() == ".js":
        raise FileError(
            f"{path} may be a GeniE journal, which is not read; export the model as XML "
            "or as a formatted .FEM file."
        )
    if path.is_file() and path.suffix.lower() in (".fem", ".sif", ".sin", ".siu"):
        raise FileError(
            f"{path} does not start with a Sesam record; export the model as a formatted .FEM file."
        )
    return table.read_schedule(path)
