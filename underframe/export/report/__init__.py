"""report.html: one file that opens offline."""

from underframe.export.report.page import write_report

__all__ = ["write_report"]
