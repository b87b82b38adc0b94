"""The package against real PySpark, on the synthetic samples."""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest
from pyspark.sql import DataFrame, SparkSession

from hsuv import BadInputError, HeldReleaseError, Hsuv, Study

PROJECT = Path(__file__).parents[2]
SURVEY = """
synthetic = true
min-n = 1
age.column = age
sex { column = sex, male = [1], female = [2] }
design.weight = weight
utility.column = utility
conditions.ill { column = ill, yes = [1], no = [0] }
"""


def test_a_dataframe_gives_its_weighted_mean_and_is_published(
    spark: SparkSession, hsuv: Hsuv, tmp_path: Path
) -> None:
    rows = [(20 + i, 1 + i % 2, 1.0 + i % 3, 1 - i / 100, i % 5 == 0) for i in range(60)]
    people = spark.createDataFrame(rows, ["age", "sex", "weight", "utility", "ill"])
    catalogue = hsuv.catalogue(Study.text(SURVEY).overriding("name = toy").reading(people))
    everyone = "subgroup = 'general' and sex = 'all' and age_band = 'all'"
    mean = sum(row[2] * row[3] for row in rows) / sum(row[2] for row in rows)
    assert catalogue.table("means").where(everyone).head(1)[0]["mean"] == pytest.approx(mean)
    assert catalogue.synthetic()
    assert "<svg" in catalogue.chart(catalogue.charts()[0])._repr_html_()

    release = hsuv.open_release(catalogue.publish(tmp_path), "toy_")
    assert release.findings() == catalogue.findings()
    assert release.facts() == catalogue.facts()
    assert spark.table("toy_means").where(everyone).head(1)[0]["mean"] == pytest.approx(mean)
    assert hsuv.releases(tmp_path, verify=True).frame.head(1)[0]["status"] == "verified"
    assert hsuv.diff(tmp_path).passed


@pytest.mark.parametrize(
    ("job", "study", "table"),
    [
        ("ingest", "sample.conf", "respondents"),
        ("fit", "sample-mapping.conf", "coefficients"),
        ("trial", "trial.conf", "estimates"),
        ("states", "states.conf", "state_means"),
        ("markov", "models/sick-sicker.conf", "markov_results"),
        ("cohorts", "models/cohorts-both.conf", "cohorts_results"),
    ],
)
def test_every_job_runs(hsuv: Hsuv, job: str, study: str, table: str) -> None:
    assert getattr(hsuv, job)(PROJECT / "conf" / study).table(table).head(1)


def test_a_dataframe_is_scored_as_sql_scores_it(spark: SparkSession, hsuv: Hsuv) -> None:
    states = spark.createDataFrame([("008", "11112"), ("009", None)], ["id", "state"])
    scored = hsuv.score(states, instrument="eq5d-3l", value_set="uk-tto")
    # Dolan (1997), Medical Care 35:1095-1108.
    assert [(r["id"], r["utility"]) for r in scored.frame.collect()] == [
        ("008", 0.848),
        ("009", None),
    ]
    hsuv.register_functions()
    in_sql = states.selectExpr("hsuv_score('eq5d-3l', 'uk-tto', state)").collect()
    assert [row[0] for row in in_sql] == [0.848, None]


def test_options_are_keywords(hsuv: Hsuv) -> None:
    profile = hsuv.profile(baseline="full-health", sex="male", from_=50, to=51, draws=None)
    assert [(row["age"], row["utility"]) for row in profile.frame.collect()] == [(50, 1), (51, 1)]


def test_bad_input_is_a_python_error_with_no_java_in_it(hsuv: Hsuv) -> None:
    with pytest.raises(BadInputError, match=r"absent\.conf: there is no such file") as caught:
        hsuv.catalogue("absent.conf")
    assert len(caught.value.faults) == 1
    assert "org.hsuv" not in str(caught.value)
    with pytest.raises(BadInputError, match="--agee"):
        hsuv.lookup(agee=60)


def test_the_thin_client_gets_our_message() -> None:
    """pyspark-client is PySpark without its core or Py4J, and its session has no JVM."""
    program = (
        "import sys; sys.modules.update({'py4j': None, 'pyspark.core': None});"
        "import pyspark; assert pyspark.is_remote_only();"
        "import hsuv; hsuv.Hsuv(object())"
    )
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert "HsuvError: This is a Spark Connect session" in run.stderr.splitlines()[-1]


def test_a_gate_holds_a_release_until_it_is_promoted(hsuv: Hsuv, tmp_path: Path) -> None:
    model = Study.file(PROJECT / "conf/models/sick-sicker.conf")
    first = hsuv.markov(model).publish(tmp_path)
    changed = hsuv.markov(model.overriding("discount = 0"))
    with pytest.raises(HeldReleaseError, match="failed the gate") as caught:
        changed.publish(tmp_path, fail_above_change=0, only=["markov_results.qalys"])
    assert (tmp_path / "LATEST").read_text().strip() == Path(first).name
    assert hsuv.releases(tmp_path, promote=caught.value.folder, reason="Agreed").passed
    assert changed.publish(tmp_path) == caught.value.folder


def test_every_command_has_a_method(hsuv: Hsuv) -> None:
    commands = re.findall(r"^## hsuv (\w+)", (PROJECT / "docs/commands.md").read_text(), re.M)
    assert {name for name in commands if not hasattr(hsuv, name)} == {"completion"}


def test_the_pages_examples_run(
    spark: SparkSession, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"```python\n(.*?)```", (PROJECT / "docs/library.md").read_text(), re.S)
    names: dict[str, Any] = {"spark": spark}
    for example in examples:
        code = example.replace('"conf/', f'"{PROJECT}/conf/').replace('"out"', f'"{tmp_path}"')
        exec(code, names)
    assert (tmp_path / "LATEST").exists()


class Zeppelin:
    """The part of Zeppelin's context that the Python note uses."""

    def __init__(self, forms: dict[str, str]) -> None:
        self.forms = forms
        self.shown = 0

    def textbox(self, name: str, default: str) -> str:
        return self.forms.get(name, default)

    def show(self, frame: DataFrame) -> None:
        assert frame.collect()
        self.shown += 1


def test_the_python_note_runs_twice(
    spark: SparkSession, tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    note = json.loads(next(PROJECT.glob("notebooks/5-*.zpln")).read_text())
    z = Zeppelin({"hsuv folder": str(PROJECT), "Releases folder": str(tmp_path)})
    names: dict[str, Any] = {"spark": spark, "z": z}
    for paragraph in note["paragraphs"] * 2:
        interpreter, code = paragraph["text"].split("\n", 1)
        if interpreter != "%md":
            assert interpreter == "%spark.pyspark"
            exec(code, names)
    assert z.shown > 0
    assert capsys.readouterr().out.count("%html <div") == 2
