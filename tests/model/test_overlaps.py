import math

from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.geometry.shapes import Arc, Segment
from calcdoc.model.overlaps import doubled

SEEDED = settings(derandomize=True, deadline=None, max_examples=300)
SPANS = st.tuples(st.integers(-12, 12), st.integers(-12, 12).filter(bool))


def cells(start, sweep):
    return set(range(min(start, start + sweep), max(start, start + sweep)))


@SEEDED
@given(SPANS, SPANS)
def test_arcs_are_doubled_when_they_share_a_sector(first, second):
    arcs = [Arc((5, 7), 100, start * math.pi / 6, (start + sweep) * math.pi / 6) for start, sweep in (first, second)]
    shared = {cell % 12 for cell in cells(*first)} & {cell % 12 for cell in cells(*second)}
    assert doubled(dict(enumerate(arcs, 1))) == ([(1, 2)] if shared else [])


@SEEDED
@given(st.lists(SPANS, max_size=5), st.floats(0, 7), st.sampled_from([0, 6e9]))
def test_segments_are_doubled_when_they_share_a_stretch(spans, angle, far):
    def point(step):
        return (far + 100 * step * math.cos(angle), far + 100 * step * math.sin(angle))

    found = doubled({i: Segment(point(start), point(start + sweep)) for i, (start, sweep) in enumerate(spans)})
    sharing = {(i, j) for j in range(len(spans)) for i in range(j) if cells(*spans[i]) & cells(*spans[j])}
    assert set(found) <= sharing
    assert bool(found) == bool(sharing)


def test_crossing_and_parallel_elements_are_not_doubled():
    elements = [Segment((0, 0), (9, 0)), Segment((4, -4), (4, 4)), Segment((0, 1), (9, 1)), Arc((0, 0), 3, 0, 6)]
    assert doubled(dict(enumerate([*elements, Arc((0, 0), 4, 0, 6)]))) == []
