"""Each study and each refusal, on a workbook that is small enough to work out by hand."""

import math
import re
import zipfile

import pytest
import xlsxwriter

import xlengine
from tests.foreign.books import workbook
from tests.support import cells_of, cli, cli_json, patch, rewrite
from xlengine.calc.formula import Cell
from xlengine.foreign import proofs
from xlengine.spreadsheet.engines.recalculation import recalculate

ROWS = [
    ["Capital cost", 1000, "USD/kW"],
    ["Charge rate", 0.1, "%"],
    ["Output", 50, "kg/kW"],
    ["Supply", "Wind"],
    ["Spare", 7],
    ["Power cost", ("=VLOOKUP(B4,A10:B11,2,FALSE)", 3), "USD/kg"],
    ["Hydrogen cost", ("=capital*rate/B3+B6", 5), "USD/kg"],
    ["Start year", 2030],
    [],
    ["Grid", 4],
    ["Wind", 3],
]
NAMES = {"capital": "B1", "rate": "B2", "cost": "B7"}
COST = Cell("S", 6, 1)


@pytest.fixture
def plant(tmp_path):
    return workbook(tmp_path / "plant.xlsx", ROWS, NAMES, {"B2": "0%"})


@pytest.fixture(autouse=True)
def _no_other_engine(request, monkeypatch):
    """It takes a process of its own, so only the slow tests wait for it."""
    if not request.node.get_closest_marker("slow"):
        monkeypatch.setattr(proofs.Proofs, "compare_samples", lambda *_: None)


def with_cost(plant, formula):
    return patch(plant, plant.with_name("changed.xlsx"), formulas={COST: formula})


def swings(report):
    return {row["key"]: [row["low"], row["high"]] for row in report.to_dict()["swings"]}


def costs(path, vary, **options):
    return list(xlengine.sweep(path, show="cost", vary=vary, **options).table["cost"])


def refusal(*arguments):
    result = cli(*arguments)
    assert result.exit_code == 2, result.output
    return " ".join(result.output.split())


