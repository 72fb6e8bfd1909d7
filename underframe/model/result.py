"""Everything that is known about one design with one set of parameters."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.coverage import Unchecked
from underframe.model.design import Catalogue
from underframe.model.display import as_html
from underframe.model.findings.records import Caution, Check, Column, Finding, Note, Status, Value
from underframe.model.keys.parameters import Parameters
from underframe.model.keys.project import Project
from underframe.model.keys.rates import Rates
from underframe.model.keys.shop import Shop
from underframe.model.motion.linkage import Linkage
from underframe.model.motion.sweep import Approach, Sweep
from underframe.model.numbering import ASSEMBLY_SERIAL, Revision
from underframe.model.parts.part import Part

SOLIDS_LEFT_OUT = "assembly.solids"  # the check that stands for all those on the solids, in a verdict by hand
_Kind = TypeVar("_Kind")


@dataclass(frozen=True)
class Item:
    """A row of the parts list."""

    number: int  # on balloons
    part: Part
    quantity: int  # in one set
    volume: float  # of one, mm³
    mass: float  # of one, kg
    member_of: tuple[str, ...] = ()  # the weldments that it goes into
    drawing_number: str = ""
    revisions: tuple[Revision, ...] = ()  # oldest first; none unless it is released


@dataclass(frozen=True, eq=False)
class Result:
    """The verdict on one design with one set of parameters, with its `values` and `checks` by id."""

    design: str
    title: str
    source: str
    parameters: Parameters
    assembly: Assembly
    items: tuple[Item, ...]
    sweep: Sweep
    approaches: tuple[Approach, ...]  # closest first
    findings: tuple[Finding, ...]
    outcomes: Mapping[str, Outcome] = field(default_factory=dict)  # of the finite-element analyses
    inputs: Mapping[str, str] = field(default_factory=dict)  # each file that the parameters name, with its hash
    code: str = ""  # a hash of a user's own design's Python
    unchecked: Unchecked = field(default_factory=Unchecked)
    own_limits: tuple[str, ...] = ()  # the criteria and strengths that the user set, in words
    assumed: tuple[str, ...] = ()  # the dotted keys of the facts that the user did not give
    unused: frozenset[str] = frozenset()  # and of all keys that had no effect on what was run
    revisions: tuple[Revision, ...] = ()  # of the assembly's drawing, in a release

    @staticmethod
    def without_solids(
        design: str,
        title: str,
        source: str,
        parameters: Parameters,
        findings: tuple[Finding, ...],
        inputs: Mapping[str, str],
    ) -> "Result":
        nothing = Assembly(design, ())
        still = Sweep(
            linkage=Linkage((), ()), positions=np.zeros((1, 0)), poses={}, coordinates={}, efforts={}, forces={}
        )
        return Result(
            design=design,
            title=title,
            source=source,
            parameters=parameters,
            assembly=nothing,
            items=(),
            sweep=still,
            approaches=(),
            findings=findings,
            outcomes={},
            inputs=inputs,
        )

    def __repr__(self) -> str:
        return f"<Result of {self.design} {self.fingerprint}: {self.status}, {len(self.checks)} checks>"

    def _repr_html_(self) -> str:
        return as_html(self)

    @cached_property
    def values(self) -> dict[str, Value]:
        return {finding.id: finding for finding in self.findings if isinstance(finding, Value)}

    @cached_property
    def checks(self) -> dict[str, Check]:
        return {finding.id: finding for finding in self.findings if isinstance(finding, Check)}

    def all_of(self, kind: type[_Kind]) -> list[_Kind]:
        return [finding for finding in self.findings if isinstance(finding, kind)]

    @property
    def notes(self) -> list[Note]:
        return self.all_of(Note)

    @property
    def cautions(self) -> list[str]:
        return list(dict.fromkeys(caution.text for caution in self.all_of(Caution)))

    def provisos(self, most: int | None = None) -> list[tuple[str, str]]:
        """What must stand beside the verdict, each with its label. `most` limits the names of each kind."""
        lines = [("Warning", text) for text in self.cautions]
        if self.own_limits:
            lines.append(("Your own limits", f"{'; '.join(self.own_limits)}."))
        if self.unchecked:
            lines.append(("Not checked", f"{self.unchecked.in_words(most)}."))
        return lines

    @property
    def columns(self) -> list[Column]:
        return self.all_of(Column)

    @property
    def status(self) -> Status:
        """A check that could not run never counts as a pass."""
        statuses = {check.status for check in self.checks.values()}
        return "fail" if "fail" in statuses else "not_run" if "not_run" in statuses else "pass"

    @property
    def passed(self) -> bool:
        return self.status == "pass"

    @property
    def worst_first(self) -> list[Check]:
        """A rule that is met exactly, or one of detailing that is met, comes last: it tells of no strength."""
        return sorted(self.checks.values(), key=lambda check: (check.is_telling, check.severity), reverse=True)

    def worst(self, most: int) -> list[Check]:
        """For a short list: every check that is not met, and then the nearest to their limits, up to `most` in all."""
        telling = [check for check in self.worst_first if not check.left_out and check.is_telling]
        return telling[: max(most, sum(check.status != "pass" for check in telling))]

    @property
    def shop(self) -> Shop:
        return getattr(self.parameters, "shop", None) or Shop()

    @property
    def project(self) -> Project:
        """A user's design may have a `project` of its own, which is none of ours."""
        project = getattr(self.parameters, "project", None)
        return project if isinstance(project, Project) else Project()

    def numbered(self, serial: str) -> str:
        """The drawing number that ends in these digits."""
        return f"{self.project.number.rstrip('-') or self.design}-{serial}"

    @property
    def drawing_number(self) -> str:
        """The assembly's."""
        return self.numbered(ASSEMBLY_SERIAL)

    @property
    def settings(self) -> dict[str, Any]:
        """The parameters as the tables of a design file."""
        settings = self.parameters.model_dump(by_alias=True, exclude_none=True, mode="json")
        # A catalogue that names no file is left out, so that files saved without one keep their fingerprints.
        if isinstance(getattr(self.parameters, "catalogue", None), Catalogue):
            files = {table: file for table, file in settings.pop("catalogue").items() if file}
            settings |= {"catalogue": files} if files else {}
        return settings

    @cached_property
    def fingerprint(self) -> str:
        """A short hash of the parameters, printed on every sheet so that paper can be matched to its design."""
        settings = self.settings
        # Left out while they are as shipped, so that files saved without them keep their fingerprints.
        later = [*Rates(), ("bend_line_style", Shop().bend_line_style)]
        for key, shipped in later if isinstance(getattr(self.parameters, "shop", None), Rates) else ():
            if getattr(self.shop, key) == shipped:
                del settings["shop"][key]
        if isinstance(getattr(self.parameters, "shop", None), Shop) and self.shop.finish == Shop().finish:
            del settings["shop"]["finish"]
        if getattr(self.parameters, "project", None) == Project():
            del settings["project"]
        text = json.dumps([self.design, settings], sort_keys=True)
        for path, content in self.inputs.items():  # what a file holds matters, not where it is
            text = text.replace(json.dumps(path), content)
        return hashlib.sha256((text + self.code).encode()).hexdigest()[:8]

    def item(self, part: Part) -> Item:
        return next(item for item in self.items if item.part is part)
