import gc
import time
import tracemalloc
from collections.abc import Callable
from typing import NamedTuple

Work = Callable[[], object]


class Figure(NamedTuple):
    work: str
    measured: str
    target: str = ""
    met: bool | None = None

    def row(self) -> str:
        verdict = {True: "yes", False: "**no**", None: ""}[self.met]
        return f"| {self.work} | {self.measured} | {self.target} | {verdict} |"


def timings(*works: Work, rounds: int) -> list[list[float]]:
    """The processor seconds of each run of each work. They take turns, and so share any noise."""
    taken: list[list[float]] = [[] for _ in works]
    gc.collect()
    for _ in range(rounds):
        for work, runs in zip(works, taken, strict=True):
            began = time.process_time()
            work()
            runs.append(time.process_time() - began)
    return taken


def fastest(*works: Work, rounds: int = 5) -> list[float]:
    return [min(runs) for runs in timings(*works, rounds=rounds)]


def peak_bytes(work: Work) -> int:
    """What Python and NumPy allocate at most while it runs."""
    gc.collect()
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def ms(seconds: float) -> str:
    return f"{seconds * 1000:,.0f} ms"
