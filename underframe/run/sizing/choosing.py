"""Searches on estimates, puts the answer to the real checks, learns from them, and searches again."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import dropwhile, islice
from typing import Any

from underframe.run.pipeline import Progress
from underframe.run.sizing.choices import Choices
from underframe.run.sizing.descent import descend, is_better
from underframe.run.sizing.estimates import Estimate, Estimator
from underframe.run.sizing.evidence import allowances_met, excesses_of
from underframe.run.sizing.judge import FAR, LEAST_CHANGE, Goal, broken, scored
from underframe.run.sizing.lessons import Lessons, levels_of, likes_of
from underframe.run.sizing.lines import moved
from underframe.run.sizing.probing import probes
from underframe.run.sizing.reporter import Reporter
from underframe.run.sizing.search import Point, Score
from underframe.run.sizing.trials import Trial, Trials

_FIRST_SEARCH = 600  # new estimates
_LATER_SEARCH = 200
_WORTH_A_TRIAL = 0.02  # least gain on a design that has passed, as a share of the objective
_MOST_SETBACKS = 2  # failures by finite elements, in trying to better a design that has passed
_NEARER = 0.8  # while none has passed: the share of the nearest miss's excess that is worth a trial
_GIVEN_UP = 0.02  # the weight of the worst check, while the others are brought to pass
_MOST_PROBED = 5  # choices, for one failure
_HELPS = 0.01  # least fall of a check's excess, for a probe to have found its cause


class Choosing:
    def __init__(self, choices: Choices, goal: Goal, estimator: Estimator, trials: Trials, progress: Progress) -> None:
        self._choices = choices
        self._goal = goal
        self._estimator = estimator
        self._trials = trials
        self._reporter = Reporter(goal, lambda: estimator.count, _FIRST_SEARCH, progress)
        self.lessons = Lessons(choices.lines)
        self.tried: dict[Point, Trial] = {}

    def best_from(self, accepted: Point) -> Point:
        """The best that has passed the real checks, or else the nearest miss among those that were put to them."""
        point = self._searched(accepted, _FIRST_SEARCH)
        while self._is_worth_a_trial(point):
            trial = self._put_to_trial(point)
            if trial.is_undecided:
                return point
            if self._was_foreseen(point) or not self._probe_what_is_blind(point):
                break
            # What was learnt may show that the start was the better place all along.
            point = self._searched(min((point, accepted), key=lambda each: self.score(each).rank), _LATER_SEARCH)
        start = self._choices.start
        if not self.tried[self._best].passed and start not in self.tried and self._might_pass(start):
            self._put_to_trial(start, "the design as given")
        return self._best

    def estimate(self, point: Point, others: Mapping[str, Any] | None = None) -> Score:
        """Before any lesson. `others` are keys that are no choices."""
        estimate = self._found(point, others)
        if estimate.refusal:
            return Score(refusal=estimate.refusal)
        values = {id: value.value for id, value in estimate.values.items()}
        values[LEAST_CHANGE] = self._choices.change_to(point)
        return scored(self._goal, values, self._estimator.checks(estimate).values())

    def score(self, point: Point, others: Mapping[str, Any] | None = None) -> Score:
        estimate = self.estimate(point, others)
        return self.lessons.applied(estimate, levels_of(estimate, self._found(point, others).values), point)

    def _found(self, point: Point, others: Mapping[str, Any] | None = None) -> Estimate:
        return self._estimator({**self._choices.changes_at(point), **(others or {})})

    @property
    def _best(self) -> Point:
        def rank(point: Point) -> tuple[bool, bool, float, float]:
            """One that failed only by finite elements came further than one that never got to them."""
            trial = self.tried[point]
            objective = self.estimate(point).objective if self._goal.id == LEAST_CHANGE else trial.score.objective
            return not trial.passed, not trial.is_analysed, trial.score.violation, objective

        return min((point for point in self.tried), key=lambda point: (self.tried[point].result is None, rank(point)))

    def _searched(self, point: Point, most: int) -> Point:
        last = self._estimator.count + most

        def may_try(other: Point) -> bool:
            return self._estimator.count < last or self._estimator.knows(self._choices.changes_at(other))

        self._watch_plates(point)
        while True:
            point = self._tidied(
                self.score, descend(self.score, self._choices.lines, point, may_try, self._reporter.if_due)
            )
            if len(broken(self.score(point))) > 1:
                last = max(last, self._estimator.count + _LATER_SEARCH)
                point = self._with_fewer_unmet(point, may_try)
            if not self._watch_plates(point):
                self._reporter.now(self.score(point))
                return point
            last = max(last, self._estimator.count + _LATER_SEARCH)

    def _with_fewer_unmet(self, point: Point, may_try: Callable[[Point], bool]) -> Point:
        """To miss one check by much says more than to miss several by a little."""
        worst = broken(self.score(point))[0]

        def score(other: Point) -> Score:
            plain = self.score(other)
            given_up = {worst: plain.excess[worst] * _GIVEN_UP} if worst in plain.excess else {}
            return replace(plain, excess={**plain.excess, **given_up})

        other = self._tidied(score, descend(score, self._choices.lines, point, may_try, self._reporter.if_due))
        return other if len(broken(self.score(other))) < len(broken(self.score(point))) else point

    def _watch_plates(self, point: Point) -> bool:
        return self._estimator.watch_plates_of(self._found(point))

    def _tidied(self, score: Callable[[Point], Score], point: Point) -> Point:
        """Without the changes that gain nothing."""
        for axis, place in enumerate(self._choices.start):
            back = moved(point, axis, place)
            if not is_better(score(point), score(back)):
                point = back
        return point

    def _is_worth_a_trial(self, point: Point) -> bool:
        if not self.tried:
            return True
        if point in self.tried or self._trials.are_spent:
            return False
        hoped = self.score(point)
        if not self.tried[self._best].passed:
            so_far = self.lessons.known_excess(self.score(self._best))
            return self.lessons.known_excess(hoped) <= _NEARER * so_far
        since_a_pass = dropwhile(lambda trial: not trial.passed, self.tried.values())
        if sum(trial.is_analysed and not trial.passed for trial in since_a_pass) >= _MOST_SETBACKS:
            return False
        in_hand = self.estimate(self._best).objective
        return not hoped.violation and hoped.objective < in_hand - _WORTH_A_TRIAL * abs(in_hand)

    def _was_foreseen(self, point: Point) -> bool:
        """Whether its trial has taught nothing by which another search could do better."""
        trial = self.tried[point]
        ratios = self.lessons.ratios
        if trial.passed:
            return not any(ratio.shift < 0 or (ratio.shift and ratio.failed) for ratio in ratios.values())
        unmet = broken(trial.score)
        is_exact = all(id in ratios and not ratios[id].shift for id in unmet)
        return is_exact and set(unmet) == set(broken(self.estimate(point)))

    def _might_pass(self, point: Point) -> bool:
        """No estimate that is known to be the check itself fails it."""
        estimate = self.estimate(point)
        exact = (id for id, ratio in self.lessons.ratios.items() if ratio.level == id and not ratio.shift)
        return not estimate.refusal and set(broken(estimate)).isdisjoint(exact)

    def _put_to_trial(self, point: Point, purpose: str = "to confirm") -> Trial:
        trial = self.tried[point] = self._trials.run(self._choices.changes_at(point), purpose)
        found = self._found(point)
        likes = likes_of(trial.result.worst_first if trial.result else (), found.checks, found.values)
        estimate = self.estimate(point)
        uneased = allowances_met(trial, found.checks)
        excesses = {id: excess for id, excess in excesses_of(trial, estimate).items() if id not in uneased}
        self.lessons.learn(point, excesses, levels_of(estimate, found.values), likes)
        return trial

    def _probe_what_is_blind(self, point: Point) -> bool:
        """Finds a choice that moves each failed check that has no estimate. False if there is none for one of them."""
        blind = [id for id in broken(self.tried[point].score) if id in self.lessons.trends]
        return all(self._probe(point, id) for id in blind)

    def _probe(self, point: Point, id: str) -> bool:
        trend = self.lessons.trends[id]
        lines = self._choices.lines
        words = self.tried[point].words_on(id)
        has_a_cause = any(max(each.values()) - min(each.values()) > _HELPS for each in trend.effects.values())
        # Once a cause is known, only a choice that has moved since can be another.
        unmoved = [axis for axis in range(len(lines)) if has_a_cause and point[axis] == trend.anchor[axis]]
        suspects = probes(
            words, lines, point, start=self._choices.start, score=self.estimate, skipped={*trend.effects, *unmoved}
        )
        for axis, others in islice(suspects, _MOST_PROBED):
            for other in others:
                if self._trials.are_spent:
                    return False
                change = self._change_by(point, other, axis, id)
                if change < -_HELPS:
                    return True
                if abs(change) <= _HELPS and not self._is_saturated(point, id):
                    break
        return has_a_cause

    def _is_saturated(self, point: Point, id: str) -> bool:
        """Parts that collide, for one, are no nearer when they are moved the wrong way."""
        return self.tried[point].score.excess[id] >= FAR

    def _change_by(self, point: Point, probe: Point, axis: int, id: str) -> float:
        """Teaches every trend what the probe did, and returns what it did to this one."""
        before = self.tried[point]
        if probe not in self.tried:
            purpose = f"to see if {self._choices.lines[axis].name} moves {id}"
            self.tried[probe] = self._trials.run(self._choices.changes_at(probe), purpose, before.is_analysed or None)
        here = excesses_of(before, self.estimate(point))
        there = excesses_of(self.tried[probe], self.estimate(probe))
        for each in (each for each in self.lessons.trends if each in here and each in there):
            self.lessons.trends[each].learn_from_probe(axis, point[axis], probe[axis], there[each] - here[each])
        return there.get(id, FAR) - here[id]
