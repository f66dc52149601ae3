"""Rebuild the shipped tables from public data, in order.

python -m dictionaries.recipes.rebuild DATA [STEP...]

steps.toml names the data, and lists the steps with the files that each writes. Without a STEP all of them run.
Every recipe is seeded, and runs in a process of its own, so that it reads what the steps before it wrote.
"""

import argparse
import os
import subprocess
import sys
import tarfile
import tempfile
import time
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

STEPS_FILE = Path(__file__).with_name("steps.toml")
_ROOT = Path(__file__).resolve().parents[2]
_CORPUS_ARCHIVE = "wikipedia-annotated-corpus.tar.xz"
# The order of a set of strings, and the order of a sum over threads, would otherwise differ from run to run.
_REPEATABLE = {"PYTHONHASHSEED": "0", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}


@dataclass(frozen=True)
class RebuildStep:
    """A recipe, by its module's name below `dictionaries.recipes`, and the files below dictionaries/ that it writes."""

    name: str
    writes: Sequence[str]
    arguments: Sequence[str] = ()
    needs: Sequence[str] = ()
    """Files and folders that it reads without being given them."""

    def command(self, places: dict[str, Path]) -> list[str]:
        """`places` has the folder for each of {data}, {share} and {corpus}."""
        arguments = [argument.format_map(places) for argument in self.arguments]
        return [sys.executable, "-m", f"dictionaries.recipes.{self.name}", *arguments]

    @property
    def reads_corpus(self) -> bool:
        return "{corpus}" in self.arguments

    def inputs(self, data: Path, share: Path) -> list[Path]:
        """The public data that must be there before it starts."""
        named = [text for text in (*self.arguments, *self.needs) if text.startswith(("{data}", "{share}"))]
        return [Path(text.format(data=data, share=share)) for text in named] + [
            data / _CORPUS_ARCHIVE
        ] * self.reads_corpus


def read_steps() -> list[RebuildStep]:
    """Every step, in the order in which they must run."""
    return [RebuildStep(**row) for row in tomllib.loads(STEPS_FILE.read_text(encoding="utf-8"))["step"]]


def rebuild(steps: Sequence[RebuildStep], data: Path, share: Path) -> None:
    """Run the steps, and stop at the first that fails."""
    with tempfile.TemporaryDirectory(prefix="michigo-corpus-") as corpus:
        if any(step.reads_corpus for step in steps):
            with tarfile.open(data / _CORPUS_ARCHIVE) as archive:
                archive.extractall(corpus, filter="data")
        places = {"data": data, "share": share, "corpus": Path(corpus)}
        for number, step in enumerate(steps, 1):
            print(f"[{number}/{len(steps)}] {step.name}", flush=True)
            began, used = time.monotonic(), _processor_seconds()
            if subprocess.run(step.command(places), cwd=_ROOT, env=os.environ | _REPEATABLE).returncode:
                sys.exit(
                    f"{step.name} failed. To go on from there, name: {' '.join(s.name for s in steps[number - 1 :])}"
                )
            print(f"{time.monotonic() - began:.0f} s, processor {_processor_seconds() - used:.0f} s", flush=True)


def _processor_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def main(argv: Sequence[str] | None = None) -> None:
    steps = read_steps()
    names = [step.name for step in steps]
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=f"steps: {' '.join(names)}", formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder of public corpora")
    parser.add_argument("steps", nargs="*", metavar="STEP")
    parser.add_argument("--share", type=Path, default=Path("/usr/share"), help="where Debian's packages put data")
    options = parser.parse_args(argv)
    if unknown := [name for name in options.steps if name not in names]:
        parser.error(f"no step is called {', '.join(unknown)}; the steps are {', '.join(names)}")
    wanted = [step for step in steps if step.name in (options.steps or names)]
    data, share = options.data.resolve(), options.share.resolve()
    if missing := sorted({str(path) for step in wanted for path in step.inputs(data, share) if not path.exists()}):
        parser.error(f"cannot find {', '.join(missing)}; {STEPS_FILE.name} says where each comes from")
    rebuild(wanted, data, share)


if __name__ == "__main__":
    main()
