"""A gearbox's main sizes from its torque, by the rules of thumb in Krmela 2021. Torques are in N·mm."""

FIVE_SPEED = (16.0, 18.5)  # k for the centre distance
TRANSFER_CASE = (14.0, 16.5)  # k for the centre distance
BEARING_SPAN = (27.0, 40.0)


def usual_range(factors: tuple[float, float], torque: float) -> tuple[float, float]:
    """k·∛T in mm, for the least and the greatest k, with T in N·m."""
    root = (torque / 1000) ** (1 / 3)
    return factors[0] * root, factors[1] * root


def centre_distance_for_output(torque: float) -> float:
    return 9.4 * (torque / 1000) ** (1 / 3) - 14
