"""hwcomponents looks for models in the modules whose names begin like this one's."""

from sortscape.hwcomponents import SortscapeSorter

__all__ = ["SortscapeSorter"]
