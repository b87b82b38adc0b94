"""Calls into the session's JVM, with its failures turned into Python's."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from pyspark.sql import DataFrame, SparkSession


class HsuvError(Exception):
    """hsuv could not do what was asked."""


class BadInputError(HsuvError, ValueError):
    """Input that must be mended. Each of `faults` names the file, the place and the fix."""

    def __init__(self, faults: Sequence[str]) -> None:
        super().__init__("\n".join(faults))
        self.faults = list(faults)


class HeldReleaseError(HsuvError):
    """A release is stored in `folder`, but is not current: it is held or withdrawn."""

    def __init__(self, message: str, folder: str) -> None:
        super().__init__(message)
        self.folder = folder


class Jvm:
    """hsuv's classes in one session."""

    def __init__(self, spark: SparkSession) -> None:
        if not hasattr(spark, "_jsparkSession"):
            raise HsuvError(
                "This is a Spark Connect session, but hsuv needs a classic one: it calls its jar in"
                " the driver's JVM, which Connect hides. Install pyspark and not pyspark-client,"
                " and start Spark with a master and no remote, or run the hsuv command."
            )
        # Py4J is imported late, as the thin client lacks it and must get the message above.
        from py4j.java_gateway import JavaPackage

        self.spark = spark
        self.session: Any = spark._jsparkSession
        view: Any = spark._jvm
        self._string: Any = view.java.lang.String
        self.hsuv: Any = view.org.hsuv
        if isinstance(self.hsuv.jobs.HsuvCommand, JavaPackage):
            raise HsuvError(
                "This Spark session lacks hsuv's jar, or has one older than 0.3.0."
                " Start the session with the jar in spark.jars (--jars)."
            )

    @contextmanager
    def plain_errors(self) -> Iterator[None]:
        """Raises bad input and a failure to read or write without Java's stack trace."""
        from py4j.protocol import Py4JJavaError

        try:
            yield
        except Py4JJavaError as error:
            failure = error.java_exception
            bad = self.hsuv.core.BadInputException.behind(failure)
            if bad.isPresent():
                raise BadInputError(strings(bad.get().faults())) from None
            if failure.getClass().getName() == "java.io.UncheckedIOException":
                raise OSError(failure.getCause().getMessage()) from None
            if failure.getClass().getName() == "org.hsuv.spark.HeldReleaseException":
                raise HeldReleaseError(failure.getMessage(), failure.folder()) from None
            raise HsuvError(failure.toString()) from error

    def frame(self, dataset: Any) -> DataFrame:
        return DataFrame(dataset, self.spark)

    def string_array(self, values: Sequence[str]) -> Any:
        gateway: Any = self.spark.sparkContext._gateway
        array = gateway.new_array(self._string, len(values))
        for position, value in enumerate(values):
            array[position] = value
        return array


def strings(java_list: Any) -> list[str]:
    """Py4J cannot call the methods of Java's immutable lists' iterators, but can read an array."""
    return [str(item) for item in java_list.toArray()]
