"""Results as text, data, pages, diagrams and other tools' formats."""

from typing import TYPE_CHECKING

from twol.running.exports import on_demand

if TYPE_CHECKING:
    from twol.report.diagrams import draw
    from twol.report.page import html_report
    from twol.report.twolc import to_twolc
else:
    __getattr__ = on_demand(__name__, {"diagrams": ["draw"], "page": ["html_report"], "twolc": ["to_twolc"]})

__all__ = ["draw", "html_report", "to_twolc"]
