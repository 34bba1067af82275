"""Totals are left out; levels that only sound like totals are not."""

from itertools import product

import numpy as np
import pytest
from small_tables import CORRELATION, COUNTS, SLOPE, cells, points

PLOTS = points("plot,y,x", "p{i},{y},{x}")
XY = "--y y --columns x"


def margins(label):
    rows = ("dry,@,45", "damp,@,80", "wet,@,56", "@,grass,44", "@,sedge,72", "@,moss,65", "@,@,181")
    return cells() + "".join(f"{row}\n" for row in rows).replace("@", label)


@pytest.mark.parametrize("label", ["Total", "TOTAL:", "sum", "All", "Grand Total", "Total (n=9)", "All plots", "Summe"])
def test_a_last_row_of_totals(fitted, label):
    assert fitted(f"{PLOTS}{label},43,45\n", XY) == (SLOPE, "note: the totals, in row 11, are left out\n")


@pytest.mark.parametrize(
    "content",
    [
        PLOTS.replace("p1,", "Total,43,45\np1,"),
        PLOTS.replace("p4,", "East Total,7,6\np4,") + "West Total,36,39\nGrand Total,43,45\n",
        PLOTS.replace("p4,", "Subtotal,7,6\np4,") + "Subtotal,36,39\nAll,43,45\n",
        PLOTS.replace("p1,", "All east,7,6\np1,").replace("p4,", "All west,36,39\np4,"),
        PLOTS + "Total,43,\n",
        PLOTS + "Total,43,5\n",
        PLOTS + "Total,43,45\nMean,4.78,5\nSD,2.86,2.74\n",
        PLOTS + "Average,4.8,5.0\n",
        points() + "Total,45\n",
        points("y,x,plot", "{y},{x},p{i}") + "43,45,Total\n",
        points("plot,y,x", "p{i},{y}.1,{x}.1") + "Total,44.0,46.0\n",
    ],
    ids=range(11),
)
def test_totals_in_other_places(fitted, content):
    slope, said = fitted(content, XY)
    assert (slope, said[:6], "warning" in said) == (SLOPE, "note: ", False)


def test_a_total_counts_the_rows_that_drop_missing_leaves_out(fitted):
    slope, said = fitted(PLOTS + "p10,NA,5\np11,7,\nTotal,50,50\n", f"{XY} --drop-missing")
    assert (slope, "warning" in said) == (SLOPE, False)


@pytest.mark.parametrize("last", ["Total,44,46", "All,5.2,4", ",43,45", "Jumla,43,45"])
def test_what_may_be_a_total_stays_with_a_warning(fitted, last):
    slope, said = fitted(f"{PLOTS}{last}\n", XY)
    assert slope != SLOPE
    assert said.startswith("warning: ")
    assert "row 11" in said


def test_unlabelled_sums_are_seen_at_the_top_and_past_missing_values(fitted):
    assert "warning: row 2 holds the sums" in fitted(PLOTS.replace("p1,", "World,43,45\np1,"), XY)[1]
    assert "warning: row 12 holds the sums" in fitted(PLOTS + "p10,,5\n,43,50\n", f"{XY} --drop-missing")[1]
    assert fitted(PLOTS + "p10,43,3\n", XY)[1] == ""


@pytest.mark.parametrize("label", ["Total Recall", "Max", "SD", "Mean"])
def test_a_name_that_sounds_like_a_summary_is_data(fitted, label):
    assert fitted(PLOTS.replace("p9", label), XY) == (SLOPE, "")


def test_a_group_may_be_called_total(fitted):
    content = points("knee,y,x", "Partial,{y},{x}").replace("Partial,4", "Total,4").replace("Partial,1", "Total,1")
    assert fitted(content, XY) == (SLOPE, "")


def test_scores_that_add_up_by_chance_make_no_total(fitted):
    scores = np.random.RandomState(0).randint(1, 4, (60, 4))
    rows = [f"{'Total' if i % 3 == 2 else 'Partial'},{','.join(map(str, row))}\n" for i, row in enumerate(scores)]
    assert fitted("knee,y,a,b,c\n" + "".join(rows), "--y y --columns a,b,c")[1] == ""
    assert fitted(PLOTS.replace("p3,4,3", "All Saints,4,3"), XY) == (SLOPE, "")


def test_zeros_that_add_up_prove_nothing(tabled):
    content = "a,b,n\n" + "".join(f"{a},{b},0\n" for a in ("None", "Some", "All") for b in "pqr")
    counts, _ = tabled(content + "None,x,5\nSome,x,7\nAll,x,2\nNone,y,1\nSome,y,3\nAll,y,9\n", "--count n")
    assert counts == [[5, 1], [7, 3], [2, 9]]


@pytest.mark.parametrize("label", ["All", "Sum", "Total", "(all)"])
def test_margins(scaled, label):
    result, said = scaled(margins(label), "--count Freq")
    assert abs(result["values"]["fpm"]["correlations"][0][1]) == pytest.approx(CORRELATION, abs=1e-6)
    assert said == "note: the totals, in rows 11, 12, 13, 14, 15 and 2 more, are left out\n"


