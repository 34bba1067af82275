"""Results drawn from `--json` files. The marks are read back from the page and compared with the numbers."""

import json
import random
import re
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest

import fortemu
from fortemu.catalogue import RUNNABLE
from fortemu.tools.json_export import json_text
from fortemu.tools.render import page, results
from fortemu.trace import CsvTrace

MARKUP = '"></title></svg><img src=x>&amp;'
SAMPLES = {
    "canvar": "canvar/iris",
    "iterim": "iterim/sample",
    "multr": "multr/small",
    "g03adf": "g03adf/example",
    "scaling": "scaling/haireye",
}


@cache
def written(program, sample=None):
    if program not in SAMPLES:
        return json_text(program, "ieee64", None).replace("null", json.dumps(document("scaling")["values"][program]))
    deck = fortemu.sample_deck(sample or SAMPLES[program])
    return json_text(program, "ieee64", fortemu.run(program, deck, machine="ieee64").values)


def document(program, sample=None):
    return json.loads(written(program, sample))


def drawn(content):
    """The page's body. It parses as XML, which markup from a user's text would upset."""
    html = page("input", json.dumps(content).encode())
    return ElementTree.fromstring(re.search("<body>.*</body>", html, re.DOTALL)[0])


def words(element):
    return "|".join(element.itertext())


def marks(figure, kind="point"):
    return figure.findall(f"svg//*[@class='{kind}']")


def reading(figure, side):
    """A function from a coordinate to its value, as a reader would get it from the labelled ticks."""
    anchor, shift = {"x": ("middle", 0), "y": ("end", 4.5)}[side]
    labels = [each for each in figure.findall(f"svg/text[@class='{anchor}']") if re.fullmatch(r"[-+\d.E]+", each.text)]
    return np.poly1d(
        np.polyfit([float(each.get(side)) - shift for each in labels], [float(each.text) for each in labels], 1)
    )


def values_of(figure, side):
    return reading(figure, side)(places(figure)[:, "xy".index(side)])


def assert_at(figure, side, expected):
    """To within a quarter of a pixel, and inside the frame."""
    left, top, right, bottom = corners(figure)
    assert ((places(figure) > (left, top)) & (places(figure) < (right, bottom))).all()
    assert values_of(figure, side) == pytest.approx(np.array(expected), abs=abs(reading(figure, side)[1]) / 4)


def corners(figure):
    return [float(each) for each in re.findall(r"[\d.]+", marks(figure, "frame")[0].get("d"))[:4]]


def places(figure):
    return np.array([re.match(r"M(\S+) (-?[\d.]+)", mark.get("d")).groups() for mark in marks(figure)], dtype=float)


def bar_lengths(figure):
    ends = [re.fullmatch(r"M(\S+) \S+H(\S+)", bar.get("d")).groups() for bar in marks(figure, "bar")]
    starts, lengths = reading(figure, "x")(np.array(ends, dtype=float)).T
    assert starts == pytest.approx(0, abs=0.002)
    return pytest.approx(lengths, abs=0.002)


def test_canvars_scores_stand_in_their_groups():
    content = document("canvar")
    [figure], scores = drawn(content).findall("figure"), np.array(content["values"]["jobs"][0]["scores"])
    assert_at(figure, "x", scores[:, 0])
    assert_at(figure, "y", scores[:, 1])
    assert reading(figure, "x")[1] == pytest.approx(-reading(figure, "y")[1], rel=0.002)
    means = [[reading(figure, side)(float(disc.get(f"c{side}"))) for side in "xy"] for disc in marks(figure, "mean")]
    assert means == pytest.approx(scores[:, :2].reshape(3, 50, 2).mean(axis=1), abs=0.01)
    keys = [key.get("fill") for key in figure.findall("ul/li/svg/path")]
    assert len(set(keys)) == 3
    assert [mark.get("fill") for mark in marks(figure)] == [key for key in keys for _ in range(50)]
    for label in ("canonical variate 1 (99.1% of", "canonical variate 2 (0.9% of", "3: IRIS VIRGINICA (n = 50)"):
        assert label in words(figure)


def test_iterims_items_have_their_last_subset_and_a_ring_if_they_moved():
    content = document("iterim")
    job, [figure] = content["values"]["jobs"][0], drawn(content).findall("figure")
    last = job["iterations"][-1]
    order = np.argsort(last["nearest"], kind="stable")
    assert_at(figure, "x", np.array(last["item_scores"])[order, 0])
    assert_at(figure, "y", np.array(last["item_scores"])[order, 1])
    moved = np.repeat(np.arange(len(job["sizes"])) + 1, job["sizes"]) != last["nearest"]
    assert [", from subset" in words(mark) for mark in marks(figure)] == list(moved[order])
    assert len(marks(figure, "ring")) == moved.sum() > 0


