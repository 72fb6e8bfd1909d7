"""The bar's notches by finite elements. In torsion, a plane of symmetry through the axis only moves square to itself,
so a wedge between two is exact.
"""

import math
from collections.abc import Iterator, Mapping

import underframe as uf
from underframe import fe
from underframe.assemblies.anti_roll_bar.checks.bar import SHEAR_YIELD, allowed_shear, proof_strength, spring_length
from underframe.assemblies.anti_roll_bar.checks.loaded import PAPEZ, PER_DEGREE, Loaded
from underframe.assemblies.anti_roll_bar.checks.notches import Place
from underframe.provisional import Finding, Outcome, elements, gauging, outlines, torsion_bars

_AS_SHEAR = 1 / math.sqrt(3)  # from von Mises stress, in pure torsion
_ANALYSES = {"transition": "bar", "spline": "spline"}  # of each place
_WEDGE = math.radians(30)
_TEETH_MODELLED = 10  # modules of full-depth length before the run-out
_TEETH_READ = 2  # the load spreads in the rest
_FAR = 999.0  # mm
_X = (1, 0, 0)
_ORIGIN = (0, 0, 0)


def wedges(bar: uf.Turned, torque: float) -> Iterator[fe.Analysis]:
    start = _modelled_from(bar)
    foot, _ = bar.span("plain")
    middle = bar.length / 2
    diameter = bar.step("plain").diameter
    probes: dict[str, elements.Probe] = {
        "twist": fe.Movement("bar.near", _X, turn=True, about=_ORIGIN),
        "plain": elements.StressAt(((foot + middle) / 2, *outlines.polar(diameter / 2, _WEDGE / 2))),
        "notch": _peak_between(start, foot + 1),
    }
    yield _wedge(
        "bar",
        "Torsion bar, a 30° wedge of half its spring length",
        bar,
        span=(start, middle),
        angle=_WEDGE,
        torque=torque,
        probes=probes,
        size=diameter / 5,
        tolerance=0.01,
    )

    splined = bar.splines[0]
    module = splined.spline.module
    end = bar.span("seat_start")[1] - 1
    yield _wedge(
        "spline",
        "Spline, half a tooth with its run-out",
        bar,
        span=(max(splined.length - _TEETH_MODELLED * module, module), end),
        angle=math.pi / splined.spline.teeth,
        torque=torque,
        probes={"notch": _peak_between(splined.length - _TEETH_READ * module, end - 1)},
        size=1.5 * module,
        tolerance=0.025,
    )


def _modelled_from(bar: uf.Turned) -> float:
    """Far enough up the head for the load to spread."""
    start, end = bar.span("journal_start")
    return max((start + end) / 2, end - bar.diameter)


def _peak_between(start: float, end: float) -> fe.PeakStress:
    return fe.PeakStress(box=((start, -_FAR, -_FAR), (end, _FAR, _FAR)))


def _wedge(
    name: str,
    title: str,
    bar: uf.Turned,
    *,
    span: tuple[float, float],
    angle: float,
    torque: float,
    probes: dict[str, elements.Probe],
    size: float,
    tolerance: float,
) -> fe.Analysis:
    near, far = span
    outline = uf.rounded([(0, 0), outlines.polar(2 * bar.diameter, 0), outlines.polar(2 * bar.diameter, angle)])
    wedge = uf.Milled(name="wedge", material=bar.material, outline=outline, height=far - near)
    in_second_face = (0, math.cos(angle), math.sin(angle))
    return fe.Analysis(
        name=name,
        title=title,
        bodies=(fe.Body("bar", bar, within=(wedge, uf.Placement.at((near, 0, 0), z=_X, x=(0, 1, 0)))),),
        supports=(
            fe.Fixed("bar.far"),
            fe.Fixed("bar.first", (_X, (0, 1, 0))),
            fe.Fixed("bar.second", (_X, in_second_face)),
        ),
        study=fe.Static([[fe.Torque("bar.near", (torque * angle / math.tau, 0, 0), _ORIGIN)]], probes),
        size=size,
        faces={
            "bar.near": fe.Face((near, 0, 0), _X),
            "bar.far": fe.Face((far, 0, 0), _X),
            "bar.first": fe.Face(_ORIGIN, (0, 0, 1)),
            "bar.second": fe.Face(_ORIGIN, (0, -math.sin(angle), math.cos(angle))),
        },
        tolerance=tolerance,
    )


def stress_concentrations(
    places: Mapping[str, Place], outcomes: Mapping[str, Outcome], torque: float
) -> dict[str, uf.Value]:
    """In torsion, of the places whose analysis ran."""
    found = {}
    for name, place in places.items():
        if peak := gauging.trusted(outcomes[_ANALYSES[name]], "notch"):
            kt = peak.value * _AS_SHEAR * place.torsion_modulus / torque
            title = f"Stress concentration at the {name}"
            found[name] = uf.Value(f"fe.bar.kt_{name}", title, kt, error=peak.error, hand=place.notch.kt_torsion)
    return found


def findings(
    loaded: Loaded, places: Mapping[str, Place], outcomes: Mapping[str, Outcome], *, safety: float
) -> Iterator[Finding]:
    bar = loaded.bar
    torque = loaded.required_torque
    proof = ("Rp0.2", proof_strength(bar), "MPa")
    yield from _rate(bar, outcomes["bar"], torque)
    inputs = [("T", torque / 1000, "N·m"), proof, ("k", safety, "")]
    yield from fe.judged(
        "fe.bar.shear_stress",
        "Shear in the plain length at the required force",
        outcomes["bar"],
        name="plain",
        unit="MPa",
        limit=allowed_shear(bar, safety),
        method=uf.Method("τ·(1 + e) ≤ 0.6·Rp0.2/k", inputs, source=f"The limit of {PAPEZ}, 3.4.1.3"),
        scale=_AS_SHEAR,
        hand=torque / places["transition"].torsion_modulus,
        covers=(bar.name,),
    )
    yield from stress_concentrations(places, outcomes, torque).values()
    highest = float(loaded.torque.max())
    method = uf.Method(
        "τ·(1 + e) ≤ 0.6·Rp0.2", [("T", highest / 1000, "N·m"), proof], source="First yield in the notch"
    )
    for name, place in places.items():
        yield from fe.judged(
            f"fe.bar.{name}_stress",
            f"Peak shear at the {name}",
            outcomes[_ANALYSES[name]],
            name="notch",
            unit="MPa",
            limit=SHEAR_YIELD * proof_strength(bar),
            method=method,
            scale=_AS_SHEAR * highest / torque,
            hand=place.notch.kt_torsion * highest / place.torsion_modulus,
            covers=(bar.name,),
        )


def _rate(bar: uf.Turned, outcome: Outcome, torque: float) -> Iterator[uf.Value]:
    """The length of head in the model is a plain cylinder, whose twist is known exactly."""
    if twist := gauging.trusted(outcome, "twist"):
        head = torsion_bars.ShaftLength(bar, start=_modelled_from(bar), end=bar.span("journal_start")[1])
        rate = torque / (2 * (twist.value - torque / head.rate)) * PER_DEGREE
        by_hand = spring_length(bar).rate * PER_DEGREE
        yield uf.Value(
            "fe.bar.rate", "Rate over the spring length", rate, unit="N·m/deg", error=twist.error, hand=by_hand
        )
