"""Describes what the installed release offers. To record one: `python tests/released/surface.py > RELEASE.json`."""

import ast
import dataclasses
import importlib
import inspect
import json
import pkgutil
import textwrap
from importlib.metadata import distribution

from twol.cli.command import CommandGroup, Parser

PLAIN = (type(None), bool, int, float, str, tuple)
PROTOCOLS = """__call__ __iter__ __len__ __getitem__ __contains__ __str__ __and__ __or__ __invert__ __reduce__
    _repr_html_""".split()  # noqa: SIM905


def public_names():
    """Each name in an `__all__`, by its import path."""
    for package in map(importlib.import_module, ("twol", "vyakarana_fst")):
        below = (found.name for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."))
        for module in [package, *(importlib.import_module(name) for name in below if not name.endswith("__main__"))]:
            for name in vars(module).get("__all__", ()):
                yield f"{module.__name__}:{name}", getattr(module, name)


def parameters(function):
    """Each as `name`, its kind, and its default. One that is not a plain value is given as `...`."""
    described = []
    for own in inspect.signature(function).parameters.values():
        default = "" if own.default is own.empty else repr(own.default) if isinstance(own.default, PLAIN) else "..."
        described.append(f"{own.name} {own.kind.name} {default}".strip())
    return described


def is_ours(value):
    return getattr(value, "__module__", "").startswith(("twol", "vyakarana_fst"))


def assigned_attributes(cls):
    tree = ast.parse(textwrap.dedent(inspect.getsource(cls)))
    stores = (node for node in ast.walk(tree) if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store))
    return [node.attr for node in stores if isinstance(node.value, ast.Name) and node.value.id == "self"]


def members(cls):
    """The parameters of each method, and None for any other member."""
    names = {field.name for field in dataclasses.fields(cls)} if dataclasses.is_dataclass(cls) else set()
    for base in filter(is_ours, cls.__mro__):
        names |= {*vars(base), *assigned_attributes(base)}
    found = {}
    for name in sorted(name for name in names if not name.startswith("_") or name in PROTOCOLS):
        value = getattr(cls, name, None)
        found[name] = parameters(value) if inspect.isfunction(value) or inspect.ismethod(value) else None
    return found


def described(value):
    if isinstance(value, type):
        fields = {"fields": list(value._fields)} if issubclass(value, tuple) else {}
        return {"parameters": parameters(value), "members": members(value), **fields}
    return {"parameters": parameters(value)} if inspect.isfunction(value) else {}


def options(command):
    parser = Parser()
    command.add_arguments(parser)
    found = {}
    for number, action in enumerate(action for action in parser._actions if not action.option_strings):
        found[f"argument {number + 1}"] = action
    found |= {flag: action for action in parser._actions for flag in action.option_strings}
    return {
        name: {"takes": own.nargs, "required": own.required, "choices": list(own.choices or ()), "default": own.default}
        for name, own in found.items()
    }


def commands(name, command):
    if isinstance(command, CommandGroup):
        for word in [*command.commands, *command.aliases]:
            module, _ = command.commands[command.aliases.get(word, word)]
            yield from commands(f"{name} {word}", importlib.import_module(module).main)
    else:
        yield name, options(command)


def surface():
    groups = {"twol": "twol.cli.main", "vyakarana": "vyakarana_fst.cli.main"}
    return {
        "names": {path: described(value) for path, value in public_names()},
        "scripts": sorted(point.name for point in distribution("twol-vyakarana").entry_points),
        "commands": {
            n: own for name, main in groups.items() for n, own in commands(name, pkgutil.resolve_name(f"{main}:main"))
        },
    }


if __name__ == "__main__":
    sections = []
    for title, section in surface().items():
        if isinstance(section, dict):
            entries = (f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in section.items())
            sections.append(f'"{title}": {{\n' + ",\n".join(entries) + "\n}")
        else:
            sections.append(f'"{title}": {json.dumps(section)}')
    print("{\n" + ",\n".join(sections) + "\n}")
