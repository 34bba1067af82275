"""A `--json` file, read with care: a part that is missing or of the wrong kind is named by its path."""

import json
import math
from typing import NamedTuple

from fortemu.errors import FortemuError
from fortemu.tools.render.chart import LARGEST


class Part(NamedTuple):
    value: object
    path: str

    def refusal(self, cause: str) -> FortemuError:
        return FortemuError(f"this JSON is not as fortemu's --json writes it: {self.path or 'it'} {cause}")

    def get(self, name: str) -> "Part | None":
        """None if it is null, or absent, as a later release's fields are from an earlier one's file."""
        if not isinstance(self.value, dict):
            raise self.refusal("is not an object")
        value = self.value.get(name)
        return None if value is None else Part(value, f"{self.path}.{name}".removeprefix("."))

    def field(self, name: str) -> "Part":
        if part := self.get(name):
            return part
        raise self.refusal(f'has no "{name}"')

    def items(self, count: int | None = None) -> list["Part"]:
        if not isinstance(self.value, list):
            raise self.refusal("is not a list")
        if count not in (None, len(self.value)):
            raise self.refusal(f"has length {len(self.value)}, not {count}")
        return [Part(value, f"{self.path}[{index}]") for index, value in enumerate(self.value)]

    def text(self) -> str:
        if not isinstance(self.value, str):
            raise self.refusal("is not text")
        return self.value.strip()

    def number(self) -> float:
        """NaN stands for all that cannot be drawn: null, an infinity, or a number too near one."""
        if not isinstance(self.value, float | None):
            raise self.refusal("is not a number")
        return self.value if self.value is not None and abs(self.value) < LARGEST else math.nan

    def whole(self) -> int:
        if not (value := self.number()).is_integer() or not 0 <= value < 2**31:
            raise self.refusal("is not a count")
        return int(value)

    def numbers(self, count: int | None = None) -> list[float]:
        return [item.number() for item in self.items(count)]

    def wholes(self, count: int | None = None) -> list[int]:
        return [item.whole() for item in self.items(count)]


def document_of(text: str) -> Part:
    try:
        return Part(json.loads(text, parse_int=float), "")
    except json.JSONDecodeError as error:
        if error.msg == "Extra data":
            error.msg = "something follows its end; is this two files in one?"
        raise FortemuError(f"line {error.lineno}, column {error.colno}: this is not sound JSON: {error.msg}") from None
    except RecursionError:
        raise Part(None, "").refusal("is nested too deeply") from None
