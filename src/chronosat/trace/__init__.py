"""Records a search step by step, and shows it as a page, an SVG picture or TikZ.

>>> trace = record([[1, 2], [-1, 2]], decisions=[-2])
>>> trace.runs[0].steps[1].event
'decide'
"""

from .recording import record, record_file
from .trace import Trace

__all__ = ["Trace", "record", "record_file"]
