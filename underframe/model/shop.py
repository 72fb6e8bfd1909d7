"""What differs from one workshop to the next."""

from underframe.model.parameters import Table, choice, number


class Shop(Table):
    """What your workshop and laser shop need."""

    projection: str = choice("first", ("first", "third"), "angle of projection on the drawings")
    slot_play: float = number(0.2, "mm", 0.02, 1, "how much wider and longer a slot is than its tab")
    bend_radius: float = number(0, "mm", 0, 100, "inside radius of bends; 0 takes one that suits the plate")
    k_factor: float = number(0, "", 0, 0.5, "neutral layer, as a share of the thickness; 0 takes DIN 6935's")

    def radius_for(self, thickness: float) -> float:
        return self.bend_radius or 1.6 * thickness
