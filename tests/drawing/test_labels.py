from heatlab.drawing import Axis, Picture
from heatlab.drawing._labels import place_texts
from heatlab.drawing._placement import lay_out


def place(draw):
    picture = Picture()
    draw(picture.plot(Axis("x", "", 0, 10), Axis("y", "", 0, 10)))
    layout = lay_out(picture)
    return layout.places[0], [box for _, box in place_texts(picture, layout)]


def test_labels_on_one_point_step_apart_and_stay_inside():
    frame, boxes = place(lambda plot: [plot.label(10, 10, words) for words in ("first", "second", "third")])
    assert len({box.top for box in boxes}) == 3
    assert all(box.right <= frame.box.right and box.top >= frame.box.top for box in boxes)


def test_a_label_leaves_the_side_where_a_curve_runs():
    frame, (box,) = place(lambda plot: (plot.line([0, 10], [5.4, 5.4]), plot.label(5, 5, "reading", "above")))
    assert box.top > frame.pixel(5, 5)[1]


def test_a_label_beyond_the_axes_is_left_out():
    assert place(lambda plot: plot.label(5, 11, "off the scale"))[1] == []
