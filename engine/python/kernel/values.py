"""Between the numbers and matrices of a message and those of Python and NumPy."""

from __future__ import annotations

import decimal
import math
import numbers
import sys
from collections.abc import Callable, Iterable
from typing import cast

from .problems import Refusal, require

MOST_ELEMENTS = 1_000_000


def rows_of(datum: object) -> list[list[object]] | None:
    return datum.get("rows") if isinstance(datum, dict) else None


def _number_in(datum: object) -> float | complex:
    if isinstance(datum, list):
        return complex(float(datum[1]), float(datum[2]))
    return float(cast("float | str", datum))


def argument(datum: object) -> object:
    """A float, a complex number, or a NumPy array of two dimensions."""
    rows = rows_of(datum)
    if rows is None:
        return _number_in(datum)
    require(["numpy"])
    import numpy

    return numpy.array([[_number_in(element) for element in row] for row in rows])


def float_out(number: float) -> object:
    return number if math.isfinite(number) else "NaN" if math.isnan(number) else "Infinity" if number > 0 else "-Infinity"


def number_out(number: complex) -> object:
    return ["complex", float_out(number.real), float_out(number.imag)] if number.imag else float_out(number.real)


def _is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def _element_out(value: object) -> object:
    if _is_sympy(value):
        from .formulas import formula_out

        return formula_out(value)
    if isinstance(value, numbers.Complex | decimal.Decimal):
        try:
            return number_out(complex(value))
        except OverflowError:
            raise Refusal("It returns a number that is too large: numbers end at about 1e308") from None
    if value is None:
        raise Refusal("It returns None. End calculate with a return statement that gives a number")
    raise Refusal(f"It returns a value of the type {type(value).__name__}, where a number or a matrix is needed")


def _check_size(elements: int) -> None:
    if elements > MOST_ELEMENTS:
        raise Refusal(f"It returns more than {MOST_ELEMENTS:,} elements, which is the limit")


def _plain(value: object) -> object:
    """NumPy's and SymPy's matrices as lists, and NumPy's numbers as Python's."""
    as_list = getattr(value, "tolist", None)
    if not callable(as_list):
        return value
    size = getattr(value, "size", 0)
    if isinstance(size, int):
        _check_size(size)
    return as_list()


def shaped(value: object, convert: Callable[[object], object]) -> object:
    """One element, or the rows of a matrix. A flat list or tuple is a column."""
    value = _plain(value)
    if not isinstance(value, list | tuple | range):
        return convert(value)
    _check_size(len(value))
    items = [_plain(item) for item in cast("Iterable[object]", value)]
    rows = [list(item) if isinstance(item, list | tuple | range) else [item] for item in items]
    if not rows or not rows[0]:
        raise Refusal("It returns an empty matrix")
    if any(len(row) != len(rows[0]) for row in rows):
        raise Refusal("It returns rows of different lengths")
    _check_size(len(rows) * len(rows[0]))
    return {"rows": [[convert(_plain(element)) for element in row] for row in rows]}


def result(value: object) -> object:
    return float_out(value) if type(value) is float else shaped(value, _element_out)


def real(value: object) -> float:
    """NaN for all that isn't one real number."""
    try:
        datum = result(value)
    except Refusal:
        return math.nan
    return float(datum) if isinstance(datum, float | str) else math.nan