@pytest.mark.parametrize("rows", ["Total,,181", "All,All,181", "dry Total,,45"])
def test_some_margins_only(tabled, rows):
    content = cells().replace("damp,grass", f"{rows}\ndamp,grass")
    assert tabled(content, "--count Freq")[0] == COUNTS


@pytest.mark.parametrize("columns", ["a,b,c", "a,b"])
def test_the_margins_that_r_adds_to_three_variables(tabled, columns):
    counts = np.random.RandomState(1).randint(1, 50, (2, 3, 2))
    rows = []
    for i, cell in enumerate(product(*([*range(size), slice(None)] for size in counts.shape))):
        levels = ("Sum" if isinstance(k, slice) else f"level{k}" for k in cell)
        rows.append(f"{i},{','.join(levels)},{counts[cell].sum()}\n")
    found, said = tabled(",a,b,c,Freq\n" + "".join(rows), f"--count Freq --columns {columns}")
    assert found == (counts if "c" in columns else counts.sum(axis=2)).tolist()
    assert "warning" not in said


@pytest.mark.parametrize("label", ["All", "Total"])
def test_a_true_level_of_that_name_is_kept_in_silence(tabled, label):
    counts, said = tabled(cells().replace("wet", label), "--count Freq")
    assert (counts, said[:5]) == (COUNTS, "set 1")


def test_one_count_may_equal_the_sum_by_chance(tabled):
    content = cells().replace("wet,grass,4", "wet,grass,40").replace("wet", "All")
    assert tabled(content, "--count Freq")[0][2] == [40, 12, 40]
    assert tabled("a,b,n\nSome,x,5\nSome,y,7\nAll,x,5\nAll,y,7\n", "--count n")[0] == [[5, 7], [5, 7]]


def test_a_margin_that_does_not_add_up_is_refused_by_row(refused):
    said = refused(margins("All").replace("damp,All,80", "damp,All,81"), "scale - --count Freq")
    assert 'row 12: "damp" by "All" is not the sum' in said


@pytest.mark.parametrize("label", ["Total", "All"])
def test_margins_that_never_add_up_draw_a_warning(tabled, label):
    content = cells() + f"dry,{label},46\ndamp,{label},82\nwet,{label},59\n"
    assert f'warning: "{label}" in cover (rows 11, 12 and 13) is not the sum' in tabled(content, "--count Freq")[1]


def test_margins_under_another_name_draw_a_warning(tabled):
    assert 'warning: in soil, the counts of "Any" are the sums' in tabled(margins("Any"), "--count Freq")[1]


def test_a_very_large_level_is_doubted_as_total_but_not_as_all(tabled):
    content = cells() + "dry,@,90\ndamp,@,100\nwet,@,110\n"
    assert "warning" in tabled(content.replace("@", "Total"), "--count Freq")[1]
    assert "warning" not in tabled(content.replace("@", "All"), "--count Freq")[1]


def test_a_grand_total_is_found_once_the_subtotals_are_gone(fitted):
    content = PLOTS.replace("p4,", "All east,7,6\np4,") + "All west,36,39\nTotal,43,45\n"
    assert fitted(content, XY) == (SLOPE, "note: the totals, in rows 5, 12 and 13, are left out\n")


def test_how_far_rounding_may_move_a_total(fitted):
    tenths = points("plot,y,x", "p{i},0.{y},0.{x}")
    assert "warning" in fitted(tenths + "Total,4.6,4.8\n", XY)[1]
    whole = points("plot,y,x", "p{i},{y},{x}")
    assert fitted(whole + "Total,43.00000000000001,44.99999999999999\n", XY)[0] == SLOPE


def test_average_may_be_a_level(fitted):
    assert fitted(PLOTS.replace("p1,", "Average,") + "Average,5,5\n", XY)[1] == ""


def test_the_third_of_three_rows_may_be_the_sum_by_chance(fitted):
    assert fitted("y,x\n1,2\n2,5\n3,7\n")[1] == ""


@pytest.mark.parametrize("label", ["Ensemble", "Totaux", "Gesamtergebnis", "Итого", "合計", "∑", "TOTAL_1998"])
def test_totals_in_other_languages(fitted, label):
    assert fitted(f"{PLOTS}{label},43,45\n", XY) == (SLOPE, "note: the totals, in row 11, are left out\n")


def test_statistics_under_a_total_go_with_it(fitted):
    said = "note: the summary in rows 11, 12 and 13 (Total, n, Max) is left out\n"
    assert fitted(f"{PLOTS}Total,43,45\nn,9,9\nMax,9,9\n", XY) == (SLOPE, said)


def test_statistics_may_be_labelled_in_the_last_column(fitted):
    assert fitted(points("y,x,plot", "{y},{x},p{i}") + "4.78,5,Mean\n2.86,2.74,SD\n", XY)[0] == SLOPE


def test_a_place_may_be_called_as_a_total_is_in_french(fitted):
    assert fitted(PLOTS.replace("p4", "Somme"), XY) == (SLOPE, "")


def test_a_total_of_two_words_between_blanks(fitted):
    assert fitted(f"{PLOTS}Grand Total,43,45\n".replace(",", " "), XY)[0] == SLOPE
