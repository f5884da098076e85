"""Runs a command with other hashes for all objects that hash by address: `other_hashes.py SEED MODULE ARGUMENT...`."""

import enum
import importlib
import pkgutil
import random
import sys

import twol
import vyakarana_fst


def classes_that_hash_by_address():
    for package in (twol, vyakarana_fst):
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            # The compiled classes cannot be changed, and no set or dictionary has one of their objects as a key.
            if not found.name.endswith(("__main__", "core.compiled")):
                for value in list(vars(importlib.import_module(found.name)).values()):
                    is_own = isinstance(value, type) and value.__module__ == found.name
                    if is_own and value.__hash__ is object.__hash__ and not issubclass(value, enum.Enum):
                        yield value


if __name__ == "__main__":
    salt = random.Random(sys.argv[1]).getrandbits(60)
    for own in list(classes_that_hash_by_address()):
        own.__hash__ = lambda self: hash((salt, id(self)))
    sys.exit(importlib.import_module(sys.argv[2]).main(sys.argv[3:]))
