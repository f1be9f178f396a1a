import pytest
from hypothesis import given
from hypothesis import strategies as st

from billing.circuits.mileage import MAX_COORDINATE, airline_miles

coordinates = st.integers(0, MAX_COORDINATE)


@pytest.mark.parametrize(
    ("ends", "miles"),
    [
        ((4997, 1406, 5986, 3426), 712),
        ((5000, 5000, 5000, 5000), 0),
        ((0, 0, 0, 1), 1),
        ((0, 0, 30, 10), 10),  # a tenth is exactly 100
        ((0, 0, 4, 5), 3),  # a tenth is 4.1, which the first rounding lifts past 2 squared
    ],
)
def test_both_roundings_go_up(ends, miles):
    assert airline_miles(*ends) == miles


@given(coordinates, coordinates, coordinates, coordinates)
def test_the_distance_is_the_fewest_whole_miles_that_reach(v1, h1, v2, h2):
    miles, squares = airline_miles(v1, h1, v2, h2), (v1 - v2) ** 2 + (h1 - h2) ** 2
    assert 10 * miles**2 >= squares
    assert miles == 0 or 10 * (miles - 1) ** 2 < squares
    assert airline_miles(v2, h2, v1, h1) == miles
