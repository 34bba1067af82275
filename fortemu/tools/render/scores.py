"""CANVAR's and ITERIM's scores, group by group."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from fortemu.notes import counted
from fortemu.tools.render.chart import WIDTH, Chart, axis, extent, left_out, paragraph, rows
from fortemu.tools.render.document import Part

LEFT, RIGHT = 80, WIDTH - 20
LEAST_HEIGHT, MOST_HEIGHT = 320, 480
ROW_LEFT, ROW_HEIGHT = 190, 44
UNGROUPED = 7  # the series that is grey
GOLDEN_RATIO = (1 + 5**0.5) / 2  # its multiples spread a row's points evenly, and the same way every time


class Point(NamedTuple):
    place: list[float]  # on the first variate, or on the first two
    name: str
    is_ringed: bool = False


class Group(NamedTuple):
    number: int
    label: str
    mean: list[float]
    members: list[Point]


def canvar(document: Part) -> Iterator[str]:
    for number, job in enumerate(document.field("values").field("jobs").items(), 1):
        means = job.field("canonical_means").items()
        labels = _axis_labels("canonical variate", job, len(means))
        titles = job.get("group_titles")
        names = [title.text() for title in titles.items(len(means))] if titles else [""] * len(means)
        groups = [
            Group(k, f"{k}: {name}" if name else f"group {k}", _place(mean, labels), [])
            for k, (name, mean) in enumerate(zip(names, means), 1)
        ]
        scores, sizes, strays = job.get("scores"), job.get("sizes"), []
        remark = "The job gave matrices and no specimens, so there are only the means."
        if scores:
            points = [Point(_place(row, labels), f"specimen {n}") for n, row in enumerate(scores.items(), 1)]
            if sizes:
                for point, k in zip(points, _owners(sizes, len(means), len(points))):
                    groups[k].members.append(point)
                remark = ""
            else:
                strays, remark = points, "The file does not say which group a specimen is in. Run canvar again."
        caption = f"{job.field('title').text() or f'Job {number}'}: {'scores' if scores else 'means'} by group"
        yield _figure(caption, labels, groups, strays, "A numbered disc is a group's mean. " + remark)


def iterim(document: Part) -> Iterator[str]:
    for number, job in enumerate(document.field("values").field("jobs").items(), 1):
        title = job.field("title").text() or f"Job {number}"
        if not (iterations := job.field("iterations").items()):
            yield paragraph(f"{title}: the job was terminated before its first iteration, so it has no scores.")
            continue
        last, names, sizes = iterations[-1], job.field("names").items(), job.get("sizes")
        subsets = last.field("subsets").wholes()
        labels = _axis_labels("discriminant function", last, len(subsets))
        means = last.field("subset_scores").items(len(subsets))
        groups = {k: Group(k, f"subset {k}", _place(mean, labels), []) for k, mean in zip(subsets, means)}
        nearest = last.field("nearest").wholes(len(names))
        if not groups.keys() >= set(nearest):
            raise last.field("nearest").refusal("names a subset that is not in the job")
        punched = [k + 1 for k in _owners(sizes, None, len(names))] if sizes else nearest
        for name, row, now, at_first in zip(names, last.field("item_scores").items(len(names)), nearest, punched):
            tip = name.text() + f", from subset {at_first}" * (now != at_first)
            groups[now].members.append(Point(_place(row, labels), tip, now != at_first))
        remark = "Each item has the mark of its nearest subset, and a numbered disc is a subset's mean."
        if moved := sum(now != at_first for now, at_first in zip(nearest, punched)):
            remark += f" A ring shows an item that began in another subset: {moved} of {len(names)}."
        caption = f"{title}: scores by subset, after {counted(len(iterations), 'iteration')}"
        yield _figure(caption, labels, list(groups.values()), [], remark)


def _axis_labels(noun: str, solution: Part, groups: int) -> list[str]:
    """The means of g groups span only g - 1 variates, and any others are rounding error."""
    roots = solution.field("eigenvalues").numbers()[: max(1, groups - 1)]
    if not roots:
        raise solution.field("eigenvalues").refusal("is empty")
    whole = sum(map(abs, roots))
    shares = [f" ({abs(root) / whole:.1%} of the separation)" if whole > 0 else "" for root in roots[:2]]
    return [f"{noun} {number}{share}" for number, share in enumerate(shares, 1)]


def _place(row: Part, labels: list[str]) -> list[float]:
    if len(scores := row.items()) < len(labels):
        raise row.refusal(f"has fewer than {counted(len(labels), 'score')}")
    return [score.number() for score in scores[: len(labels)]]


def _owners(sizes: Part, groups: int | None, points: int) -> list[int]:
    """The group of each point, from 0. They stand in the deck group by group."""
    counts = sizes.wholes(groups)
    if sum(counts) != points:
        raise sizes.refusal(f"add up to {sum(counts)}, not {points}")
    return [k for k, count in enumerate(counts) for _ in range(count)]


def _figure(caption: str, labels: list[str], groups: list[Group], strays: list[Point], remark: str) -> str:
    """With one variate each group gets a row, and a point's height in it means nothing."""
    is_plane = len(labels) == 2
    places = [place for group in groups for place in (group.mean, *(point.place for point in group.members))]
    places += [point.place for point in strays]
    drawn = list(filter(_is_known, places))
    if is_plane:
        chart = _plane(labels, drawn)
    else:
        count = len(groups) + bool(strays)
        across = axis(labels[0], *extent([place[0] for place in drawn]))
        chart = Chart(across, rows(max(1, count)), ROW_HEIGHT * count, ROW_LEFT)
        for row, group in enumerate(groups):
            chart.name_row(row, group.label)
    for row, members in enumerate([*(group.members for group in groups), strays]):
        for index, (place, name, is_ringed) in enumerate(members):
            if _is_known(place):
                x, y = place if is_plane else (place[0], row + 0.7 * (index * GOLDEN_RATIO % 1 - 0.5))
                chart.point(x, y, row if row < len(groups) else UNGROUPED, name)
                if is_ringed:
                    chart.ring(x, y)
    for row, group in enumerate(groups):
        if _is_known(group.mean):
            chart.badge(group.mean[0], group.mean[1] if is_plane else row, row, group.number, group.label)
    legend = [(row, f"{group.label} (n = {len(group.members)})") for row, group in enumerate(groups) if group.members]
    shape = "Both axes have the same scale." if is_plane else "There is one variate, so height means nothing."
    return chart.figure(caption, legend, [f"{remark} {shape}", left_out(len(places) - len(drawn))])


def _is_known(place: list[float]) -> bool:
    return not any(map(math.isnan, place))


def _plane(labels: list[str], places: list[list[float]]) -> Chart:
    """A unit is as long on one axis as on the other, since distance is what the picture is read for."""
    ranges = extent([x for x, _ in places]), extent([y for _, y in places])
    wide, tall = (high - low for low, high in ranges)
    unit = max(wide / (RIGHT - LEFT), tall / MOST_HEIGHT)  # what a pixel stands for
    lengths = RIGHT - LEFT, max(LEAST_HEIGHT, round(tall / unit))
    across, up = (
        axis(label, (low + high - unit * length) / 2, (low + high + unit * length) / 2, least_step=unit * 50)
        for label, (low, high), length in zip(labels, ranges, lengths)
    )
    return Chart(across, up, lengths[1], LEFT, RIGHT)
