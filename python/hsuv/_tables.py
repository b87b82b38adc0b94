"""What a job or a release gives."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

from pyspark.sql import DataFrame

from hsuv._jvm import Jvm, strings


class Chart(str):
    """One of the report's pictures, as HTML. Jupyter shows it as it is."""

    def _repr_html_(self) -> str:
        return str(self)


class Tables:
    """The tables of a job or of a published release, with what a reader must know of them."""

    def __init__(self, jvm: Jvm, java: Any) -> None:
        self._jvm = jvm
        self._java = java

    def names(self) -> list[str]:
        return strings(self._call("names"))

    def table(self, name: str) -> DataFrame:
        return self._jvm.frame(self._call("table", name))

    def create_views(self, prefix: str = "") -> None:
        """Makes each table a temporary view of the session."""
        self._call("createViews", prefix)

    def findings(self) -> list[str]:
        return strings(self._call("findings"))

    def warnings(self) -> list[str]:
        """What should be checked before the figures are used."""
        return strings(self._call("warnings"))

    def facts(self) -> dict[str, str]:
        """The choices behind the figures, by keys such as `value_set`."""
        facts = self._call("facts")
        return {key: facts.get(key) for key in strings(facts.keySet())}

    def citations(self) -> list[str]:
        return strings(self._call("citations"))

    def synthetic(self) -> bool:
        return bool(self._call("synthetic"))

    def charts(self) -> list[str]:
        """The titles of the report's pictures."""
        return strings(self._call("charts"))

    def chart(self, title: str) -> Chart:
        """The first picture whose title has these words."""
        return Chart(self._call("chart", title))

    def _call(self, method: str, *arguments: str) -> Any:
        with self._jvm.plain_errors():
            return getattr(self._java, method)(*arguments)


class Analysis(Tables):
    """A job whose study has been checked. It runs once, when a result is first asked for."""

    def publish(
        self,
        out: str | os.PathLike[str],
        *,
        fail_above: float | None = None,
        fail_above_change: float | None = None,
        only: str | Sequence[str] = (),
    ) -> str:
        """Adds a release to a folder or URI, and gives the release's own folder.

        The keywords are a gate, as the command's options are. A release that fails it, or that is
        held or withdrawn already, raises `HeldReleaseError`.
        """
        with self._jvm.plain_errors():
            gate = self._jvm.hsuv.spark.Gate.create()
            if fail_above is not None:
                gate = gate.failAbove(float(fail_above))
            if fail_above_change is not None:
                gate = gate.failAboveChange(float(fail_above_change))
            for figures in [only] if isinstance(only, str) else only:
                gate = gate.only(figures)
            return str(self._java.publish(os.fspath(out), gate))
