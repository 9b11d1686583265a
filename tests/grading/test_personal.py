from heatlab.course._registry import load_lab
from heatlab.grading._personal import Blank


def test_the_wording_of_an_earlier_release_is_not_taken_for_the_students():
    released = [
        "Choose **Kernel → Restart Kernel and Run All Cells**, check the score below, save with **Ctrl+S** "
        "and hand in this file.",
        "Выберите **Ядро → Перезапустить ядро и выполнить все ячейки**, проверьте баллы ниже, сохраните "
        "блокнот (**Ctrl+S**) и",
    ]
    assert Blank(load_lab("lab1"), "en").added_text([*released, " It trips. "]) == "It trips."