def test_multr_is_drawn_though_its_card_asks_for_no_residuals():
    content = document("multr")
    [figure], fit = drawn(content).findall("figure"), content["values"]["problems"][0]["selections"][0]
    observed = [float(card[12:18]) for card in fortemu.sample_deck("multr/small").splitlines()[1:-1]]
    assert_at(figure, "x", fit["estimates"])
    assert_at(figure, "y", np.array(observed) - fit["estimates"])
    assert sum(np.square(fit["residuals"])) == pytest.approx(fit["residual_squares"])
    assert "estimate of variable 3" in words(figure)


def test_scale_names_its_levels(command):
    content = json.loads(command("fortemu scale data/haireyecolor.csv --count Freq --json -").stdout)
    scales, pairs = drawn(content).findall("figure")
    assert np.concatenate(content["values"]["rte"]["scales"]) == bar_lengths(scales)
    assert "|Hair|Black|1.094, n = 108|Brown|" in words(scales)
    assert np.array([0.456833, 0.114496, -0.018557]) == bar_lengths(pairs)
    assert "Eye \N{EN DASH} Sex|-0.019" in words(pairs)


def test_g03adfs_correlations():
    [figure] = drawn(document("g03adf")).findall("figure")
    assert np.array([0.9570, 0.3624]) == bar_lengths(figure)
    assert "variate 1|0.957, p = 0.0061" in words(figure)


@pytest.mark.parametrize("program", RUNNABLE)
def test_every_program_has_a_chart(program):
    figure = drawn(document(program)).find("figure")
    assert marks(figure) or marks(figure, "bar")


def test_cpcm_shows_both_kinds_of_correlation():
    content = document("cpcm")
    multiple, partial = drawn(content).findall("figure")
    assert np.array(content["values"]["multiple_correlations"]) == bar_lengths(multiple)
    assert np.array(content["values"]["partial_correlations"])[np.triu_indices(3, 1)] == bar_lengths(partial)


def test_two_groups_have_one_variate_and_a_row_each():
    content = document("canvar")
    job = content["values"]["jobs"][0]
    job |= {"canonical_means": job["canonical_means"][:2], "sizes": [50, 100], "group_titles": ["A" * 30, ""]}
    [figure] = drawn(content).findall("figure")
    assert_at(figure, "x", np.array(job["scores"])[:, 0])
    assert places(figure)[:50, 1].max() < places(figure)[50:, 1].min()
    assert f"|1: {'A' * 18}\N{HORIZONTAL ELLIPSIS}|1: {'A' * 30}|group 2|" in words(figure)
    assert "variate 2" not in words(figure)


def test_matrix_input_has_only_means():
    [figure] = drawn(document("canvar", "canvar/anthropometric")).findall("figure")
    assert (len(marks(figure)), "only the means" in words(figure)) == (0, True)
    assert len(marks(figure, "mean")) == 17


def test_forty_groups_have_forty_marks():
    means = [[k, k % 7] for k in range(40)]
    job = {"title": "", "eigenvalues": [2, 1], "canonical_means": means, "scores": means, "sizes": [1] * 40}
    body = drawn({"program": "canvar", "machine": "s360", "values": {"jobs": [job]}})
    assert len({(key.get("fill"), key.get("d")) for key in body.findall("figure/ul/li/svg/path")}) == 40


def test_values_that_are_not_finite_are_counted():
    content = document("canvar")
    for row, value in zip(content["values"]["jobs"][0]["scores"], [None, float("nan"), float("inf"), -1.7e308]):
        row[1] = value
    [figure] = drawn(content).findall("figure")
    assert (len(marks(figure)), "4 points left out" in words(figure)) == (146, True)


def test_a_residual_or_a_bar_may_have_no_value():
    multr, g03adf = document("multr"), document("g03adf")
    multr["values"]["problems"][0]["selections"][0]["residuals"][0] = g03adf["values"]["correlations"][0] = None
    assert (len(marks(drawn(multr).find("figure"))), "1 point left out" in words(drawn(multr))) == (9, True)
    assert (len(marks(drawn(g03adf).find("figure"), "bar")), "variate 1|no value" in words(drawn(g03adf))) == (1, True)


def test_an_exact_fit_lies_along_zero():
    content = document("multr")
    content["values"]["problems"][0]["selections"][0]["residuals"] = [0] * 10
    assert_at(drawn(content).find("figure"), "y", [0] * 10)


