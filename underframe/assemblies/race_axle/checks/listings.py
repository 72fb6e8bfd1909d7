"""What was chosen, and where the chassis must be drilled."""

from collections.abc import Iterator

from underframe.assemblies.race_axle.layout import Layout
from underframe.provisional import Finding, Heading, Listing

_Row = tuple[str | float, ...]


def findings(at: Layout) -> Iterator[Finding]:
    yield Heading("Links and joints")
    tubes = {f"{arm} wishbone": each.section for arm, each in at.wishbones.items()}
    tubes |= {rod.name: rod.section for rod in at.rods}
    tubes |= {"anti-roll bar": at.bar.section} if at.bar else {}
    yield Listing("Tubes", ("link", "tube"), [(name, section.name) for name, section in tubes.items()])
    joints: list[_Row] = [
        (
            each.point,
            "bushes" if each.point == "rocker_pivot" else each.ball.name,
            each.gap,
            each.cheek,
            *each.bolt.round(4),
        )
        for each in at.pivots
    ]
    columns = ("joint", "size", "gap, mm", "cheeks, mm", "bolt x", "bolt y", "bolt z")
    yield Listing("Joints, with the way that each bolt goes in", columns, joints, "joints.csv")
    screws = [
        (
            tab.name,
            tab.screw.name,
            *tab.axes.apply((x, 0, 0)).round(2),
            *tab.axes.matrix[:3, 2].round(4),
        )
        for tab in at.tabs
        for x in tab.screws
    ]
    heads = ("tab", "screw", "x, mm", "y, mm", "z, mm", "out x", "out y", "out z")
    yield Listing("The tabs' screws, on the face of the chassis", heads, screws, "tabs.csv")
