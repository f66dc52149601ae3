"""Make the screenshots in this folder: `python -m docs.images.render`. It needs rsvg-convert and Noto Sans CJK.

Textual's own SVG export stretches runs of double-width text. Here every character is put on its own cell.
"""

import asyncio
import subprocess
from collections.abc import Iterable, Sequence
from contextlib import closing
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

from rich.cells import cell_len
from rich.segment import Segment

from assistant.knowledge.files import SESSIONS
from assistant.tui.app import MichigoApp
from assistant.workspace.services import Services

WIDTH, HEIGHT, MARGIN = 9, 22, 10
# Fonts draw these too short for the line spacing. Each goes from the middle of its cell left, right, up or down.
ARMS = {"─": "lr", "━": "lr", "│": "ud", "┬": "lrd", "└": "ur", "╭": "rd", "╮": "ld", "╰": "ru", "╯": "lu"}
STEPS = {"l": f"h-{WIDTH / 2}", "r": f"h{WIDTH / 2}", "u": f"v-{HEIGHT / 2}", "d": f"v{HEIGHT / 2}"}


def glyph(character: str, x: int, y: int, colour: str, bold: bool) -> str:
    if character in ARMS:
        path = "".join(f"M{x + WIDTH / 2} {y + HEIGHT / 2}{STEPS[arm]}" for arm in ARMS[character])
        return f'<path d="{path}" stroke="{colour}" stroke-width="{4 if character == "━" else 1}"/>'
    if character == "▐":
        return f'<rect x="{x + WIDTH / 2}" y="{y}" width="{WIDTH / 2}" height="{HEIGHT}" fill="{colour}"/>'
    cells = cell_len(character)
    family, size = ("Noto Sans CJK JP", 17) if cells == 2 else ("DejaVu Sans Mono", 15)
    font = f'font-family="{family}" font-size="{size}" font-weight="{"bold" if bold else "normal"}"'
    return f'<text x="{x + cells * WIDTH / 2}" y="{y + 17}" {font} fill="{colour}">{escape(character)}</text>'


def write_png(lines: Sequence[Iterable[Segment]], columns: int, background: str, path: Path, zoom: float = 1.5) -> None:
    fills, glyphs = [], []
    for row, line in enumerate(lines):
        x, y = MARGIN, MARGIN + row * HEIGHT
        for text, style, _ in line:
            colour = style.color.get_truecolor().hex if style and style.color else "#888888"
            fill = style.bgcolor.get_truecolor().hex if style and style.bgcolor else background
            fills.append(f'<rect x="{x}" y="{y}" width="{cell_len(text) * WIDTH}" height="{HEIGHT}" fill="{fill}"/>')
            for character in text:
                if not character.isspace():
                    glyphs.append(glyph(character, x, y, colour, bool(style and style.bold)))
                x += cell_len(character) * WIDTH
    size = f'width="{columns * WIDTH + 2 * MARGIN}" height="{len(lines) * HEIGHT + 2 * MARGIN}"'
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} text-anchor="middle" shape-rendering="crispEdges">'
        f'<rect {size} rx="8" fill="{background}"/>{"".join(fills + glyphs)}</svg>'
    )
    subprocess.run(["rsvg-convert", "--zoom", str(zoom), "--output", path], input=svg.encode(), check=True)


async def shoot(name: str, language: str, theme: str, size: tuple[int, int], keys: Sequence[str]) -> None:
    with TemporaryDirectory() as folder, closing(Services(folder, "librarian")) as services:
        app = MichigoApp(services, language, files=[str(SESSIONS / "sample")])
        app.theme = theme
        async with app.run_test(size=size) as pilot:
            while not getattr(getattr(app.screen, "card", None), "explanation", None):
                await pilot.pause(0.1)
            for key in keys:
                await pilot.pause(0.4)
                if key in ("enter", "down", "a", "c", "d", "i", "p"):
                    await pilot.press(key)
                else:
                    app.screen.box.put(key)
            await pilot.pause(4)
            lines = app.screen._compositor.render_strips()
            write_png(lines, size[0], app.current_theme.background, Path(__file__).with_name(f"{name}.png"))


async def main() -> None:
    await shoot("review", "en", "dark", (100, 30), ["enter", "enter", *["down"] * 21])
    await shoot("review-ja", "ja", "light", (80, 24), ["enter"])
    await shoot("dictionary", "en", "dark", (100, 22), [*["enter"] * 8, "d", "p"])
    await shoot("corrections", "en", "dark", (100, 18), ["enter", "c"])
    await shoot("ambiguity", "en", "dark", (100, 22), ["a"])
    await shoot("ask", "en", "dark", (100, 22), ["i", "音声認識の雑音対策について知りたい", "enter"])


if __name__ == "__main__":
    asyncio.run(main())