def test_the_jobs_warnings_stand_above_its_charts(command):
    deck = "<B>LIN    4 2 1\n" + "".join(f"{x:6}{2 * x:6}\n" for x in range(4)) + " 0 2 1 1\n"
    job = command("multr --quiet --json -", deck)
    shown = [each.text for each in drawn(json.loads(job.stdout)).findall("p[@class='warning']")]
    assert shown == job.stderr.splitlines()
    assert "<B>LIN" in shown[0]


def test_groups_that_do_not_account_for_the_points_are_refused():
    canvar, iterim = document("canvar"), document("iterim")
    canvar["values"]["jobs"][0]["sizes"][0] = iterim["values"]["jobs"][0]["iterations"][-1]["nearest"][0] = 49
    with pytest.raises(fortemu.FortemuError, match="sizes add up to 149, not 150"):
        drawn(canvar)
    with pytest.raises(fortemu.FortemuError, match="nearest names a subset that is not in the job"):
        drawn(iterim)


def test_a_traces_logarithmic_axis_is_in_powers_of_ten():
    trace = CsvTrace()
    for step, pivot in enumerate([0.5, -0.002], 1):
        trace("MINV", step, element=pivot)
    html = page("t.csv", trace.text().encode()).replace(">1E", ">")
    figure = ElementTree.fromstring(re.search("<figure>.*</figure>", html, re.DOTALL)[0])
    assert_at(figure, "y", np.log10([0.5, 0.002]))


def test_files_of_the_first_release_are_drawn():
    canvar, multr = document("canvar"), document("multr")
    del canvar["values"]["jobs"][0]["sizes"], canvar["values"]["jobs"][0]["group_titles"]
    del multr["values"]["problems"][0]["selections"][0]["estimates"]
    assert len(marks(drawn(canvar).find("figure"))) == 150
    assert "does not say which group" in words(drawn(canvar))
    assert_at(drawn(multr).find("figure"), "x", range(1, 11))


def test_a_job_with_no_results_says_why():
    iterim, multr = document("iterim"), document("multr")
    iterim["values"]["jobs"][0]["iterations"] = []
    multr["values"]["problems"][0]["selections"] += [None] * results.MOST_CHARTS
    assert "terminated before its first iteration" in words(drawn(iterim))
    assert re.search("selection 2 was skipped as singular.*Only the first 200", words(drawn(multr)), re.DOTALL)
    assert "gave up" in words(drawn({"program": "cpcm", "machine": "s360", "values": None}))


def with_text(value, text):
    if isinstance(value, dict):
        return {name: each if name == "program" else with_text(each, text) for name, each in value.items()}
    if isinstance(value, list):
        return [with_text(each, text) for each in value]
    return text if isinstance(value, str) else value


@pytest.mark.parametrize(("program", "times"), [("canvar", 8), ("iterim", 37), ("multr", 2), ("scaling", 14)])
def test_users_text_stays_text(program, times):
    variables = [{"name": "", "levels": [""] * count} for count in (4, 4, 2)]
    body = drawn(with_text(document(program) | {"variables": variables}, MARKUP + "\x1b\ud800"))
    assert words(body).count(MARKUP) == times


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"name": "left-pad"}', 'not as fortemu\'s --json writes it: it has no "program"'),
        ("[1, 2]", "it is not an object"),
        ('{"program": "spss"}', "program is none of scaling, cer"),
        ('{"program": "multr", "machine": "s360", "values": {"problems": []}}', "holds no job"),
        ('{"program": "rte", "machine": "s360", "values": {"scales": [["1"]]}}', r"scales\[0\]\[0\] is not a number"),
        ('{"program":\n "rte", ', "line 2, column 9: this is not sound JSON"),
        ("{}\n{}\n", "two files in one"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=range(8),
)
def test_other_json_is_refused_with_the_cause(content, cause):
    with pytest.raises(fortemu.FortemuError, match=cause):
        page("input", content.encode())


@pytest.mark.parametrize("program", RUNNABLE)
def test_a_damaged_file_gives_a_page_or_a_message(program):
    chance, refusals = random.Random(program), 0
    for _ in range(40):
        content = part = document(program)
        key = "values"
        while isinstance(part[key], dict | list) and part[key] and chance.random() < 0.85:
            part = part[key]
            key = chance.choice(list(part) if isinstance(part, dict) else range(len(part)))
        part[key] = chance.choice([None, [], {}, "", True, 0, -1, 0.5, 1e299, 5e-324, 10**400, [[]], [0], [None]])
        try:
            body = drawn(content)
        except fortemu.FortemuError:
            refusals += 1
        else:
            assert not re.search(rb"\b(nan|inf)\b", ElementTree.tostring(body))
    assert 0 < refusals < 40
