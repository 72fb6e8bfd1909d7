"""The keys of a tyre's design file. The shipped tyre is a Matador MP16 165/65 R13 77T."""

from underframe.model.keys.parameters import Parameters, Table, count, file_path, number, numbers, text


class Tyre(Table, role="fact"):
    """From the maker's catalogue."""

    load_index: int = count(77, 0, 200, "LI, as on the sidewall")
    diameter: float = number(544, "mm", 150, 4500, "outside, new and unloaded")
    static_radius: float = number(248, "mm", 50, 2200, "at the load of the index")
    pressure: float = number(250, "kPa", 20, 1500, "at which that radius is given")
    rated_pressure: float = number(240, "kPa", 20, 1500, "p_r: recommended on the vehicle")


class Measurement(Table, role="fact", asked=("file",)):
    """Curves from a test rig, as CSV or xlsx. Without a file, the catalogue gives the rate."""

    file: str = file_path("radial deflection and force, with pressure and speed if there are several curves")
    sheet: str = text("", "of that workbook, if it has several")
    lateral_file: str = file_path("sideways deflection and force")
    longitudinal_file: str = file_path("fore-and-aft deflection and force")
    torsion_file: str = file_path("angle and torque of the rim")


class Prediction(Table, role="requirement", asked=("pressure", "speed", "slope")):
    """The rate at other pressures and speeds."""

    pressure: float = number(250, "kPa", 20, 1500, "p: at which the rate is wanted")
    speed: float = number(0, "km/h", 0, 400, "v: likewise")
    slope: float = number(
        56.38, "", 0, 5000, "of y against x; 0 takes it from the catalogue, and a file replaces it", role="fact"
    )
    constant: float = number(0.24, "", 0, 2, "A at rest", role="fact")
    constant_rise: float = number(0.001, "", 0, 0.01, "of A for each km/h", role="fact")
    pressures: tuple[float, ...] = numbers((180, 210, 240, 270, 300), "kPa", 20, 1500, "for the table and the chart")
    speeds: tuple[float, ...] = numbers((0, 50, 100, 140, 180), "km/h", 0, 400, "likewise")


class TyreStiffness(Parameters):
    tyre: Tyre = Tyre()
    measurement: Measurement = Measurement()
    prediction: Prediction = Prediction()
