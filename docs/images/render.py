"""Make the screenshots in this folder: `python -m docs.images.render [NAME...]`. It needs rsvg-convert and Noto Sans CJK.

Textual's own SVG export stretches runs of double-width text. Here every character is put on its own cell.
"""

import asyncio
import subprocess
import sys
from collections.abc import Iterable, Sequence
from contextlib import closing
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from textual.pilot import Pilot

from assistant.knowledge.files import SESSIONS
from assistant.locale.message import Language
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


class Picture(NamedTuple):
    language: Language
    theme: str
    size: tuple[int, int]
    steps: Sequence[str]
    """Keys. One that starts with / goes to that term of the queue, and one with > is typed into the screen's box."""


PICTURES = {
    "review": Picture("en", "dark", (100, 30), ["/機関リポジトリ", "enter", "/書誌同定"]),
    "review-ja": Picture("ja", "light", (80, 24), ["/機関リポジトリ"]),
    "family": Picture("en", "dark", (100, 22), ["/画像解析", "g"]),
    "dictionary": Picture("en", "dark", (100, 22), [*["enter"] * 12, "d", "down", "down"]),
    "corrections": Picture("en", "dark", (100, 18), ["/機関リポジトリ", "enter", "c"]),
    "ambiguity": Picture("en", "dark", (100, 22), ["a", "p"]),
    "ask": Picture("en", "dark", (100, 22), ["i", ">音声認識の雑音対策について知りたい", "enter"]),
}


async def settle(pilot: Pilot[None]) -> None:
    """Until the screen has nothing more to work out, and has been up for long enough to take a key."""

    def is_busy() -> bool:
        working = any(worker.group != "explain" and not worker.is_finished for worker in pilot.app.workers)
        return working or not getattr(getattr(pilot.app.screen, "card", None), "is_current", True)

    for _ in range(2):
        await pilot.pause(0.3)
        while is_busy():
            await pilot.pause(0.1)


async def shoot(name: str, picture: Picture) -> None:
    with TemporaryDirectory() as folder, closing(Services(folder, "librarian")) as services:
        app = MichigoApp(services, picture.language, files=[str(SESSIONS / "sample")])
        app.theme = picture.theme
        async with app.run_test(size=picture.size) as pilot:
            for step in picture.steps:
                await settle(pilot)
                if step.startswith("/"):
                    app.screen.action_point([term.term for term in app.screen.rows.items].index(step[1:]))
                elif step.startswith(">"):
                    app.screen.box.put(step[1:])
                else:
                    await pilot.press(step)
            await settle(pilot)
            lines = app.screen._compositor.render_strips()
            write_png(lines, picture.size[0], app.current_theme.background, Path(__file__).with_name(f"{name}.png"))


async def main() -> None:
    for name in sys.argv[1:] or PICTURES:
        await shoot(name, PICTURES[name])


if __name__ == "__main__":
    asyncio.run(main())
