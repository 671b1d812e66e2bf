"""Writes a figure as SVG."""

from html import escape

from .figure import INKS, Figure, Label, Line

_FONTS = {
    "math": 'font-family="Georgia, Times, serif" font-size="14"',
    "note": 'font-family="Helvetica, Arial, sans-serif" font-size="12"',
    "name": 'font-family="Menlo, Consolas, monospace" font-size="14"',
}


def to_svg(figure: Figure) -> str:
    width, height = round(figure.width), round(figure.height)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img">',
        f"<title>{escape(figure.title)}</title>",
        f"<desc>{escape(' '.join(figure.comments))}</desc>",
        # Its own background keeps it readable on a dark page.
        '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
        *map(_line, figure.lines),
        *map(_label, figure.labels),
        "</svg>\n",
    ]
    return "\n".join(parts)


def _line(line: Line) -> str:
    points = " ".join(f"{x:g},{y:g}" for x, y in line.points)
    dashes = ' stroke-dasharray="5 4"' if line.dashed else ""
    return (
        f'<polyline points="{points}" fill="none" stroke="#{INKS[line.ink]}" '
        f'stroke-width="{line.width:g}"{dashes}/>'
    )


def _label(label: Label) -> str:
    return (
        f'<text x="{label.x:g}" y="{label.y:g}" text-anchor="{label.anchor}" '
        f'fill="#{INKS[label.ink]}" {_FONTS[label.kind]}>{escape(label.text)}</text>'
    )
