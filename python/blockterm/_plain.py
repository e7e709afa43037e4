"""Python's names and objects to the plain dictionaries of the compiled module, and back."""

import dataclasses
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias, TypeVar

import numpy as np

Fields: TypeAlias = dict[str, Any]
Record = TypeVar("Record")


def camel_case(name: str) -> str:
    return re.sub("_(.?)", lambda match: match[1].upper(), name)


def snake_case(name: str) -> str:
    return "lambda_" if name == "lambda" else re.sub("[A-Z]", lambda match: "_" + match[0].lower(), name)


def plain(value: Any) -> Any:
    """In lists, dictionaries and Python's own numbers. A field that is None is left out."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if dataclasses.is_dataclass(value):
        value = vars(value)
    if isinstance(value, Mapping):
        return {camel_case(str(name)): plain(item) for name, item in value.items() if item is not None}
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [plain(item) for item in value]
    return value


def check_flags(fields: Fields, *names: str) -> None:
    """Refuses what is not a boolean, which the compiled module would take for true: even the word "no"."""
    for name in names:
        if fields.get(name, False) not in (False, True):
            raise ValueError(f"{name} cannot be {fields[name]!r} (expected True or False)")


def renamed(value: Any) -> Any:
    """With the keys of every dictionary in snake case."""
    if isinstance(value, dict):
        return {snake_case(name): renamed(item) for name, item in value.items()}
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return [renamed(item) for item in value]
    return value


def build(kind: Callable[..., Record], fields: Fields, **conversions: Callable[[Any], Any]) -> Record:
    """A dataclass from the compiled module's fields. Those that are named are converted first."""
    given = {snake_case(name): value for name, value in fields.items()}
    for name, convert in conversions.items():
        if given.get(name) is not None:
            given[name] = convert(given[name])
    return kind(**given)
