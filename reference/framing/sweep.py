"""Bentley and Ottmann's sweep: every point where segments end or meet, with the segments in order around it."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cmp_to_key
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from kframed.reference.framing.points import Line, Point, line, meet, side, sweep_key


class Segment(NamedTuple):
    """Part number `part` of an edge. The sweep reaches `start` first; `forward` says whether the edge does too."""

    through: Line
    start: Point
    end: Point
    edge: int
    part: int
    forward: bool


def segment(p: Point, q: Point, edge: int, part: int) -> Segment:
    forward = (p[0] * q[2], p[1] * q[2]) < (q[0] * p[2], q[1] * p[2])
    start, end = (p, q) if forward else (q, p)
    return Segment(line(start, end), start, end, edge, part, forward)


def steeper(s: Segment, t: Segment) -> int:
    """Positive if s is steeper than t, zero if they are parallel. Vertical is steepest."""
    return t.through[0] * s.through[1] - s.through[0] * t.through[1]


def sweep(segments: Iterable[Segment], points: Iterable[Point]) -> Iterator[tuple[Point, list[Segment], list[Segment]]]:
    """Yields these points, all ends and all crossings, by x and then y, in O(log n) comparisons each.

    With each come the segments that arrive, from below to above, and those that leave, from above to below: together
    they run clockwise. The caller must stop at the first overlap, which shows as two parallel ones that leave.
    """
    starting: dict[Point, list[Segment]] = {p: [] for p in points}
    for s in segments:
        starting.setdefault(s.start, []).append(s)
        starting.setdefault(s.end, [])
    queue = [(*sweep_key(p), p) for p in starting]
    heapify(queue)
    active: list[Segment] = []
    while queue:
        p = heappop(queue)[-1]
        low = high = _below(active, p)
        while high < len(active) and not side(active[high].through, p):
            high += 1
        arriving = active[low:high]
        leaving = sorted([s for s in arriving if s.end != p] + starting.pop(p), key=cmp_to_key(steeper))
        yield p, arriving, leaving[::-1]
        active[low:high] = leaving
        for i in {low, low + len(leaving)} - {0, len(active)}:
            s, t = active[i - 1], active[i]
            # They swap places before either ends. Any other contact is at an end, which is queued already.
            if side(t.through, s.end) > 0 > side(s.through, t.end):
                crossing = meet(s.through, t.through)
                if crossing not in starting:
                    starting[crossing] = []
                    heappush(queue, (*sweep_key(crossing), crossing))


def _below(active: list[Segment], p: Point) -> int:
    return bisect_left(active, True, key=lambda s: side(s.through, p) <= 0)
