"""Draw docs/performance.svg from the table of ratios in docs/performance.md."""

import math
from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"
LEFT, TOP, SCALE, ROW = 120, 44, 320, 30
DEFAULT, NATIVE = "#1f6fb2", "#e0922f"


def rows() -> list[tuple[str, float, float, float]]:
    """The name, the default ratio, its target and the native ratio (or 0) of each row."""
    page = (DOCS / "performance.md").read_text(encoding="utf-8")
    table = page.split("## Against other libraries")[1].split("\n## ")[0]
    found = []
    for line in table.splitlines():
        if line.startswith("| `"):
            name, *_, default, target, native, _ = line.strip("| ").split("|")
            ratios = [float(cell.strip(" *–") or 0) for cell in (default, target, native)]
            found.append((name.strip(" `"), ratios[0], ratios[1], ratios[2]))
    return found


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    size = f'width="{width:.0f}" height="{height:.0f}"'
    return f'<rect x="{x:.0f}" y="{y:.0f}" {size} fill="{colour}"/>'


def main() -> None:
    table = rows()
    bottom = TOP + ROW * len(table)
    quarters = max(4, math.ceil(4 * max(max(row[1:]) for row in table)))
    span = SCALE * quarters / 4
    width, height = round(LEFT + span + 40), bottom + 46
    parts = [box(0, 0, width, height, "white")]
    for tick in (quarter / 4 for quarter in range(quarters + 1)):
        x = LEFT + SCALE * tick
        parts += [box(x, TOP - 6, 1, bottom - TOP + 6, "#ccc")]
        parts += [text(x, bottom + 16, f"{tick:g}", "middle")]
    for index, (name, default, target, native) in enumerate(table):
        y = TOP + ROW * index
        parts += [
            text(LEFT - 8, y + 15, name, "end"),
            box(LEFT, y, SCALE * default, 10, DEFAULT),
            box(LEFT, y + 11, SCALE * native, 10, NATIVE),
            box(LEFT + SCALE * target - 1, y - 2, 3, 14, "black"),
        ]
    keys = [
        ("default flags", DEFAULT, 12),
        ("native", NATIVE, 12),
        ("target for default flags", "black", 3),
    ]
    for index, (label, colour, size) in enumerate(keys):
        x = LEFT + 120 * index
        parts += [box(x, 12, size, 12, colour), text(x + size + 6, 23, label)]
    axis = "our time over the peer's: lower is better"
    parts += [text(LEFT + span / 2, bottom + 36, axis, "middle")]
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="sans-serif" font-size="13">'
    )
    (DOCS / "performance.svg").write_text("\n".join([head, *parts, "</svg>\n"]))


if __name__ == "__main__":
    main()
