"""What the VBA and the Python side must agree on. It does not import xlwings."""

from xlrod.functions.spec import Function

# Excel's numbers for its errors. xlwings spells these out, and they go back as the same text.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
}


def category_name(category: str) -> str:
    return f"xlrod {category}"


def parameter_names(function: Function) -> list[str]:
    """Names that VBA accepts: it ignores case and reserves many words, but none that end in _."""
    names: list[str] = []
    for arg in function.args:
        name = f"{arg.name}_"
        while name.lower() in map(str.lower, names):
            name += "_"
        names.append(name)
    return names
