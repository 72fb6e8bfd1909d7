"""The data that a spline is cut and gauged by."""

from collections.abc import Iterable

from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.model.parts.turned import Splined
from underframe.standards.splines import PIN_TOLERANCE


def designation(splined: Splined) -> str:
    """W for a shaft and N for a hub are DIN 5480's own letters."""
    spline = splined.spline
    letter = ("N " if splined.internal else "W ") if spline.standard.startswith("DIN") else ""
    return f"{spline.standard} {letter}{spline.size}"


def spline_tables(splines: Iterable[Splined]) -> list[Panel]:
    distinct = {(splined.spline, splined.internal, splined.cutter_radius): splined for splined in splines}
    return [panel for splined in distinct.values() for panel in _table(splined)]


def _table(splined: Splined) -> list[Panel]:
    s = splined.spline
    hub = splined.internal
    pin = s.measuring_pin(hub)
    size = s.between_pins(pin) if hub else s.over_pins(pin)
    smallest, largest = (size, size + PIN_TOLERANCE) if hub else (size - PIN_TOLERANCE, size)
    rows = [
        ("Teeth", "z", str(s.teeth)),
        ("Module", "m", number(s.module)),
        ("Pressure angle", "α", "30°"),
        ("Reference diameter", "dB", number(s.diameter)),
        ("Pitch diameter", "d", number(s.pitch_diameter, 3)),
        ("Base diameter", "db", number(s.base_diameter, 3)),
        # DIN 5480 counts a hub's shift as the negative of its shaft's.
        ("Profile shift", "x·m", number(-s.profile_shift if hub else s.profile_shift, 3)),
        ("Tip diameter", "da", number(s.hub_tip if hub else s.shaft_tip, 3)),
        ("Root diameter", "df", number(s.hub_root if hub else s.shaft_root, 3)),
        ("Root radius", "ρ", number(s.root_radius, 3)),
        ("Space width, least", "e", number(s.space_width, 3))
        if hub
        else ("Tooth thickness, most", "s", number(s.tooth_thickness, 3)),
        ("Pin diameter", "DM", number(pin)),
        (f"Size {'between' if hub else 'over'} pins", "M", f"{smallest:.3f} to {largest:.3f}"),
        ("Centring", "", "on the flanks"),
        *([] if hub else [("Cutter radius, most", "", number(splined.cutter_radius))]),
    ]
    return table(f"Spline {designation(splined)}", (), rows)
