"""Edits to the XML of a sheet, cell by cell."""

from bisect import bisect
from collections.abc import Mapping

from lxml import etree

from xlrod.engine.addresses import area_address, cell_address, parse_area
from xlrod.engine.values import Position, SheetArea, storable
from xlrod.engine.xlsx.load import XlsxFile, cells_of, rows_of
from xlrod.engine.xlsx.package import Element, escaped, sibling_tag
from xlrod.functions.cells import Cell, CellError
from xlrod.functions.spec import literal

_SHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


class _SortedChildren:
    """The rows of a sheet or the cells of a row, which must stay in order."""

    def __init__(self, parent: Element, tag: str, children: dict[int, Element]) -> None:
        self.parent, self.tag, self.children = parent, sibling_tag(parent, tag), children
        self.numbers = sorted(children)

    def add(self, number: int, address: str) -> Element:
        child = self.children[number] = etree.SubElement(self.parent, self.tag, r=address)
        at = bisect(self.numbers, number)
        if at:
            self.children[self.numbers[at - 1]].addnext(child)
        else:
            self.parent.insert(0, child)
        self.numbers.insert(at, number)
        return child


class XlsxEditor:
    def __init__(self, document: XlsxFile) -> None:
        self.document = document
        self._rows: dict[int, _SortedChildren] = {}
        self._cells: dict[tuple[int, int], _SortedChildren] = {}  # of the latest row alone
        self._added_cells: dict[int, list[Position]] = {}
        self._column_styles: dict[tuple[int, int], str | None] = {}
        self._removed_formulas = False

    def _root(self, sheet: int) -> Element:
        return self.document.package.xml(self.document.paths[sheet])

    def release(self, sheet: int) -> None:
        self._rows.pop(sheet, None)
        self._cells = {}
        self.document.package.release(self.document.paths[sheet])

    def find(self, position: Position) -> Element | None:
        sheet, row, column = position
        if sheet not in self._rows:
            root = self._root(sheet)
            data = root.find("{*}sheetData")
            if data is None:
                raise self.document.package.damaged(f"{self.document.paths[sheet]} has no cells")
            self._rows[sheet] = _SortedChildren(data, "row", dict(rows_of(root)))
        if (sheet, row) not in self._cells:
            if (element := self._rows[sheet].children.get(row)) is None:
                return None
            self._cells = {(sheet, row): _SortedChildren(element, "c", dict(cells_of(element)))}
        return self._cells[sheet, row].children.get(column)

    def style(self, position: Position) -> str | None:
        """A cell that is not in the file has the style of its row, or else of its column."""
        cell = self.find(position)
        return self._inherited_style(position) if cell is None else cell.get("s")

    def _inherited_style(self, position: Position) -> str | None:
        sheet, row, column = position
        line = self._rows[sheet].children.get(row)
        if line is not None and line.get("customFormat") in ("1", "true"):
            return line.get("s")
        if (sheet, column) not in self._column_styles:
            self._column_styles[sheet, column] = self._column_style(sheet, column)
        return self._column_styles[sheet, column]

    def _column_style(self, sheet: int, column: int) -> str | None:
        for span in self._root(sheet).iterfind("{*}cols/{*}col"):
            first, last = span.get("min", ""), span.get("max", "")
            if first.isdecimal() and last.isdecimal() and int(first) <= column <= int(last):
                return span.get("style")
        return None

    def cell(self, position: Position) -> Element:
        self.document.package.edit(self.document.paths[position[0]])
        return self._added(position) if (cell := self.find(position)) is None else cell

    def _added(self, position: Position) -> Element:
        sheet, row, column = position
        self.document.package.edit(self.document.paths[sheet])
        style = self._inherited_style(position)
        if (sheet, row) not in self._cells:
            self._cells = {
                (sheet, row): _SortedChildren(self._rows[sheet].add(row, str(row)), "c", {})
            }
        line = self._cells[sheet, row]
        line.parent.attrib.pop("spans", "")
        cell = line.add(column, cell_address(row, column))
        if style:
            cell.set("s", style)
        self._added_cells.setdefault(sheet, []).append(position)
        return cell

    def store(self, position: Position, value: Cell, calculated: bool) -> None:
        cell = self.find(position)
        if cell is None and value is None:
            return
        is_new, cell = cell is None, self._added(position) if cell is None else self.cell(position)
        namespace, after = sibling_tag(cell, ""), 0
        if not is_new:
            for child in list(cell):
                if child.tag in (f"{namespace}v", f"{namespace}is"):
                    cell.remove(child)
                elif child.tag == f"{namespace}f":
                    after = cell.index(child) + 1
            cell.attrib.pop("t", "")
            cell.attrib.pop("vm", "")
        if value is None:
            return
        kind, text = _serialise(value)
        if kind == "str" and not calculated:
            kind, holder = "inlineStr", etree.SubElement(cell, f"{namespace}is")
            leaf = etree.SubElement(holder, f"{namespace}t")
        else:
            holder = leaf = etree.SubElement(cell, f"{namespace}v")
        if not is_new and len(cell) > after + 1:
            cell.insert(after, holder)
        leaf.text = text
        if text != text.strip():
            leaf.set(_SPACE, "preserve")
        if kind:
            cell.set("t", kind)

    def formula(self, position: Position) -> Element:
        element = self.cell(position).find("{*}f")
        assert element is not None  # callers take their positions from the book's formulas
        return element

    def resize(self, area: SheetArea) -> None:
        self.formula(area.top_left).set("ref", area_address(area))
        # Excel marks each cell of a volatile spill with an empty formula.
        for member in self.document.book.formulas[area.top_left].area.positions():
            if not area.contains(member) and (cell := self.find(member)) is not None:
                for mark in cell.findall("{*}f"):
                    cell.remove(mark)
                    self._removed_formulas = True

    def rewrite(self, texts: Mapping[Position, str | None]) -> None:
        """Give formula cells new text, or with None take their formulas away."""
        formulas = self.document.book.formulas
        # The other cells of a shared formula depend on its first, so each gets a copy of its own.
        groups = {(at[0], self.formula(at).get("si")) for at in texts}
        sheets = {sheet for sheet, group in groups if group is not None}
        for position in [at for at in formulas if at[0] in sheets]:
            element = self.formula(position)
            if element.get("t") == "shared" and (position[0], element.get("si")) in groups:
                for key in ("t", "si", "ref"):
                    element.attrib.pop(key, "")
                element.text = escaped(formulas[position].text)
        for position, text in texts.items():
            if text is not None:
                self.formula(position).text = escaped(text)
                continue
            self._removed_formulas = True
            for member in formulas[position].area.positions():
                if (cell := self.find(member)) is not None:
                    cell.attrib.pop("cm", "")
                    for element in cell.findall("{*}f"):
                        cell.remove(element)

    def add_hidden_sheet(self, title: str) -> int:
        document, package = self.document, self.document.package
        stem = "xl/worksheets/xlrod"
        while document.book.sheet_number(title) is not None or f"{stem}.xml" in package.parts:
            title, stem = f"{title}_", f"{stem}_"
        namespace = etree.QName(package.xml(document.main)).namespace or ""
        part = f'<worksheet xmlns="{namespace}"><sheetData/></worksheet>'.encode()
        link = package.add(document.main, "/worksheet", f"{stem}.xml", part, _SHEET)
        sheets = package.edit(document.main).findall("{*}sheets/{*}sheet")
        numbers = [int(n) for sheet in sheets if (n := sheet.get("sheetId", "")).isdecimal()]
        entry = etree.Element(sheets[-1].tag, name=title, sheetId=str(max([0, *numbers]) + 1))
        sheets[-1].addnext(entry)
        entry.set("state", "hidden")
        entry.set(next(key for key in sheets[-1].attrib if str(key).endswith("}id")), link)
        document.book.sheets.append(title)
        document.paths.append(f"{stem}.xml")
        return len(document.paths) - 1

    def to_bytes(self) -> bytes:
        document, package = self.document, self.document.package
        for sheet, added in self._added_cells.items():
            self._extend_dimension(sheet, added)
        if self._removed_formulas:  # Excel repairs a file whose chain lists a cell with no formula
            for link in package.relationships(document.main, "/calcChain"):
                package.remove(document.main, link)
        return package.to_bytes()

    def _extend_dimension(self, sheet: int, added: list[Position]) -> None:
        """Some readers stop at the stated size of a sheet."""
        if (size := self._root(sheet).find("{*}dimension")) is None:
            return
        try:
            old = parse_area(sheet, size.get("ref", ""))
        except ValueError:
            return
        _, rows, columns = zip(old.top_left, (sheet, old.bottom, old.right), *added, strict=True)
        size.set(
            "ref", area_address(SheetArea(sheet, min(rows), min(columns), max(rows), max(columns)))
        )


def _serialise(value: float | str | bool | CellError) -> tuple[str, str]:
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, CellError):
        return "e", literal(storable(value))
    if isinstance(value, str):
        return "str", escaped(value)
    return "", repr(value).removesuffix(".0")
