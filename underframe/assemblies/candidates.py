"""What `size` tries for the kinds of choice that several designs share."""

WELDED_STEELS = ("S355", "S460", "S690")
TUBE_STEELS = ("S355", "S460", "25CrMo4")
SHAFT_STEELS = ("S355", "E360", "C45", "25CrMo4", "42CrMo4", "34CrNiMo6")
SPRING_STEELS = ("54SiCr6", "51CrV4")

SPLINE_MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5)  # mm
TUBE_WALLS = (1.5, 2, 2.5, 3, 4, 5, 6)  # mm, of precision tube. No check sees a thinner one dent, or its end welds
