"""Tables written with `|` between cells, expanded into the cells of their rows."""

from collections.abc import Iterator, Mapping

from tariffs.schema.cells import Cells, columns_of
from tariffs.schema.rows import Row


def split_table(text: str) -> tuple[list[str], list[tuple[int, list[str]]]]:
    """The headings, and each line's number from 1 with its cells."""
    lines = [
        (number, [cell.strip() for cell in line.split("|")])
        for number, line in enumerate(text.splitlines(), 1)
        if line.strip()
    ]
    return (lines[0][1], lines[1:]) if lines else ([], [])


def expand_line(kind: type[Row], headings: list[str], cells: list[str]) -> Iterator[Cells]:
    """The rows that one line stands for: one for each set of conditions in the headings."""
    if len(cells) != len(headings):
        raise ValueError(f"has {len(cells)} cells for {len(headings)} headings")
    shared: Cells = {}
    by_conditions: dict[tuple[tuple[str, str], ...], Cells] = {}
    for heading, cell in zip(headings, cells, strict=True):
        if cell in ("", "-"):
            continue
        if "=" not in heading:
            shared[heading] = cell
            continue
        column, _, conditions = heading.rpartition(":")
        pairs = (part.partition("=") for part in conditions.split(","))
        key = tuple(sorted((name.strip(), value.strip()) for name, _, value in pairs))
        by_conditions.setdefault(key, {})[column.strip() or kind.FIGURE] = cell
    for key, figures in by_conditions.items():
        yield shared | dict(key) | figures
    if not any("=" in heading for heading in headings):
        yield shared


def gather_options(kind: type[Row], *layers: Mapping[str, str]) -> Cells:
    """Merge cells, later over earlier; a key that is no column is a condition on an option."""
    columns = columns_of(kind)
    cells: Cells = {}
    options: list[str] = []
    for layer in layers:
        for name, cell in layer.items():
            if name == "options":
                options.append(cell)
            elif name in columns or "options" not in columns:
                cells[name] = cell
            else:
                options.append(f"{name}={cell}")
    return cells | ({"options": ", ".join(options)} if options else {})
