"""Validation of a section's dimensions, with a fast path for plain numbers."""

import numpy as np

from xlrod import validation
from xlrod.sections.arithmetic import Flag, is_below
from xlrod.validation import Real, as_result, common_shape

_MIN_SIZE, _MAX_SIZE = 1e-20, 1e20  # so that no product of two second moments overflows


def validate_dimension(name: str, value: Real, *, may_be_zero: bool = False) -> Real:
    if isinstance(value, float | int) and _MIN_SIZE <= value <= _MAX_SIZE:
        return float(value)
    array = (validation.non_negative if may_be_zero else validation.positive)(name, value)
    validation.require(
        (array <= _MAX_SIZE) & ((array >= _MIN_SIZE) | (array == 0)),
        f"{name} is {{value}}, but must be from {_MIN_SIZE:g} to {_MAX_SIZE:g}.",
        value=array,
    )
    # A copy, since some properties are computed later, when the caller's array may have changed.
    return as_result(array.copy())


def validate_dimensions(names: str, *values: Real) -> list[Real]:
    """The named dimensions, validated and broadcast. A name that ends in ? may be 0."""
    for value in values:
        if type(value) not in (float, int) or not _MIN_SIZE <= value <= _MAX_SIZE:
            break
    else:
        return list(map(float, values))
    valid = {
        name.rstrip("?"): validate_dimension(name.rstrip("?"), value, may_be_zero=name[-1] == "?")
        for name, value in zip(names.split(), values, strict=True)
    }
    if np.ndarray not in map(type, valid.values()):
        return list(valid.values())
    common_shape(**valid)
    return list(np.broadcast_arrays(*valid.values()))


def with_web_side(dimensions: list[Real], posweb: Real) -> list[Real]:
    """The dimensions followed by a valid POSWEB, to whose shape they are broadcast."""
    if type(posweb) in (float, int) and abs(posweb) == 1:
        return [*dimensions, float(posweb)]
    side = as_result(validation.finite("POSWEB", posweb).copy())
    message = "POSWEB is {side}, but must be -1 (the web at -y) or 1 (the web at +y)."
    require(abs(side) == 1, message, side=side)
    if type(side) is float:
        return [*dimensions, side]
    common_shape(**{"POSWEB": side, "each dimension": dimensions[0]})
    return list(np.broadcast_arrays(*dimensions, side))


def require(ok: Flag, message: str, /, **values: object) -> None:
    if ok is not True:
        validation.require(ok, message, **values)


def require_web(hz: Real, flanges: Real, name: str) -> None:
    if (fits := is_below(flanges, hz)) is not True:
        message = "HZ is {hz}, but must be above {name}, {flanges}, to leave room for a web."
        require(fits, message, hz=hz, name=name, flanges=flanges)
