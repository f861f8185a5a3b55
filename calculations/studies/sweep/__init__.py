"""One numeric input varied over a range, with any results plotted against it."""

from calculations.studies.sweep.calculator import STUDY

__all__ = ["STUDY"]
