"""What a job has to say beside its listing."""

from fortemu.errors import FortemuError

MOST_OF_A_KIND = 5


class Notes:
    """A warning doubts the user's data or a result; a note only informs."""

    def __init__(self, program: str, strict: bool = False) -> None:
        self.strict = strict  # the first warning stops the job
        self._program = program
        self._lines: dict[str, None] = {}  # in order, and each once
        self._kinds: dict[str, set[str]] = {}

    def note(self, text: str) -> None:
        self._lines[f"{self._program}: note: {text}"] = None

    def warn(self, text: str, kind: str = "") -> None:
        """Warnings that share a `kind`, such as "blank cards", are only counted after the first few."""
        if self.strict:
            raise FortemuError(f"{text} (a warning, which --strict makes an error)")
        alike = self._kinds.setdefault(kind, set()) if kind else set()
        alike.add(text)
        if len(alike) <= MOST_OF_A_KIND:
            self._lines[f"{self._program}: warning: {text}"] = None

    def lines(self) -> tuple[str, ...]:
        untold = ((kind, len(alike) - MOST_OF_A_KIND) for kind, alike in self._kinds.items())
        return (*self._lines, *(f"{self._program}: warning: {n} more {kind}" for kind, n in untold if n > 0))


def is_warning(line: str) -> bool:
    return line.partition(": ")[2].startswith("warning: ")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + "s" * (count != 1)


def joined(words: list[str]) -> str:
    """`Hair`, or `Hair, Eye and Sex`."""
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def listed(noun: str, numbers: list[int]) -> str:
    """`variable 3`, or `variables 1, 2 and 5`."""
    return f"{noun}{'s' * (len(numbers) > 1)} {joined(list(map(str, numbers)))}"


def stated(noun: str, numbers: list[int], predicate: str) -> str:
    """`variable 3 is constant`, or `variables 1 and 2 are constant`. Empty for no numbers."""
    return f"{listed(noun, numbers)} {'is' if len(numbers) == 1 else 'are'} {predicate}" if numbers else ""
