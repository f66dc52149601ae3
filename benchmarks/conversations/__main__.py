"""The share of whole conversations that go right: python -m benchmarks.conversations FILE"""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.conversations.replay import faults_in


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    with TemporaryDirectory() as folder:
        faults = faults_in(parser.parse_args().file, Path(folder))
    for fault in filter(None, faults):
        print(fault)
    right = faults.count(None)
    print(f"{right} of {len(faults)} conversations go right: {right / len(faults):.0%}")


if __name__ == "__main__":
    main()
