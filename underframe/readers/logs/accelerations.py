"""The car's accelerations along and across, from whichever channels of a log truly hold them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.ndimage import median_filter

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array
from underframe.readers.logs import channels
from underframe.readers.logs.channels import AXES, LATERAL, LONGITUDINAL, Channel
from underframe.readers.logs.mounting import QUIET, Mounting, mounting_of
from underframe.readers.logs.samples import MOST, TREND, G, Samples
from underframe.readers.logs.track import TRACK, turnings
from underframe.readers.tables import Column

_SCALE = 1.5  # by which an acceleration may differ from the speed's slope without remark
_DEAD = 0.005  # g, the spread of a sensor that gives only noise
_LIKE_METRES = 3.0  # an acceleration without a unit that is so large in the mean is in m/s²
_LIKE_GRAVITY = 0.15  # g from 1, and the most spread, of a channel that points up
_WILD = 4.0  # g
_STUCK = 20.0  # s on the move at one value


@dataclass(frozen=True)
class _Source:
    """One column, or the mix of a logger's axes that points the right way."""

    shares: dict[Column, float]
    why: str = ""

    def __str__(self) -> str:
        return " and ".join(map(str, self.shares))


class Accelerations:
    def __init__(self, log: Samples, speed: Array) -> None:
        self.log = log
        self.gain = (log.slope(speed) / G).clip(-MOST["g"], MOST["g"])
        # A speed that drops out has a slope that would drown all the rest.
        is_wild = log.averaged((np.abs(self.gain) > _WILD).astype(float), TREND) > _DEAD
        self.expected = np.where(is_wild, 0.0, self.gain)
        self.turnings = {by: each for by, each in turnings(log, speed).items() if self._trend(each).std() > QUIET}
        self.named = {channel: self._named(channel) for channel in (LONGITUDINAL, LATERAL)}
        self.unit = ""  # that the speed's slope shows, where the log gives none

    def forward(self) -> Array:
        """In g. Call it before `leftward`."""
        log = self.log
        source = self._source(LONGITUDINAL)
        if source and not log.is_chosen(LONGITUDINAL) and self._is_dead(source) and self.gain.std() > QUIET:
            log.doubt(f"{source} never changes, so it is the speed's slope.", about=LONGITUDINAL)
            return self.gain
        if source is None:
            log.remarks.append("There is no longitudinal acceleration, so it is the speed's slope.")
            return self.gain
        ratio = abs(log.compared(self._raw(source), self.expected) or 0)
        if not any(column.unit for column in source.shares):
            self.unit = next((name for name, size in (("g", 1), ("m/s²", G)) if 1 / _SCALE < ratio / size < _SCALE), "")
        forward = self._values(LONGITUDINAL, source)
        evidence = log.compared(forward, self.expected)
        if not evidence and self._trend(self.expected).std() > QUIET:
            self._require_not_swapped(source)
            log.doubt("Check it: it does not follow the speed's slope.", about=LONGITUDINAL)
        forward = log.signed(LONGITUDINAL, forward, evidence, "the speed")
        if evidence and not 1 / _SCALE < abs(evidence) < _SCALE:
            log.doubt(f"Check the units: it is {abs(evidence):.2g} times what the speed's slope gives.", LONGITUDINAL)
        return forward

    def leftward(self) -> Array:
        """In g."""
        log = self.log
        source = self._source(LATERAL)
        fault = self._fault(source) if source and not log.is_chosen(LATERAL) else ""
        if source is None or fault:
            return self._from_turning(f"{source} {fault}" if fault else "")
        leftward = self._values(LATERAL, source)
        tracks = (each for by, each in self.turnings.items() if by.startswith(TRACK))
        evidence = next(filter(None, (log.compared(leftward, each) for each in tracks)), None)
        is_aim = any("aim csv" in cell.lower() for cells in log.table.preamble for cell in cells)
        return log.signed(LATERAL, leftward, evidence, TRACK, -1 if is_aim else 0)

    def _from_turning(self, fault: str) -> Array:
        log = self.log
        if not self.turnings and not fault:
            raise channels.missing(log.table, LATERAL)
        if not self.turnings:
            raise InputError(
                f"{log.table.source}: the lateral channel is dead: {fault}, and there is no track or yaw rate to take "
                "it from. Choose a column with lap.lateral; name this one if it is right."
            )
        by, turning = next(iter(self.turnings.items()))
        log.doubt(f"{fault or 'No column has it'}, so it is worked out from {by}, which rounds its peaks.", LATERAL)
        return log.signed(LATERAL, turning, 1.0 if by.startswith(TRACK) else None, TRACK)

    def _named(self, channel: Channel) -> Column | None:
        column = self.log.column(channel)
        if column and channel is LONGITUDINAL and not self.log.is_chosen(channel) and self.log.is_empty(column):
            self.log.remarks.append(f"Left out, as it is empty: {column}.")
            return None
        return column

    def _source(self, channel: Channel) -> _Source | None:
        """A column that is named for it, unless that is dead and the logger's own axes are there."""
        column = self.named[channel]
        named = _Source({column: 1.0}) if column else None
        if self.log.is_chosen(channel) or (named and not self._is_dead(named)) or not self._axes:
            return named
        direction = self._mounting.forward if channel is LONGITUDINAL else self._mounting.across
        if direction is None and channel is LATERAL and not self.turnings:
            live = [axis for axis in self._axes if self._trend(self.log.raw(axis)).std() > QUIET * self._gravity]
            if self._mounting.forward is None and live == [self.log.recognised(AXES[1])]:
                return _Source({live[0]: 1.0}, "It is the only one of the logger's axes that changes.")
            raise InputError(
                f"{self.log.table.source}: neither the speed nor a track shows which of "
                f"{' and '.join(map(str, self._axes))} is across the car. Name them with lap.lateral and "
                "lap.longitudinal."
            )
        if direction is None:
            return named
        by = "the speed's slope" if channel is LONGITUDINAL else self._mounting.across_by
        shares = {axis: share for axis, share in zip(self._axes, direction.tolist(), strict=True) if abs(share) > _DEAD}
        why = f"Of the logger's axes, this one is {'along' if channel is LONGITUDINAL else 'across'} the car, by {by}."
        if len(shares) > 1:
            mix = " ".join(f'{share:+.2f} × "{axis.name}"' for axis, share in shares.items())
            turn = math.degrees(math.acos(max(shares.values())))
            why = f"By {by}, the logger is turned {turn:.0f}° from the car, so it is {mix}."
        return _Source(shares, why)

    @cached_property
    def _axes(self) -> list[Column]:
        found = (self.log.recognised(axis) for axis in AXES)
        axes = [axis for axis in found if axis and not self.log.is_empty(axis)]
        return [axis for axis in axes if axis.unit or len(axis.name) > 1]  # a bare "x" may be a position

    @cached_property
    def _gravity(self) -> float:
        """In the unit of the logger's axes."""
        if (unit := self._axes[0].unit) and (factor := channels.factor(unit, LATERAL)):
            return 1 / factor
        return G if np.linalg.norm([self.log.raw(axis) for axis in self._axes], axis=0).mean() > _LIKE_METRES else 1.0

    @cached_property
    def _mounting(self) -> Mounting:
        axes = np.column_stack([self._trend(self.log.raw(axis)) for axis in self._axes])
        moving = self.log.moving if self.log.moving is not None and self.log.moving.sum() > 1 else slice(None)
        turning = {by: self._trend(each)[moving] for by, each in self.turnings.items()}
        return mounting_of(axes[moving] / self._gravity, self._trend(self.expected)[moving], turning)

    def _trend(self, values: Array) -> Array:
        return self.log.averaged(median_filter(values, 5, mode="mirror"), TREND)

    def _raw(self, source: _Source) -> Array:
        return np.sum([share * self.log.raw(column) for column, share in source.shares.items()], axis=0)

    def _values(self, channel: Channel, source: _Source) -> Array:
        log = self.log
        values = np.sum([share * log.values(channel, axis, self.unit) for axis, share in source.shares.items()], axis=0)
        log.remarks += filter(None, [source.why])
        changes = np.concatenate([[0], np.flatnonzero(np.diff(values)) + 1, [len(values) - 1]])
        on_the_move = np.cumsum(log.moving if log.moving is not None else np.ones(len(values))) * log.step
        if self._is_dead(source):
            log.doubt("Check its sensor: it never changes.", about=channel)
        elif (spells := np.diff(on_the_move[changes])).max() > _STUCK:
            line = log.table.lines[log.rows[changes[spells.argmax()]]]
            log.doubt(f"Check its sensor: from line {line} it does not change for {spells.max():.0f} s.", about=channel)
        return values

    def _is_dead(self, source: _Source) -> bool:
        if not any(channels.is_live(self.log.table, column) for column in source.shares):
            return True
        return bool(self._trend(self._raw(source)).std() < _DEAD)

    def _fault(self, source: _Source) -> str:
        """Why it cannot be the cornering."""
        if self._is_dead(source):
            return "never changes"
        unit = next(iter(source.shares)).unit or self.unit or "g"
        trend = self._trend(self._raw(source)) * (channels.factor(unit, LATERAL) or 1.0)
        is_gravity = max(abs(abs(trend.mean()) - 1), 3 * trend.std()) < _LIKE_GRAVITY
        is_cornering = any(abs(abs(each.mean()) - 1) < 2 * _LIKE_GRAVITY for each in self.turnings.values())
        return "stays at 1 g, as gravity does" if is_gravity and not is_cornering else ""

    def _require_not_swapped(self, forward: _Source) -> None:
        log = self.log
        lateral = self.named[LATERAL]
        if lateral is None or log.is_chosen(LONGITUDINAL) or log.is_chosen(LATERAL) or log.is_empty(lateral):
            return
        if log.compared(log.raw(lateral), self.expected):
            raise InputError(
                f"{log.table.source}: {lateral} follows the speed's slope and {forward} does not, so the logger may "
                "be turned. Name each with lap.longitudinal and lap.lateral."
            )
