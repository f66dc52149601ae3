"""How long a request takes on a scanned workspace: python -m benchmarks.speed.ask WORKSPACE"""

import argparse
import gc
import random
import statistics
import time
from contextlib import closing
from pathlib import Path

from assistant.workspace.services import Services
from assistant.workspace.stores import Stores

FORMS = ("{0}", "{0}とは", "{0}について知りたい", "{0}の{1}について知りたい", "{0}と{1}に関する論文を探しています")
COMMON_WORDS = ("研究", "細胞", "解析", "開発", "方法")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workspace")
    parser.add_argument("--requests", type=int, default=200)
    arguments = parser.parse_args()
    gc.set_threshold(50_000)  # As the command and the application do.
    services, chance = Services(arguments.workspace), random.Random(0)
    with closing(Stores(Path(arguments.workspace), "benchmark")) as stores:
        sources = list(stores.collection.sources())
    terms = [term.term for term in services.scanning.found_terms(sources)[:2000]]
    requests = [chance.choice(FORMS).format(*chance.sample(terms, 2)) for _ in range(arguments.requests)]

    def timed(request: str) -> tuple[float, float]:
        conversation = services.dialogue.conversation()
        wall, processor = time.perf_counter(), time.process_time()
        conversation.say(request)
        return 1000 * (time.perf_counter() - wall), 1000 * (time.process_time() - processor)

    print(f"first request, loading the models: {timed('音声認識の雑音対策について知りたい')[0]:.0f} ms")
    for clock, times in zip(("wall", "processor"), map(sorted, zip(*map(timed, requests), strict=True)), strict=True):
        median, most = statistics.median(times), times[len(times) * 95 // 100]
        within = sum(each <= 300 for each in times) / len(times)
        print(f"{clock}: median {median:.0f} ms, 95% {most:.0f} ms, slowest {times[-1]:.0f} ms, {within:.0%} in 300 ms")
    print("very common words:", ", ".join(f"{word} {timed(word)[0]:.0f} ms" for word in COMMON_WORDS))


if __name__ == "__main__":
    main()
