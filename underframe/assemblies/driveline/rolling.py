"""How the rolling coefficient grows with speed and falls with pressure."""

from collections.abc import Iterator

import numpy as np

from underframe.assemblies.driveline.concept import Concept, tyre_rolling
from underframe.assemblies.driveline.parameters import Tyres
from underframe.model.findings.records import Chart, Curve, Finding, Heading, Listing, Value
from underframe.model.findings.working import Quantity, worked
from underframe.vehicle.resistances import SURFACES, USUAL_ROLLING, Surface

_CHART_PRESSURES = (0.75, 1, 1.25)  # of the tyre's
_CHART_REACH = 1.1  # of the top speed
_CHART_POINTS = 45


def findings(concept: Concept, tyres: Tyres) -> Iterator[Finding]:
    used = "They are used above." if tyres.use else "They are not used above, where f is constant; set tyres.use."
    yield Heading(
        "The rolling coefficient", f"The constants under [tyres] show the trend, and are no measurement. {used}"
    )
    yield _coefficient(tyres, concept.road, concept.top_speed)
    yield _chart(tyres, concept.road, concept.top_speed)

    surfaces = [(surface.name, surface.rolling, surface.adhesion) for surface in SURFACES.values()]
    yield Listing("Dry surfaces", ("Surface", "f", "φ"), surfaces)
    yield Listing("Usual coefficients, slowly on good asphalt", ("Carcass", "Tyre", "f from", "to"), USUAL_ROLLING)


def _coefficient(tyres: Tyres, road: Surface, speed: float) -> Value:
    formula = "f = (f0 + k·v)·(p0/p)^e"
    of_speed = [Quantity("f0", road.rolling), Quantity("k", tyres.speed_slope), Quantity("v", speed, "km/h")]
    if speed > tyres.critical_speed:
        formula = "f = (f0 + k·v_k + a·(exp(b·v) − exp(b·v_k)))·(p0/p)^e"
        of_speed += [
            Quantity("v_k", tyres.critical_speed, "km/h"),
            Quantity("a", tyres.surge),
            Quantity("b", tyres.growth),
        ]
    of_pressure = [
        Quantity("p0", tyres.reference_pressure, "kPa"),
        Quantity("p", tyres.pressure, "kPa"),
        Quantity("e", tyres.pressure_exponent),
    ]
    rolling = tyre_rolling(tyres, road, tyres.pressure)
    return worked(
        "tyres.rolling",
        "Coefficient at the top speed",
        Quantity("f", rolling(speed)),
        formula=formula,
        given=[*of_speed, *of_pressure],
    )


def _chart(tyres: Tyres, road: Surface, top_speed: float) -> Chart:
    speeds = np.linspace(0, _CHART_REACH * top_speed, _CHART_POINTS).tolist()
    curves = []
    for share in _CHART_PRESSURES:
        pressure = share * tyres.pressure
        rolling = tyre_rolling(tyres, road, pressure)
        curves.append(Curve(f"{pressure:g} kPa", speeds, [rolling(speed) for speed in speeds]))
    return Chart(f"Rolling coefficient on {road.name}", x_label="Speed, km/h", y_label="f", curves=curves)
