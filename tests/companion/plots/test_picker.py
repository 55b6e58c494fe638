"""Closing sites by hand."""

import numpy as np
import pytest

from mpa_companion import SiteMap
from mpa_companion.plots.picker import SitePicker


def view(closed):
    if closed.all():
        raise ValueError("nothing is <b>left</b>")
    return SiteMap([0, 1, 2], 0, 1, closed, "closed", zlim=(0, 1), names=["a", "$b", "c"])


def test_a_button_closes_its_site_and_a_failure_hides_the_old_picture():
    picker = SitePicker(view, {"None": np.zeros(3), "Ends": [1, 0, 1]})
    first = picker.image.value
    picker.sites[1].value = True
    assert list(picker.panels[0].z) == [0, 1, 0] and picker.image.value != first
    picker.buttons["Ends"].click()
    assert list(picker.panels[0].z) == [1, 0, 1]
    picker.sites[1].value = True
    assert picker.image.layout.visibility == "hidden" and "&lt;b&gt;left" in picker.message.value


@pytest.mark.parametrize("designs", [{}, {"half": [0.5, 0, 0]}, {"one": [0, 1], "other": [0, 1, 0]}])
def test_designs_must_be_whole_and_alike(designs):
    with pytest.raises(ValueError, match="a 0 or a 1 for every site"):
        SitePicker(view, designs)
