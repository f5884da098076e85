import pytest
from fuzzing import PARSERS, failures


@pytest.mark.slow
@pytest.mark.parametrize("parser", PARSERS)
def test_every_input_ends_in_a_result_or_a_clear_error(parser):
    assert list(failures(parser, rounds=80)) == []
