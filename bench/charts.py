"""Two kinds of SVG chart, with logarithmic scales."""

import math
from html import escape

COLOURS = ["#1b6ca8", "#d1495b", "#3a7d44", "#8a6d1d", "#6c4f9e"]


def label(x: float, y: float, text: str, anchor: str = "start", colour: str = "#222") -> str:
    return (f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">'
            f"{escape(text)}</text>")


def picture(width: int, height: int, title: str, parts: list[str]) -> str:
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="sans-serif" font-size="13">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        label(width / 2, 22, title, "middle"), *parts, "</svg>\n"])


def ratio_bars(title: str, ratios: dict[str, float]) -> str:
    """Bars start at 1, so a loss points to the left."""
    top, step = 40, 22
    bottom = top + step * len(ratios)
    low = math.floor(math.log2(min(1, *ratios.values())))
    high = math.ceil(math.log2(max(2, *ratios.values())))

    def place(ratio: float) -> float:
        return 110 + 470 * (math.log2(ratio) - low) / (high - low)

    parts = []
    for power in range(low, high + 1):
        x = place(2.0 ** power)
        parts.append(f'<path d="M{x:.0f} {top}V{bottom}" stroke="#ddd"/>')
        parts.append(label(x, bottom + 16, f"{2.0 ** power:g}x", "middle"))
    for row, (name, ratio) in enumerate(ratios.items()):
        y = top + step * row
        left, right = sorted((place(1), place(ratio)))
        parts.append(f'<rect x="{left:.0f}" y="{y + 3}" width="{right - left:.0f}" height="16" '
                     f'fill="{COLOURS[ratio < 1]}"/>')
        parts += [label(100, y + 16, name, "end"), label(right + 5, y + 16, f"{ratio:.1f}")]
    return picture(640, bottom + 28, title, parts)


def curves(title: str, axis: str, series: dict[str, dict[int, float]]) -> str:
    """The values are base 2 logarithms."""
    places = sorted({x for points in series.values() for x in points})
    high = 10 * math.ceil(max(y for points in series.values() for y in points.values()) / 10)

    def at(x: float, y: float) -> tuple[float, float]:
        return 60 + 400 * (x - places[0]) / (places[-1] - places[0]), 340 - 300 * y / high

    parts = [label(at(x, 0)[0], 358, str(x), "middle") for x in places]
    parts.append(label(260, 378, axis, "middle"))
    for tick in range(0, high + 1, 10):
        y = at(0, tick)[1]
        parts.append(f'<path d="M60 {y:.0f}H460" stroke="#ddd"/>')
        parts.append(label(54, y + 4, f"2^{tick}", "end"))
    for row, (colour, (name, points)) in enumerate(zip(COLOURS, series.items())):
        path = " ".join("{:.0f},{:.0f}".format(*at(x, y)) for x, y in points.items())
        parts.append(f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts.append(label(472, 60 + 22 * row, name, colour=colour))
    return picture(660, 390, title, parts)
