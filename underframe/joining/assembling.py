"""The statements of a design: its parts, what joins them, and what loads them."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar, cast

from underframe.joining.bench import Bench, stating
from underframe.joining.bolts.bolting import BoltStatement, fit_bolts
from underframe.joining.finishing import finished, require_held, require_support
from underframe.joining.load_cases import carried_mass, joined, require_acceleration, require_varying, with_weight
from underframe.joining.mates import mated
from underframe.joining.pins.hinges import Swing
from underframe.joining.pins.pinning import PinStatement, add_pin
from underframe.joining.pins.stops import add_stop
from underframe.joining.welds.statement import WeldStatement, require_weldable
from underframe.joining.welds.welding import welded_joint
from underframe.model.assembly import Assembly
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.loads import CarriedMass, Load, LoadCase, Vector
from underframe.model.connections.welded import WeldShape
from underframe.model.errors import ShapeError, require, require_sizes, require_type
from underframe.model.geometry.placement import ORIGIN, Placement, Point, require_rigid
from underframe.model.motion.linkage import GROUND
from underframe.model.parts.part import Part
from underframe.model.parts.turned import Turned
from underframe.standards import bolts
from underframe.standards.materials import Material
from underframe.standards.road_loads import ROAD_LOADS

_Kind = TypeVar("_Kind")
_EXAMPLES = {Feature: 'plate["front"]', Component: "what `add` or `given` returns", CarriedMass: "what `mass` returns"}


class Assembling:
    """Gathers a design's parts, connections and loads. `done` gives the assembly.

    Sizes are in mm, forces in N and moments in N·mm. Directions are in vehicle axes: x forward, y left and z up.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self._bench = Bench()
        self._welds: list[WeldStatement] = []
        self._weldments: dict[str, str] = {}  # the name that a weld gives its weldment
        self._holds: list[Feature] = []
        self._masses: list[CarriedMass] = []
        self._cases: dict[str, LoadCase] = {}
        self._on_all_masses: list[str] = []  # the names of such cases

    def add(
        self,
        name: str,
        part: Part,
        *,
        own: str | tuple[str, str] | None = None,
        on: Feature | tuple[Feature, Feature] | None = None,
        at: Placement | None = None,
        body: str | None = None,
    ) -> Component:
        """Adds a part to make or buy, with its `own` face `on` another part's: origin on origin, and up along up.

        Two faces on two others put it in a corner. Without a mate it stands `at` a placement, or as it was described.
        It moves with the part that it is put on, unless it has a `body` of its own.
        """
        require_type(f"the part of {name}", part, Part, "a Plate or a Tube")
        require(name not in self._bench.components, f'two parts of the assembly are both named "{name}".')
        targets = _several("on", on, Feature)
        placement = at or Placement()
        with stating("part", name):
            if targets or own:
                if at:
                    raise ShapeError("it is placed twice, by a mate and by `at`.")
                unplaced = Component(name, part, Placement())
                placement = mated([unplaced[each] for each in _several("own", own, str)], targets)
        require_rigid(name, placement)
        inherited = self._bench.component(targets[0]).body if targets else GROUND
        self._bench.components[name] = Component(name, part, placement, body or inherited)
        return self._bench.components[name]

    def given(
        self,
        name: str,
        part: Part,
        *,
        own: str | tuple[str, str] | None = None,
        on: Feature | tuple[Feature, Feature] | None = None,
        at: Placement | None = None,
        body: str | None = None,
    ) -> Component:
        """Adds a part of the vehicle, placed as by `add`. It holds and obstructs, but is not made or listed."""
        self._bench.components[name] = replace(self.add(name, part, own=own, on=on, at=at, body=body), given=True)
        return self._bench.components[name]

    def hold(self, *faces: Feature | Component) -> None:
        """The vehicle holds these faces, or these whole parts, fast in every direction. A tube is held at its ends."""
        for each in faces:
            if isinstance(each, Component):
                self._holds += each.holding_places
            else:
                self._holds += _several("what is held", each, Feature)
            self._bench.component(self._holds[-1])

    def weld(
        self,
        name: str,
        first: Component,
        second: Component,
        *,
        throat: float | None = None,
        kind: WeldShape = "fillet",
        along: Feature | Iterable[Feature] = (),
        all_round: bool = False,
        stitch: tuple[float, float] | None = None,
        detail: float | None = None,
        weldment: str = "",
    ) -> None:
        """Welds two parts wherever an edge of one lies on the other, or only `along` some faces or holes.

        `kind` is "fillet", "butt" or "plug"; the last two fuse the whole thickness if they have no `throat`.
        `all_round` goes round a plate's ends too. `stitch` is each length of an intermittent weld and the most between
        two. `detail` is a fatigue class in MPa, to replace the one that is found. `weldment` names the welded whole.
        """
        pair = [self._bench.component(each) for each in _several("a welded part", (first, second), Component)]
        statement = WeldStatement(
            name=name,
            parts=(first.name, second.name),
            shape=kind,
            throat=throat,
            along=_several("along", along, Feature),
            all_round=all_round,
            stitch=stitch,
            detail=detail,
        )
        with stating("weld", name):
            require_weldable(statement, *pair)
        self._welds.append(statement)
        if weldment:
            self._weldments[name] = weldment

    def bolt(
        self,
        name: str,
        holes: Feature | Iterable[Feature],
        *,
        thread: str,
        through: Component | Iterable[Component] = (),
        into: Component | None = None,
        grade: str = "8.8",
        head: bolts.Head = "hexagon",
        head_on: Component | None = None,
        length: float | None = None,
        torque: float | None = None,
        friction: float = 0.2,
        may_slip: bool = False,
        spacers: bool = False,
        washers: bool = True,
        before: Component | Iterable[Component] = (),
    ) -> None:
        """Bolts the part that has the `holes` to the parts that they go `through`, into nuts or `into` a tapped part.

        A place on a face serves as a hole, and every hole that is missing is made. The bolts are the shortest in
        stock, at their full torque, unless `length` or `torque` (N·mm) is given. `friction` between the layers must
        carry the shear, unless the joint `may_slip`. `spacers` fill any gap in the stack, as inside a tube.
        Bolts that are tightened `before` some parts are fitted need no room beside those.
        """
        with stating("bolts", name):
            statement = BoltStatement(
                name=name,
                holes=_several("holes", holes, Feature),
                through=_several("through", through, Component),
                into=into and _several("into", (into,), Component)[0],
                thread=bolts.thread(thread),
                grade=str(grade),
                head=head,
                head_on=head_on and _several("head_on", (head_on,), Component)[0],
                length=length,
                torque=torque,
                friction=friction,
                may_slip=may_slip,
                spacers=spacers,
                washers=washers,
                before=_several("before", before, Component),
            )
            fit_bolts(self._bench, statement)

    def pin(
        self,
        name: str,
        eye: Feature,
        *,
        cheeks: Feature | Component | Iterable[Feature | Component],
        diameter: float | None = None,
        retainer: str | None = None,
        material: Material | None = None,
        own: Turned | None = None,
        bush: str | None = None,
        spacers: bool = False,
        swing: Swing | None = None,
        lock: bool = False,
        replaceable: bool = False,
        part_name: str = "",
    ) -> None:
        """A pin through an `eye`, which is a hole or a place on a face, and through one or two `cheeks`.

        Every bore that is missing is made. The `retainer` is a "split pin" in a bought clevis pin, or "circlips" or a
        "spring cotter" on a pin that is turned from `material` and called `part_name`; or the pin is your `own`.
        `bush` is the kind of bush in the eye, and `spacers` fill the gaps beside it. Between two bodies the pin is a
        hinge, which a `swing` drives from the least to the greatest angle in degrees, unless it is a `lock` that is
        pulled out first. A `replaceable` pin must come out again after the full load.
        """
        with stating("pin", name):
            statement = PinStatement(
                name=name,
                eye=eye,
                cheeks=tuple(cheeks) if isinstance(cheeks, Iterable) else (cheeks,),
                diameter=diameter,
                retainer=retainer,
                material=material,
                own=own,
                bush=bush,
                spacers=spacers,
                swing=swing,
                lock=lock,
                replaceable=replaceable,
                part_name=part_name,
            )
            add_pin(self._bench, statement)

    def stop(self, name: str, face: Feature, *, against: Feature, dressed: bool = False) -> None:
        """Two flat faces that meet, at the design position or at an end of travel. They push, and never pull.

        With `dressed`, the fitter is told to dress the face that it goes `against` until the two bear all over.
        """
        with stating("stop", name):
            add_stop(self._bench, name, face=face, against=against, dressed=dressed)

    def mass(
        self, name: str, mass: float, *, on: Feature | Iterable[Feature], height: float = 0.0, offset: Point = ORIGIN
    ) -> CarriedMass:
        """Something of `mass` kg that is fastened `on` some faces. It loads them, and is not made, weighed or listed.

        Its centre of gravity is `height` off the middle of those faces, and then shifted by `offset`.
        """
        with stating("mass", name):
            self._masses.append(carried_mass(name, mass, _several("on", on, Feature), height, offset))
        return self._masses[-1]

    def load(
        self,
        name: str,
        on: Feature | CarriedMass | Iterable[Feature] | Iterable[CarriedMass] = (),
        *,
        force: Vector = ORIGIN,
        moment: Vector = ORIGIN,
        pressure: float = 0.0,
        acceleration: Point | None = None,
        cycles: float = 0.0,
        reverses: bool = False,
        steady: bool = False,
        over_motion: bool = False,
    ) -> None:
        """A load case: a `force`, `moment` or `pressure` (MPa) on faces, or an `acceleration` of masses.

        The acceleration is in g, weight included, and points the way that the masses pull: (0, 0, -1) is at rest.
        It acts on the made parts too. Statements of one name act together. `cycles` counts the load for fatigue, from
        rest and back, or from side to side if it `reverses`; a `steady` force stays meanwhile. With `over_motion` it
        acts at every position of the sweep, and a force or moment may be a function of the `Sweep`.
        """
        with stating("load", name):
            if steady and (cycles or reverses or acceleration):
                raise ShapeError("only a force, moment or pressure can be steady, and it then has no cycles.")
            if acceleration is None:
                load = Load(
                    on=_several("what a force acts on", on, Feature),
                    force=require_varying("force", force),
                    moment=require_varying("moment", moment),
                    pressure=pressure,
                    is_steady=steady,
                )
                load.require_sound()
                case = LoadCase(name, loads=(load,))
            elif force != ORIGIN or moment != ORIGIN or pressure:
                raise ShapeError("state its acceleration and its other loads one by one, under the same name.")
            else:
                masses = _several("what an acceleration acts on", on, CarriedMass)
                case = LoadCase(name, masses=masses, acceleration=require_acceleration(acceleration))
            follows = over_motion or callable(force) or callable(moment)
            case = replace(case, cycles=cycles, reverses=reverses, over_motion=follows)
            self._cases[name] = joined(self._cases.get(name), case)

    def road_loads(self, *masses: CarriedMass, distance: float = 500_000) -> None:
        """The cases "bump", "braking", "cornering" and "rough-road", with their cycles over `distance` km.

        They act on these masses, or else on all, and on the made parts.
        """
        require_sizes("the road loads", distance=distance)
        for each in ROAD_LOADS:
            cycles = distance / each.every
            self.load(each.name, masses, acceleration=each.acceleration, cycles=cycles, reverses=each.reverses)
            self._cases[each.name] = replace(self._cases[each.name], source=each.source)
            self._on_all_masses += [] if masses else [each.name]

    def note(self, text: str) -> None:
        """A line for the fitter, on the assembly drawing."""
        self._bench.notes.append(text)

    def done(self) -> Assembly:
        """Finds the seams, gathers the weldments, merges equal parts, and refuses what the parts contradict."""
        bench = self._bench
        while self._welds:
            weld = self._welds.pop(0)
            with stating("weld", weld.name):
                bench.connect(welded_joint(bench, weld))
        while bench.last_steps:
            bench.last_steps.pop(0)()
        require_held(bench, self._holds)
        cases = [
            replace(case, masses=tuple(self._masses))
            if name in self._on_all_masses
            else with_weight(case, self._masses)
            for name, case in self._cases.items()
        ]
        loaded = {mass for case in cases for mass in case.masses}
        for mass in (each for each in self._masses if each not in loaded):
            raise ShapeError(f'the mass "{mass.name}" is in no load case. Give it to `load` or `road_loads`.')
        if self._cases and not self._holds:
            require_support(bench, cases)
        has_cycles = any(case.cycles for case in cases)
        assembly = finished(self.name, bench, self._weldments, has_cycles)
        return replace(assembly, holds=tuple(self._holds), load_cases=tuple(cases))


def bench_of(assembling: Assembling) -> Bench:
    """For the statements that are functions, and not yet methods."""
    require_type("the first argument", assembling, Assembling, 'Assembling("name")')
    return assembling._bench


def add_case(assembling: Assembling, case: LoadCase) -> None:
    """For the loads that are stated by functions. It must have a name of its own."""
    require(case.name not in assembling._cases, f'two load cases are both named "{case.name}".')
    assembling._cases[case.name] = case


def _several(what: str, given: object, kind: type[_Kind]) -> tuple[_Kind, ...]:
    """One, some or none."""
    is_several = isinstance(given, Iterable) and not isinstance(given, str)
    items = () if given is None else tuple(given) if is_several else (given,)  # type: ignore[arg-type]
    for item in items:
        require_type(what, item, kind, _EXAMPLES.get(kind, '"back"'))
    return cast("tuple[_Kind, ...]", items)
