"""The tabs on the chassis, and the fork on the rack's end."""

from dataclasses import replace

import underframe as uf
from underframe.assemblies.race_axle.fitting.joints import Cheeks, holes_in
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.layout import Layout
from underframe.assemblies.race_axle.parts import clevis


def fit_tabs(a: uf.Assembling, p: Keys, at: Layout) -> Cheeks:
    cheeks: Cheeks = {}
    for tab in at.tabs:
        part = clevis.clevis_part(tab, p.material("tabs.material"))
        body = tab.pivots[0].holder
        if not tab.screws:
            fitted = a.given("rack-end", replace(part, name="rack-end"), at=tab.axes, body=body)
            a.hold(fitted)
        else:
            fitted = a.add(tab.name, part, at=tab.axes, body=body)
            behind = tab.axes @ uf.Placement.at((0, 0, -p.tabs.wall))
            seat = a.given(f"{tab.name}-seat", clevis.seat_part(tab, p.tabs.wall), at=behind, body=body)
            a.hold(seat)
            a.bolt(
                tab.name,
                fitted.holes("screw"),
                through=seat,
                into=fitted,
                thread=tab.screw.name,
                grade=clevis.GRADE,
                head="socket",
                length=tab.screw_length,
                may_slip=True,
            )
        cheeks |= holes_in(fitted, *tab.pivots)
    a.note("Jig each tab on its hardpoint, and drill the chassis through it. tabs.csv has the place of each screw.")
    return cheeks