class TestStudies:
    def test_a_tornado_is_labelled_from_the_captions(self, plant):
        report = xlengine.sensitivity(plant, show="cost", vary={"rate": "8%:12%", "S!B1": (500, 2000)})
        assert swings(report) == {"S!B1": pytest.approx([4, 7]), "rate": pytest.approx([4.6, 5.4])}
        assert list(report.table.label) == ["Capital cost (USD/kW): 500 to 2000", "Charge rate: 8% to 12%"]

    def test_with_no_ranges_each_typed_number_behind_the_cell_moves_by_a_tenth(self, plant):
        found = swings(xlengine.sensitivity(plant, show="cost"))
        assert list(found)[:2] == ["S!B11", "S!B3"]
        assert found == {
            "S!B11": pytest.approx([4.7, 5.3]),
            "S!B3": pytest.approx([3 + 100 / 45, 3 + 100 / 55]),
            "capital": pytest.approx([4.8, 5.2]),
            "rate": pytest.approx([4.8, 5.2]),
        }

    def test_a_calendar_year_and_a_date_are_not_moved(self, tmp_path):
        rows = [["Start year", 2030], ["Close", 46_000], ["Hours per year", 2000], ["Sum", ("=SUM(B1:B3)", 50_030)]]
        path = workbook(tmp_path / "a.xlsx", rows, formats={"B2": "dd mmm yy"})
        assert swings(xlengine.sensitivity(path, show="S!B4")) == {"S!B3": pytest.approx([49_830, 50_230])}

    @pytest.mark.slow
    def test_a_sweep_writes_its_report_and_says_what_proves_it(self, plant):
        before = plant.read_bytes()
        found = cli_json("sweep", plant, "--show", "cost", "--vary", "capital=500:1500:2", "--vary", "rate=5%:10%:2")
        assert [row["cost"] for row in found["rows"]] == pytest.approx([3.5, 4, 4.5, 6])
        assert "all 2 formulas" in found["proofs"][0] and "(formualizer) agrees" in found["proofs"][1]
        written = {content.value for content in cells_of(plant.with_name("plant_sweep.xlsx")).values()}
        assert {"Capital cost (USD/kW)", "Hydrogen cost (USD/kg)"} <= written and plant.read_bytes() == before

    @pytest.mark.slow
    def test_another_engines_different_sample_is_a_warning(self, plant, monkeypatch):
        def wrong_when_varied(*args):
            base, *others = recalculate(*args)
            return [base, *({COST: 99.0} for _ in others)]

        monkeypatch.setattr(proofs, "recalculate", wrong_when_varied)
        monkeypatch.setattr(proofs.libreoffice, "find", lambda: None)
        [warning] = xlengine.sweep(plant, show="cost", vary={"capital": "500:1500:2"}).warnings
        assert "With capital = 500, cost is 4 here, but 99.0 in formualizer" in warning

    def test_monte_carlo_gives_the_moments_of_a_uniform_cost(self, plant):
        found = xlengine.uncertainty(plant, show="cost", vary={"capital": "500:1500"}, samples=2000).to_dict()
        moments = [found["outputs"]["cost"][name] for name in ("base", "mean", "p10", "p90", "std")]
        assert moments == pytest.approx([5, 5, 4.2, 5.8, 2 / math.sqrt(12)], abs=2e-3)

    def test_a_sample_with_no_value_in_one_cell_still_counts_in_another(self, tmp_path):
        path = workbook(tmp_path / "a.xlsx", [[1, ("=SQRT(A1)", 1), ("=2*A1", 2)]])
        report = xlengine.uncertainty(path, show=["S!B1", "S!C1"], vary={"S!A1": "-1:3"}, samples=1000)
        root, double = report.to_dict()["outputs"].values()
        assert (root["no_value"], double["count"], double["mean"]) == (250, 1000, pytest.approx(2, abs=0.01))

    def test_a_goal_seek(self, plant):
        found = cli_json("solve", plant, "--for", "rate", "--target", "cost=6")
        assert (found["status"], found["value"]) == ("solved", pytest.approx(0.15))
        assert found["warnings"] == []

    @pytest.mark.parametrize(("cost", "rate", "doubt"), [(33, 1.5, "above 100%"), (2, -0.05, "negative")])
    def test_an_answer_that_may_be_impossible_warns(self, plant, cost, rate, doubt):
        found = xlengine.solve(plant, "rate", {"cost": cost}).to_dict()
        assert found["value"] == pytest.approx(rate)
        assert doubt in found["warnings"][0]

    def test_explain_gives_formulas_values_and_captions(self, plant):
        tree = xlengine.explain(plant, "cost", set={"capital": 2000}).to_dict()["cases"]["plant"]
        assert (tree["value"], tree["formula"], tree["label"]) == (7, "=capital*rate/B3+B6", "Hydrogen cost (USD/kg)")
        assert [(branch["key"], branch["value"], branch.get("basis")) for branch in tree["from"]] == [
            ("capital", 2000, "set"), ("rate", 0.1, "typed"), ("S!B3", 50, "typed"), ("S!B6", 3, None),
        ]  # fmt: skip

    def test_ranges_come_from_a_text_file(self, plant, tmp_path):
        (tmp_path / "ranges.csv").write_text("Cell,Low,High\ncapital,500,2000\nrate,8%,12%\n")
        found = swings(xlengine.sensitivity(plant, show="cost", ranges=tmp_path / "ranges.csv"))
        assert found == {"capital": pytest.approx([4, 7]), "rate": pytest.approx([4.6, 5.4])}

    def test_a_side_file_may_hold_correlations(self, plant, tmp_path):
        tables = {
            "Studies": [["Cell", "Low", "High"], ["capital", 500, 1500], ["S!B3", 40, 60]],
            "Correlations": [["First key", "Second key", "Rank correlation"], ["capital", "S!B3", 0.8]],
        }
        with xlsxwriter.Workbook(tmp_path / "ranges.xlsx") as book:
            for name, rows in tables.items():
                sheet = book.add_worksheet(name)
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
        table = xlengine.uncertainty(plant, show="cost", ranges=tmp_path / "ranges.xlsx", samples=1000).tables[
            "Samples"
        ]
        assert table.corr("spearman")["capital"]["S!B3"] == pytest.approx(0.8, abs=0.03)
        assert list(table["cost"]) == pytest.approx(list(table["capital"] * 0.1 / table["S!B3"] + 3))

    @pytest.mark.parametrize(
        ("setting", "expected"),
        [({"rate": "20%"}, [5, 9]), ({"S!B3": 100}, [3.5, 4.5]), ({"S!B4": "Grid"}, [5, 7]), ({"S!B6": 1}, [2, 4])],
    )
    def test_a_number_a_text_or_a_formula_can_be_set(self, plant, setting, expected):
        assert costs(plant, {"capital": "500:1500:2"}, set=setting) == pytest.approx(expected)

    def test_a_replaced_formula_is_named(self, plant):
        report = xlengine.sweep(plant, show="cost", vary={"S!B6": "1:2:2"})
        assert list(report.table["cost"]) == [3, 4] and "=VLOOKUP" in report.warnings[0]

    @pytest.mark.slow
    def test_two_workers_share_a_study_in_which_a_varied_cell_chooses_the_cells(self, plant):
        path = with_cost(plant, "=capital*rate/B3+OFFSET(B10,B5-6,0)")
        report = xlengine.sweep(path, show="cost", vary={"S!B5": "6:7:2", "capital": "500:1500:5"}, workers=2)
        assert list(report.table["cost"]) == pytest.approx([5, 5.5, 6, 6.5, 7, 4, 4.5, 5, 5.5, 6])
        assert any("slower" in note for note in report.to_dict()["notes"])

    def test_a_doubt_that_shows_only_in_the_stored_numbers_is_passed_on(self, tmp_path):
        path = workbook(tmp_path / "a.xlsx", [[-100, 230, -132, ("=IRR(A1:C1)", 0.1)]])
        report = xlengine.sweep(path, show="S!D1", vary={"S!B1": "230:231:2"})
        assert "change sign more than once" in report.warnings[0]


