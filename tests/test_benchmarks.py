"""What the benchmarks compare, without their clocks."""

from benchmarks import every_plan, first_page, one_plan
from benchmarks.traffic import traffic


def test_the_engine_the_loop_and_the_kernel_agree_on_every_call(db):
    assert one_plan.disagreements(traffic(100_000)) == 0


def test_sharing_work_between_plans_changes_no_total(db):
    choices, month = every_plan.open_choices(), traffic(6000)
    alone = [every_plan.totals([choice], month)[0] for choice in choices]
    assert every_plan.totals(choices, month) == alone


def test_the_first_page_is_under_500_kb(db):
    (figure,) = first_page.figures()
    assert figure.met, figure.measured
