"""A program's results as JSON."""

import json
from typing import Any

import numpy as np


def json_text(program: str, machine: str, values: Any, **further: Any) -> str:
    """Each number is written with the digits that give back the machine's exact value."""
    document = {"program": program, "machine": machine, **further, "values": _plain(values)}
    return json.dumps(document, indent=1, allow_nan=False) + "\n"


def _plain(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        return {name: _plain(field) for name, field in value._asdict().items()}
    if isinstance(value, list | tuple):
        return [_plain(element) for element in value]
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value
