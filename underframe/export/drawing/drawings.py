"""Every drawing of a result, as sheets that are ready to write."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from underframe.export.drawing.annotations.limits import sizes_table
from underframe.export.drawing.assembly.overview import assembly_contents
from underframe.export.drawing.parts.gears import gear_contents
from underframe.export.drawing.parts.milled import milled_contents
from underframe.export.drawing.parts.plates import plate_content
from underframe.export.drawing.parts.shaped import shaped_content
from underframe.export.drawing.parts.spring_bars import spring_bar_content
from underframe.export.drawing.parts.springs import spring_contents
from underframe.export.drawing.parts.tubes import tube_contents
from underframe.export.drawing.parts.turned import turned_content
from underframe.export.drawing.sheet.frame import Heading
from underframe.export.drawing.sheet.marks import Sheet
from underframe.export.drawing.views.layout import Content, leaves_of
from underframe.export.drawing.weldments.sheets import weldment_content
from underframe.export.laser.file_names import file_names
from underframe.export.laser.job import blanks_of
from underframe.export.ordering import grade_of
from underframe.model.coverage import Unchecked
from underframe.model.design import HardwareParameters
from underframe.model.errors import ComputeError
from underframe.model.fabrication import Fabrication
from underframe.model.parts.coiled import Coiled
from underframe.model.parts.gear import Gear
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import Bought, Part, Shaped
from underframe.model.parts.plate import Plate
from underframe.model.parts.spring_bar import SpringBar
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.model.result import Item, Result
from underframe.model.workshop.mating import mating_of
from underframe.model.workshop.records import Mating
from underframe.model.workshop.states import before_welding
from underframe.model.workshop.treatments import Treatment, treatment_of

_TOLERANCES = {
    "laser": "ISO 2768-m",
    "bent": "ISO 2768-m; formed, ISO 2768-c",
    "tube": "ISO 2768-c",
    "coiled": "EN 15800, grade 2",
    "weldment": "ISO 13920-BF",
}
_MACHINED = "ISO 2768-mK"
_ASSEMBLED = "ISO 2768-c"
_CHECKS_NAMED = 3


@dataclass(frozen=True)
class Drawing:
    title: str
    sheets: tuple[Sheet, ...]


@dataclass(frozen=True)
class Subject:
    """All that one drawing may depend on, and so its key in the cache."""

    result: Result  # cut down to what the drawing shows
    item: Item | None  # None for the assembly
    cutting_file: str
    warning: tuple[str, ...]
    fingerprint: str
    mating: Mating = field(default_factory=Mating)
    treatment: Treatment = field(default_factory=Treatment)


def subjects(result: Result) -> Iterator[Subject]:
    """The assembly, unless it is one bare part, and then each part that is made."""
    tables = HardwareParameters.model_construct(shop=result.shop, project=result.project)
    bare = Result.without_solids(result.design, result.title, source="", parameters=tables, findings=(), inputs={})
    assembly = result.assembly
    has_assembly_sheet = assembly.fitted and (len(assembly.placed) > 1 or assembly.measures or assembly.notes)
    if has_assembly_sheet:
        whole = replace(bare, assembly=assembly, items=result.items, sweep=result.sweep, revisions=result.revisions)
        yield Subject(whole, None, "", _warning(result, result.unchecked), result.fingerprint)
    blanks = blanks_of(result)
    cutting_files = {blank.name: name for blank, name in zip(blanks, file_names(blanks), strict=True)}
    for item in (item for item in result.items if not isinstance(item.part, Bought)):
        members = [member.part for member in item.part.members] if isinstance(item.part, Weldment) else []
        shown = tuple(each for each in result.items if each is item or each.part in members)
        warning = _warning(result, result.unchecked.of_part(item.part) if has_assembly_sheet else result.unchecked)
        cutting_file = cutting_files.get(item.part.name, "")
        yield Subject(
            result=replace(bare, items=shown),
            item=item,
            cutting_file=cutting_file,
            warning=warning,
            fingerprint=result.fingerprint,
            mating=mating_of(assembly, item.part),
            treatment=treatment_of(assembly, item.part, result.shop),
        )


def drawing_of(subject: Subject) -> Drawing:
    if subject.item:
        return _part_drawing(subject, subject.item)
    result = subject.result
    mass = sum(result.item(placed.part).mass for placed in result.assembly.both_sides)
    heading = _heading(subject, result.assembly.name, "Assembly drawing", mass)
    return laid_out(
        assembly_contents(result), replace(heading, tolerance=_ASSEMBLED, state="assembled", finish="see each part")
    )


def contents_of(part: Part, mating: Mating, cutting_file: str) -> list[Content]:
    """What the sheets of a part that is one piece show."""
    match part:
        case Gear():
            return gear_contents(part)
        case Coiled():
            return spring_contents(part)
        case Turned():
            return [turned_content(part, mating)]
        case Plate():
            return [plate_content(part, cutting_file, mating)]
        case Milled():
            return milled_contents(part, mating)
        case SpringBar():
            return [spring_bar_content(part)]
        case Tube():
            return tube_contents(part)
        case Shaped():
            return [shaped_content(part, mating)]
        case _:
            raise ComputeError(f"{part.name}: no drawing can be made of a {type(part).__name__}.")


def general_tolerance(part: Part) -> str:
    return _TOLERANCES.get(part.process, _MACHINED)


def _part_drawing(subject: Subject, item: Item) -> Drawing:
    part, mating = as_shown(item.part, subject)
    if isinstance(part, Weldment):
        contents = [weldment_content(part, subject.result, mating)]
    else:
        contents = contents_of(part, mating, subject.cutting_file)
    welded = isinstance(part, Weldment)
    notes = [f"Heat treatment: {part.material.treatment}."] if part.material.treatment and not welded else []
    notes += [*part.notes, *contents[0].notes, *subject.treatment.notes]
    notes += [f"Welded into {', '.join(item.member_of)}."] if item.member_of else []
    heading = replace(
        _heading(subject, part.name, "Weldment drawing" if welded else "Part drawing", item.mass),
        tolerance=general_tolerance(part),
        state=subject.treatment.state,
        finish=subject.treatment.finish,
    )
    heading = heading if welded else replace(heading, material=grade_of(part), stock=part.stock)
    sizes = [] if isinstance(part, Fabrication) else sizes_table(mating)  # its notes explain them
    first = replace(contents[0], notes=notes, tables=[*contents[0].tables, *sizes])
    return laid_out([first, *contents[1:]], heading)


def as_shown(part: Part, subject: Subject) -> tuple[Part, Mating]:
    """A member as it goes to the welder, without what is asked of it only afterwards."""
    mating = subject.mating
    treatment = subject.treatment
    if treatment.vents and isinstance(part, Weldment):
        return replace(part, cuts=(*part.cuts, *treatment.vents)), mating
    if not treatment.is_member:
        return part, mating
    cut = (replace(each, holes=tuple(hole for hole in each.holes if not hole.fit)) for each in mating.patterns)
    mating = replace(mating, patterns=tuple(each for each in cut if each.holes), feet=())
    return before_welding(part, treatment.faced, treatment.kept), mating


def laid_out(contents: Sequence[Content], heading: Heading) -> Drawing:
    leaves = [leaf for content in contents for leaf in leaves_of(content, heading)]
    sheets = (leaf.sheet(heading, f"{index}/{len(leaves)}") for index, leaf in enumerate(leaves, 1))
    return Drawing(heading.title, tuple(sheets))


def _heading(subject: Subject, title: str, kind: str, mass: float) -> Heading:
    result = subject.result
    project = result.project
    in_a_set = subject.item.quantity if subject.item else 1
    return Heading(
        title=title,
        design=project.name or result.title,
        number=(subject.item or result).drawing_number,
        kind=kind,
        material="see parts list",
        stock="–",
        mass=f"{mass:.2f} kg" if mass >= 0.1 else f"{mass:.3f} kg",
        quantity=f"{in_a_set * project.batch} ({in_a_set} a set)" if project.batch > 1 else str(in_a_set),
        tolerance=_MACHINED,
        fingerprint=subject.fingerprint,
        first_angle=result.shop.projection == "first",
        warning=subject.warning,
        owner=project.company,
        author=project.author,
        approver=project.approver,
        revisions=(subject.item or result).revisions,
    )


def _warning(result: Result, unchecked: Unchecked) -> tuple[str, ...]:
    """`unchecked` is as much as concerns this drawing."""
    gaps = (f"Not checked: {unchecked.in_words(_CHECKS_NAMED)}.",) if unchecked else ()
    if result.passed:
        headline = "NO STRENGTH WAS CHECKED" if result.unchecked.all_strength else "THE DESIGN IS CHECKED ONLY IN PART"
        return (headline, *gaps) if gaps else ()
    titles = [check.title for check in result.worst_first if check.status == result.status]
    headline = (
        f"DO NOT MAKE: THE DESIGN FAILS {len(titles)} OF ITS CHECKS"
        if result.status == "fail"
        else f"NOT FULLY CHECKED: {len(titles)} OF THE DESIGN'S CHECKS DID NOT RUN"
    )
    more = f"; and {len(titles) - _CHECKS_NAMED} more" if len(titles) > _CHECKS_NAMED else ""
    return (headline, f"{'; '.join(titles[:_CHECKS_NAMED])}{more}. See the report.", *gaps)
