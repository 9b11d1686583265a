import heatlab


def test_the_right_answer_has_no_fixed_place_and_the_text_does_not_reveal_it():
    questions = [
        heatlab.ask(f"Q{n}", right=("a", "why"), wrong=[("b", "no"), ("c", "no")]) for n in range(20)
    ]
    assert {[option.is_right for option in question.options].index(True) for question in questions} == {
        0,
        1,
        2,
    }
    assert "why" not in repr(questions[0])


def test_words_stay_text():
    html = heatlab.ask("x < y?", right=("<b>", "&"), wrong=[("no", "<i>")])._repr_html_()
    assert all(escaped in html for escaped in ("x &lt; y?", "&lt;b&gt;", "&amp;", "&lt;i&gt;"))
