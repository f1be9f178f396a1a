"""Whatever staff enter is set within the page, with nothing lost."""

from concurrent.futures import ThreadPoolExecutor

from hypothesis import given, settings
from hypothesis import strategies as st

from tariffs.sheets.document import Block, Frame, Head, Item, Line, Sheet, Table
from tariffs.sheets.pdf.drawing import pdf_of
from tests.sheets.printed import Printed, printed


def sheet_of(*items, title="Plan", carrier="Carrier", number="Sheet 1", stamp_box=True):
    frame = Frame(
        carrier=carrier, tariff=carrier, number=number, notice="Copy", stamp_box=stamp_box
    )
    blocks = (Block("rates", "Rates", items),)
    return Sheet(frame=frame, title=title, blocks=blocks, anchor="a", bookmark=(title,))


def filler(length, word):
    """Text with `length` Qs, a letter that nothing else on the page has."""
    return " ".join("Q" * min(word, length - at) for at in range(0, length, word))


@st.composite
def some_items(draw):
    def text(*lengths):
        return filler(draw(st.sampled_from(lengths)), draw(st.sampled_from([6, 6, 600])))

    table = None
    if draw(st.booleans()):
        down, across = draw(st.integers(1, 4)), draw(st.integers(1, 8))
        side, cell, note = text(4, 40, 600), text(7, 18), text(0, 0, 90, 2500)
        first = Line((side,) + ("Q",) * (down - 1), (cell,) * across, note, mark="(I) (R) (T)")
        plain = (Line(("Q",) * down, ("Q",) * across),) * draw(st.sampled_from([0, 2, 45]))
        heads = ((Head("Term", across),), (Head("Month to month"),) * across)
        table = Table(("Monthly commitment",) * down, heads, (*plain[:1], first, *plain[1:]))
    return Item("Title", text(0, 80, 1500, 4000), "1", table, mark="(C)")


@settings(max_examples=15)
@given(st.lists(some_items(), min_size=1, max_size=3))
def test_no_text_is_lost_or_leaves_the_page(items):
    pdf = printed(sheet_of(*items))
    lines = [line for item in items if item.table for line in item.table.lines]
    texts = [item.text for item in items]
    texts += [text for line in lines for text in (*line.side, *line.cells, line.note)]
    assert pdf.text.count("Q") == "".join(texts).count("Q")
    assert pdf.strays() == []


@settings(max_examples=25)
@given(st.text(min_size=1, max_size=30))
def test_any_text_prints(text):
    table = Table((text,), ((Head(text),),), (Line((text,), (text,), text),))
    pdf = printed(sheet_of(Item(text, text, text, table), Item("", "The end"), title=text))
    assert "The end" in pdf.text
    assert "\x00" not in pdf.text


def test_the_longest_names_fit_the_head():
    for stamp_box in (True, False):
        names = {"title": "W" * 200, "carrier": "W" * 200, "number": "9" * 150}
        long = Item("Title", filler(4000, 6))
        pdf = printed(sheet_of(long, stamp_box=stamp_box, **names))
        assert (pdf.strays(), pdf.text.count("Q")) == ([], 4000)


def test_threads_do_not_mix_up_each_others_type():
    texts = [f"Sheet {word} " * 30 for word in ("Peña", "Москва", "Ωμέγα", "Łódź")] * 2
    with ThreadPoolExecutor(4) as pool:
        made = list(pool.map(lambda text: pdf_of([sheet_of(Item("", text))], "Plan"), texts))
    for text, content in zip(texts, made, strict=True):
        alone = printed(sheet_of(Item("", text)))
        pictures = (one.pdf[0].render().to_numpy() for one in (alone, Printed(content)))
        assert (next(pictures) == next(pictures)).all()
