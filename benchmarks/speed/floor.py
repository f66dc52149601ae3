"""The speed floor: SudachiPy alone, on one core, reading each word's surface and part of speech.

python -m benchmarks.speed.floor DOCS.jsonl
"""

import json
import sys
from pathlib import Path

from sudachipy import Dictionary


def main() -> None:
    tokenizer, words = Dictionary().tokenizer("C"), 0
    with Path(sys.argv[1]).open(encoding="utf-8") as lines:
        for line in lines:
            words += len([(m.surface(), m.part_of_speech_id()) for m in tokenizer.tokenize(json.loads(line)["text"])])
    print(words)


if __name__ == "__main__":
    main()
