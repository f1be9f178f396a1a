"""Where one cost passes another, in few trials of the engine."""

from collections.abc import Callable

MOST_GUESSES = 7


def crossing(margin: Callable[[int], int], holds: int, fails: int) -> tuple[int, int]:
    """Neighbouring values with a margin of at least zero, and below it, between two such.

    Costs are straight lines with a few bends, so a line through the last two trials usually
    lands on the answer. Halving takes over when it does not.
    """
    (x0, y0), (x1, y1) = (holds, margin(holds)), (fails, margin(fails))
    guesses = 0
    while abs(fails - holds) > 1:
        low, high = sorted((holds, fails))
        trial = (low + high) // 2
        if y0 != y1 and guesses < MOST_GUESSES:
            guess = x1 - y1 * (x1 - x0) // (y1 - y0)
            trial = min(max(guess, low + 1), high - 1) if low <= guess <= high else trial
        guesses += 1
        (x0, y0), (x1, y1) = (x1, y1), (trial, margin(trial))
        holds, fails = (trial, fails) if y1 >= 0 else (holds, trial)
    return holds, fails
