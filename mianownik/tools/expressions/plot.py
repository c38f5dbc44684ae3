"""Precision against recall, as an SVG picture."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape

from mianownik.tools.expressions.evaluation import Result

_SIDE, _LEFT, _TOP, _GAP, _LEGEND = 360, 60, 40, 70, 130
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f3c8d", "#777777", "#000000")
_TESTS = ("structural", "syntactic")


def plot(curves: Mapping[str, tuple[Result, Sequence[Result]]]) -> str:
    """A panel for each test and a line for each method, with a large dot at the method's own threshold."""
    width, height = _LEFT + 2 * _SIDE + _GAP + _LEGEND, _TOP + _SIDE + 55
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"',
        'font-family="sans-serif" font-size="13">',
        '<title>Precision against recall</title><rect width="100%" height="100%" fill="white"/>',
    ]
    for panel, test in enumerate(_TESTS):
        parts += [f'<g transform="translate({_LEFT + panel * (_SIDE + _GAP)} {_TOP})">', *_axes(test)]
        for colour, (own, curve) in zip(_COLOURS, curves.values(), strict=False):
            points = [_point(result, test) for result in curve if result.structural.proposed]
            line = " ".join(f"{x},{y}" for x, y in points)
            parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="1.5"/>')
            parts.append('<circle cx="{}" cy="{}" r="4" fill="{}"/>'.format(*_point(own, test), colour))
        parts.append("</g>")
    for row, (colour, name) in enumerate(zip(_COLOURS, curves, strict=False)):
        x, y = width - _LEGEND + 24, _TOP + 10 + 22 * row
        parts.append(
            f'<circle cx="{x}" cy="{y}" r="5" fill="{colour}"/><text x="{x + 12}" y="{y + 4}">{escape(name)}</text>'
        )
    return "\n".join([*parts, "</svg>\n"])


def _point(result: Result, test: str) -> tuple[float, float]:
    tally = result.structural if test == "structural" else result.syntactic
    return round(_SIDE * tally.recall / 100, 1), round(_SIDE * (1 - tally.precision / 100), 1)


def _axes(test: str) -> Iterator[str]:
    for percent in range(0, 101, 20):
        place = _SIDE * percent // 100
        yield f'<path d="M{place} 0V{_SIDE}M0 {place}H{_SIDE}" stroke="#ddd"/>'
        yield f'<text x="{place}" y="{_SIDE + 18}" text-anchor="middle">{percent}</text>'
        yield f'<text x="-6" y="{_SIDE - place + 4}" text-anchor="end">{percent}</text>'
    yield f'<text x="{_SIDE // 2}" y="-14" text-anchor="middle" font-weight="bold">{test.capitalize()} test</text>'
    yield f'<text x="{_SIDE // 2}" y="{_SIDE + 40}" text-anchor="middle">recall, %</text>'
    yield f'<text transform="translate(-38 {_SIDE // 2}) rotate(-90)" text-anchor="middle">precision, %</text>'
