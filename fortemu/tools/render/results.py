"""A `--json` file as the charts that a reader of its listing would draw next."""

from collections.abc import Callable, Iterator
from itertools import islice

from fortemu.errors import FortemuError
from fortemu.tools.render import bars, residuals, scores
from fortemu.tools.render.chart import as_text, paragraph
from fortemu.tools.render.document import Part, document_of

MOST_CHARTS = 200

CHARTS_OF: dict[str, Callable[[Part], Iterator[str]]] = {
    "scaling": bars.scaling,
    "cer": bars.cer,
    "icw": bars.weights,
    "fpm": bars.weights,
    "cpcm": bars.cpcm,
    "rte": bars.rte,
    "iterim": scores.iterim,
    "canvar": scores.canvar,
    "multr": residuals.multr,
    "g03adf": bars.g03adf,
}


def drawn(text: str) -> str:
    document = document_of(text)
    program = document.field("program").text()
    if program not in CHARTS_OF:
        raise document.field("program").refusal(f"is none of {', '.join(CHARTS_OF)}")
    heading = f"<h1>{program} on {as_text(document.field('machine').text())}</h1>"
    if warnings := document.get("warnings"):
        heading += "".join(f'<p class="warning">{as_text(warning.text())}</p>' for warning in warnings.items())
    charts = list(islice(CHARTS_OF[program](document), MOST_CHARTS + 1))
    if not charts:
        raise FortemuError(f"the file holds no job of {program}'s to draw")
    if len(charts) > MOST_CHARTS:
        charts[-1] = paragraph(f"Only the first {MOST_CHARTS} charts are drawn.")
    return "\n".join([heading, *charts])
