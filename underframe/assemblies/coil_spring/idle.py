"""The keys that do nothing to the spring in each way of describing it."""

from collections.abc import Iterator

from underframe.assemblies.coil_spring.parameters import CoilSpring
from underframe.model.findings.records import Caution
from underframe.model.idle_keys import idle, keys_of

_LAYOUTS_THAT_USE = {
    "axle.axle_weight": ("rigid",),
    "axle.track": ("swing",),
    "axle.swing_arm": ("swing",),
    "axle.wheel_arm": ("wishbone", "inclined"),
    "axle.spring_arm": ("wishbone", "inclined"),
    "axle.tilt": ("inclined",),
}


def idle_keys(p: CoilSpring) -> Iterator[Caution]:
    yield from _of_the_loads(p)
    if p.spring.shape == "cylindrical":
        of_a_cone = ("spring.small_diameter", "sizing.stroke", "sizing.closed_share")
        yield from idle(p, *of_a_cone, when='unless spring.shape is "conical"')
    else:
        yield from idle(p, "sizing.deflection", when='while spring.shape is "conical"')
    if p.sizing.use:
        given = ("spring.wire_diameter", "spring.active_coils", "spring.free_length")
        yield from idle(p, *given, when="while sizing.use is set")
    else:
        wanted = keys_of(p, "sizing") + ["axle.wheel_rate"] * (p.axle.layout != "none")
        yield from idle(p, *wanted, when="on the spring that is made and checked without sizing.use")


def _of_the_loads(p: CoilSpring) -> Iterator[Caution]:
    layout = p.axle.layout
    if layout == "none":
        when = f"on the spring without axle.layout. It is checked for load.full, {p.load.full:g} N"
        yield from idle(p, *keys_of(p, "axle"), when=when)
        return
    replaced = ("load.fitted", "load.full", "sizing.deflection", "sizing.stroke")
    unused = [key for key, layouts in _LAYOUTS_THAT_USE.items() if layout not in layouts]
    yield from idle(p, *replaced, *unused, when=f'while axle.layout is "{layout}"')
