"""Paradigm tests, the causes of their failures, and the repair of rules."""

from twol.checking.causes import Cause
from twol.checking.checks import CheckReport, check_paradigms
from twol.checking.paradigms import ParadigmTest
from twol.checking.repairing import Repair, repair_rules
from twol.checking.results import Result

__all__ = ["Cause", "CheckReport", "ParadigmTest", "Repair", "Result", "check_paradigms", "repair_rules"]
