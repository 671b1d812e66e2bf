"""Writes a figure as a LaTeX document that needs only TikZ. Its page is as large as the picture."""

import re

from .figure import INKS, SUBSCRIPTS, Figure, Label, Line

_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_MATH = str.maketrans(
    {"¬": r"\neg ", "\N{LOGICAL OR}": r"\lor ", "⊥": r"\bot "}
    | {subscript: str(digit) for digit, subscript in enumerate(SUBSCRIPTS)}
)

_OPENING = r"""\documentclass{article}
\usepackage{tikz}
\newsavebox{\trail}
\begin{document}
\begin{lrbox}{\trail}
% To use the picture in a paper, copy this environment.
\begin{tikzpicture}[x=0.75pt, y=-0.75pt, inner sep=0pt]"""

_CLOSING = r"""\end{tikzpicture}
\end{lrbox}
\ifdefined\pdfpagewidth \pdfpagewidth=\wd\trail \pdfpageheight=\ht\trail \fi
\hoffset=-1in \voffset=-1in
\shipout\box\trail
\end{document}
"""


def to_tikz(figure: Figure) -> str:
    parts = [
        *(f"% {_ascii(comment)}" for comment in figure.comments),
        _OPENING,
        *(rf"\definecolor{{trail{ink}}}{{HTML}}{{{code.upper()}}}" for ink, code in INKS.items()),
        rf"\useasboundingbox (0,0) rectangle ({figure.width:g},{figure.height:g});",
        *map(_line, figure.lines),
        *map(_label, figure.labels),
        _CLOSING,
    ]
    return "\n".join(parts)


def _line(line: Line) -> str:
    style = f"trail{line.ink}, line width={0.75 * line.width:g}pt" + ", dashed" * line.dashed
    path = " -- ".join(f"({x:g},{y:g})" for x, y in line.points)
    return rf"\draw[{style}] {path};"


def _label(label: Label) -> str:
    if label.kind == "math":
        text = "$" + re.sub(f"[{SUBSCRIPTS}]+", r"_{\g<0>}", label.text).translate(_MATH) + "$"
    elif label.kind == "note":
        text = rf"\footnotesize {label.text}"
    else:
        # The typewriter font has all of ASCII, and a character given by its code is never markup.
        spelt = re.sub(r"[^\w .,:=-]|_", lambda m: rf"\symbol{{{ord(m[0])}}}", _ascii(label.text))
        text = rf"\texttt{{{spelt}}}"
    style = f"trail{label.ink}, anchor={_ANCHORS[label.anchor]}"
    return rf"\node[{style}] at ({label.x:g},{label.y:g}) {{{text}}};"


def _ascii(text: str) -> str:
    """pdflatex stops at a character that it has no glyph for."""
    return text.encode("ascii", "backslashreplace").decode()
