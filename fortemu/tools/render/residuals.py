"""MULTR's residuals against its estimates."""

import math
from collections.abc import Iterator

from fortemu.notes import listed
from fortemu.tools.render.chart import Chart, axis, extent, left_out, paragraph
from fortemu.tools.render.document import Part

HEIGHT = 340


def multr(document: Part) -> Iterator[str]:
    for problem in document.field("values").field("problems").items():
        name, selections = problem.field("name").text(), problem.field("selections").items()
        if not selections:
            yield paragraph(f"{name} asks for no selections, so it has no regression.")
        for number, fit in enumerate(selections, 1):
            title = f"{name}, selection {number}"
            if fit.value is None:
                yield paragraph(f"{title} was skipped as singular, so it has no residuals.")
            elif fit.get("residuals"):
                yield _figure(title, fit)
            else:
                yield paragraph(f"{title} has no residuals in this file. Run multr again, and read any warning.")


def _figure(title: str, fit: Part) -> str:
    residuals, dependent = fit.field("residuals").numbers(), fit.field("dependent").whole()
    if estimates := fit.get("estimates"):
        against, label, xs = "estimates", f"estimate of variable {dependent}", estimates.numbers(len(residuals))
    else:  # a file of release 1.0
        against, label, xs = "case numbers", "case", [float(case + 1) for case in range(len(residuals))]
    points = [(x, y, case) for case, (x, y) in enumerate(zip(xs, residuals), 1) if not math.isnan(x + y)]
    largest = max((abs(y) for _, y, _ in points), default=0)
    across = axis(label, *extent([x for x, _, _ in points]))
    chart = Chart(across, axis("residual: observed less estimate", *extent([-largest, largest])), HEIGHT)
    for x, y, case in points:
        chart.point(x, y, 0, f"case {case}")
    predictors = fit.field("predictors").wholes()
    model = f"Variable {dependent} is regressed on {listed('variable', predictors) if predictors else 'nothing'}."
    advice = "If the model fits, the points lie in a level band about zero."
    remarks = f"{model} {advice}", left_out(len(residuals) - len(points))
    return chart.figure(f"{title}: residuals against {against}", remarks=remarks)
