"""The tables of a driveline's report, by title or by file."""

from underframe.model.findings.records import Listing


def rows(result, title):
    return next(each for each in result.all_of(Listing) if title in (each.title, each.file)).rows


def column(result, title, index):
    return [row[index] for row in rows(result, title)]
