"""A program written against a release keeps working. Each JSON file here is one release, and is never edited."""

import json
import pkgutil
from pathlib import Path

import pytest
from released.surface import described, surface

RELEASES = [json.loads(path.read_text(encoding="utf-8")) for path in sorted(Path(__file__).parent.glob("*.json"))]
BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def released(section):
    return [pytest.param(key, value, id=key) for release in RELEASES for key, value in release[section].items()]


@pytest.fixture(scope="module")
def today():
    return surface()


def assert_takes_the_same_calls(old, new):
    old, new = ({own.split()[0]: own.split(" ", 2)[1:] for own in listed} for listed in (old, new))
    old_order, new_order = ([name for name, (kind, *_) in own.items() if kind in BY_POSITION] for own in (old, new))
    assert new_order[: len(old_order)] == old_order
    for name, (kind, *default) in old.items():
        assert new[name][0] in (kind, "POSITIONAL_OR_KEYWORD"), name
        assert not default or new[name][1:] == default, name
    assert all(default or kind.startswith("VAR_") for name, (kind, *default) in new.items() if name not in old)


@pytest.mark.parametrize(("path", "old"), released("names"))
def test_each_public_name_is_as_it_was(today, path, old):
    assert path in today["names"]
    new = described(pkgutil.resolve_name(path))
    if "parameters" in old:
        assert_takes_the_same_calls(old["parameters"], new["parameters"])
    assert new.get("fields") == old.get("fields")
    for name, parameters in old.get("members", {}).items():
        assert name in new["members"]
        if parameters is not None:
            assert_takes_the_same_calls(parameters, new["members"][name])


@pytest.mark.parametrize(("command", "old"), released("commands"))
def test_each_command_takes_what_it_took(today, command, old):
    new = today["commands"][command]
    for name, option in old.items():
        # An option may come to take several values, where there is no argument after it that it could swallow.
        widened = ["+"] * (option["takes"] is None and "argument 1" not in new)
        assert new[name]["takes"] in (option["takes"], *widened) and new[name]["default"] == option["default"], name
        assert new[name]["required"] <= option["required"], name
        assert not new[name]["choices"] or set(new[name]["choices"]) >= set(option["choices"]) != set(), name
    assert not [name for name, option in new.items() if option["required"] and name not in old]


def test_each_script_is_installed(today):
    assert RELEASES and all(set(release["scripts"]) <= set(today["scripts"]) for release in RELEASES)


@pytest.mark.parametrize(
    "broken",
    [
        ["b POSITIONAL_OR_KEYWORD", "a POSITIONAL_OR_KEYWORD 1"],
        ["a POSITIONAL_OR_KEYWORD", "b KEYWORD_ONLY 1"],
        ["a POSITIONAL_OR_KEYWORD", "b POSITIONAL_OR_KEYWORD 2"],
        ["a POSITIONAL_OR_KEYWORD", "b POSITIONAL_OR_KEYWORD 1", "c KEYWORD_ONLY"],
    ],
)
def test_a_break_would_be_noticed(broken):
    with pytest.raises(AssertionError):
        assert_takes_the_same_calls(["a POSITIONAL_OR_KEYWORD", "b POSITIONAL_OR_KEYWORD 1"], broken)