class TestRefusals:
    STUDY = ("--show", "cost", "--vary", "capital=500:1500:2")

    @pytest.mark.parametrize(
        ("options", "message"),
        [
            (["--vary", "S!B5=1:2"], "S!B5: 'Spare' is varied, but cost does not depend on it"),
            (["--vary", "S!B10=1:2"], "S!B10: 'Grid' is varied, but cost does not depend on it"),
            (["--vary", "S!B9=1:2"], "'S!B9' is empty, and only a number can be varied"),
            (["--vary", "S!B4=1:2"], "holds 'Wind', and only a number can be varied"),
            (["--vary", "capitol=1:2"], "'capitol' is not a cell or a defined name of plant.xlsx. Did you mean"),
            (["--vary", "T!B1=1:2"], "Its sheets are: S."),
            (["--vary", "S!B1:B2=1:2"], "more than one cell"),
            (["--vary", "cost=1:2"], "'cost' is also varied"),
            (["--vary", "capital=1:2", "--vary", "S!B1=1:2"], "are both S!B1"),
            (["--vary", "capital=1:2", "--show", "S!D1"], "'S!D1' is empty, and only a number can be shown"),
            (["--vary", "capital=1:2", "--set", "S!B4=Coal"], "holds '#N/A', and only a number can be shown"),
            (["--vary", "capital=1:2", "--set", "rate=10"], "10%"),
            (["--vary", "capital=1:2", "--case", "a"], "has no cases"),
            ([], "Name the cells to vary"),
        ],
    )
    def test_a_slip_is_named(self, plant, options, message):
        assert message in refusal("uncertainty", plant, "--show", "cost", *options)

    def test_a_study_needs_a_cell_to_show(self, plant):
        assert "Name the cell to study" in refusal("sensitivity", plant)

    def test_stale_results_are_refused_unless_the_recalculated_base_is_accepted(self, plant, tmp_path):
        stale = patch(plant, tmp_path / "stale.xlsx", {Cell("S", 10, 1): 3.5})
        for command in (
            ("sweep", stale, *self.STUDY),
            ("sensitivity", stale, "--show", "cost"),
            ("explain", stale, "cost"),
        ):
            message = refusal(*command)
            assert "S!B6: Its formula gives 3.5, but the file stores 3." in message and "--recalculated" in message
        found = cli_json("sweep", stale, *self.STUDY, "--recalculated")
        assert [row["cost"] for row in found["rows"]] == [4.5, 6.5]
        assert "The recalculated values are used" in found["warnings"][0]

    def test_a_circular_model_is_named_as_such(self, plant):
        message = refusal("sweep", with_cost(plant, "=capital*rate/B3+0.6*cost"), *self.STUDY)
        assert "The model is circular" in message and "S!B7 → S!B7" in message

    def test_a_vba_function_stands_as_stored_until_a_varied_cell_reaches_it(self, plant, tmp_path):
        kind = b"http://schemas.microsoft.com/office/2006/relationships/vbaProject"
        link = b'<Relationship Id="rId99" Type="%s" Target="vbaProject.bin"/></Relationships>' % kind

        def with_macros(part, data):
            return data.replace(b"</Relationships>", link) if part == "xl/_rels/workbook.xml.rels" else data

        calling = patch(plant, tmp_path / "calling.xlsx", formulas={Cell("S", 5, 1): "=POWER_COST(B5)"})
        path = rewrite(calling, tmp_path / "macros.xlsm", with_macros)
        with zipfile.ZipFile(path, "a") as archive:
            archive.writestr("xl/vbaProject.bin", b"")
        found = cli_json("sweep", path, *self.STUDY)
        assert [row["cost"] for row in found["rows"]] == [4, 6]
        assert found["warnings"] == ["S!B6: It uses the VBA function POWER_COST, so its stored result stands."]
        for change in (("--vary", "S!B5=1:2:2"), ("--set", "S!B5=1")):
            message = refusal("sweep", path, *self.STUDY, *change)
            assert "S!B6: This cell uses the VBA function POWER_COST, and cannot follow what is changed" in message

    def test_a_data_table_behind_the_result_cannot_follow_a_change(self, plant, tmp_path):
        def as_table(_, data):
            return re.sub(rb"<f>VLOOKUP.*?</f>", b'<f t="dataTable" ref="B6" dt2D="0" dtr="0" r1="B5"/>', data)

        message = refusal("sweep", rewrite(plant, tmp_path / "table.xlsx", as_table), *self.STUDY)
        assert "S!B6: This cell uses a data table, and cannot follow what is changed" in message

    def test_precision_as_displayed(self, plant, tmp_path):
        def switched_on(_, data):
            return data.replace(b"<calcPr", b'<calcPr fullPrecision="0"')

        assert "precision as displayed" in refusal(
            "sweep", rewrite(plant, tmp_path / "p.xlsx", switched_on), *self.STUDY
        )
