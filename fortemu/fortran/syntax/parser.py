"""Parsing a whole deck, with one message for each statement that is wrong."""

import re
from collections import deque
from collections.abc import Iterable

from fortemu.fortran.diagnostics import Report, Spot
from fortemu.fortran.syntax import nodes
from fortemu.fortran.syntax.cards import read_freely
from fortemu.fortran.syntax.nodes import Statement
from fortemu.fortran.syntax.source import Mistake, Source
from fortemu.fortran.syntax.statements import parse


def parse_deck(sources: list[Source], report: Report) -> list[Statement]:
    return _Parser(sources, report).statements()


def parsed(source: Source) -> nodes.Node | None:
    try:
        return parse(source)
    except Mistake:
        return None


class _Parser:
    def __init__(self, sources: list[Source], report: Report) -> None:
        self._waiting = deque(sources)
        self._done: list[Statement] = []
        self._report = report
        self._has_refused_a_block = False

    def statements(self) -> list[Statement]:
        while self._waiting:
            source = self._waiting.popleft()
            try:
                node = parse(source)
            except Mistake as mistake:
                self._explain(source, mistake)
                continue
            # If a card is a statement of its own, its mark is no accident, even though the two parse as one.
            if any(card.text[5:6].isalpha() and parsed(read_freely([card])) for card in source.cards[1:]):
                from fortemu.fortran.syntax.repairs import of_column_6

                if self._repaired(of_column_6(source)):
                    continue
            self._done.append(Statement(source, node))
        return self._done

    def _explain(self, source: Source, mistake: Mistake) -> None:
        # Imported here, so that a sound deck does not wait for them.
        from fortemu.fortran.syntax import refusals, repairs

        is_block_part = self._has_refused_a_block and refusals.BLOCK_PART.match(source.text)
        follows_an_ampersand = self._done and self._done[-1].source.text.endswith("&")
        if not (source.is_excused or is_block_part or follows_an_ampersand):
            if self._repaired(repairs.of_cards(source)):
                return
            refused = refusals.refusal(source, mistake)
            may_be_a_slip = source.format_start or re.search("[0-9][Hh]", source.raw)
            if (may_be_a_slip or not refused) and self._repaired(repairs.of_typing(source, mistake)):
                return
            if not refused and self._joined_to_a_neighbour(source):
                return
            self._has_refused_a_block |= bool(refused and re.match("IF|ELSE|DO|SELECT", source.text))
            mistake = refused or refusals.hint(source, mistake) or mistake
            self._report.error(source.raw_spot(mistake.offset, mistake.width), str(mistake))
        self._done.append(Statement(source, nodes.BROKEN))

    def _joined_to_a_neighbour(self, source: Source) -> bool:
        from fortemu.fortran.syntax.repairs import of_continuation

        following = self._waiting[0] if self._waiting else None
        if following and not parsed(following) and self._repaired(of_continuation(source, following)):
            self._waiting.popleft()
            return True
        # A line of words would only lengthen the name that ends the statement before it.
        is_only_words = re.fullmatch("[A-Z][A-Z0-9]*(\\(.*\\))?", source.text)
        if self._done and not is_only_words and self._repaired(of_continuation(self._done[-1].source, source)):
            del self._done[-2]
            return True
        return False

    def _repaired(self, guesses: Iterable[tuple[Spot, str, tuple[Source, ...]]]) -> bool:
        for spot, cause, sources in guesses:
            statements = [Statement(source, node) for source in sources if (node := parsed(source))]
            if len(statements) == len(sources):
                self._report.error(spot, cause)
                self._done += statements
                return True
        return False
