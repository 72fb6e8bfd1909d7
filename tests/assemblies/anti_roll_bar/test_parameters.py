import pytest

from tests.any_parameters import assert_refusals_name_a_key, assert_valid_and_fitting, seeds, wide_settings
from tests.variants import seeded_settings

pytestmark = pytest.mark.slow


def settings_from(design, rng):
    plausible = seeded_settings(rng.random()) if rng.random() < 0.5 else {}
    return {**plausible, **wide_settings(design, rng), "coupons.enabled": rng.random() < 0.3}


@pytest.mark.parametrize("seed", seeds(2))
def test_a_refusal_names_a_key_that_was_set(seed):
    assert_refusals_name_a_key("anti-roll-bar", seed, tries=20, settings_from=settings_from)


@pytest.mark.parametrize("seed", seeds(1))
def test_what_is_not_refused_is_valid_and_fits_together(seed):
    assert_valid_and_fitting("anti-roll-bar", seed, settings_from)
