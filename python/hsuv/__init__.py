"""hsuv in PySpark. Every figure is worked out by hsuv's jar, which the session must have."""

from hsuv._commands import CommandResult
from hsuv._hsuv import Hsuv
from hsuv._jvm import BadInputError, HeldReleaseError, HsuvError
from hsuv._study import Study
from hsuv._tables import Analysis, Chart, Tables

__all__ = [
    "Analysis",
    "BadInputError",
    "Chart",
    "CommandResult",
    "HeldReleaseError",
    "Hsuv",
    "HsuvError",
    "Study",
    "Tables",
]
