"""Compares knife paths with a layout. Points are complex numbers; nothing is shared with arkd."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from rig import Json

Edge = tuple[complex, complex]

TOLERANCE = 0.05
CELL = 8.0
SAMPLE_SPACING = 4.0


def ring_points(ring: list[Any]) -> list[complex]:
    points = [complex(*(v["to"] if isinstance(v, dict) else v)) for v in ring]
    flat: list[complex] = []
    for vertex, start, end in zip(ring, points[-1:] + points, points):
        if isinstance(vertex, dict):
            apex, weight = complex(*vertex["apex"]), vertex["f"] / (1 - vertex["f"])
            for t in (i / 200 for i in range(1, 200)):
                a, b, c = (1 - t) ** 2, 2 * t * (1 - t) * weight, t * t
                flat.append((a * start + b * apex + c * end) / (a + b + c))
        flat.append(end)
    return flat


def placed(line: list[complex], placement: Json) -> list[complex]:
    turn = cmath.rect(1, math.radians(placement["angle"]))
    shift = complex(placement["x"], placement["y"])
    return [(-p.conjugate() if placement["mirrored"] else p) * turn + shift for p in line]


def placed_lines(order: Json, placement: Json) -> list[list[complex]]:
    """All that must be cut of one part; the outline comes first."""
    part = next(part for part in order["parts"] if part["id"] == placement["part"])
    rings = [ring_points(ring) for ring in [part["outline"], *part.get("holes", [])]]
    lines = [ring + ring[:1] for ring in rings]
    lines += [ring_points(mark["path"]) for mark in part.get("marks", []) if mark["kind"] != "line"]
    return [placed(line, placement) for line in lines]


def samples(edge: Edge) -> Iterator[complex]:
    steps = max(2, math.ceil(abs(edge[1] - edge[0]) / SAMPLE_SPACING))
    return (edge[0] + (edge[1] - edge[0]) * i / steps for i in range(steps + 1))


def edge_of(stroke: Json) -> Edge:
    return complex(*stroke["from"]), complex(*stroke["to"])


def distance(p: complex, edge: Edge) -> float:
    a, b = edge
    t = min(1.0, max(0.0, ((p - a) / (b - a)).real)) if a != b else 0.0
    return abs(p - a - t * (b - a))


class Edges:
    """Finds the nearest of many edges, each with an owner, if it is within a millimetre."""

    def __init__(self, edges: Iterable[tuple[Edge, int]]) -> None:
        self.cells: dict[tuple[float, float], list[tuple[Edge, int]]] = defaultdict(list)
        reach = SAMPLE_SPACING / 2 + 1
        for entry in edges:
            for cell in {((p.real + dx) // CELL, (p.imag + dy) // CELL) for p in samples(entry[0])
                         for dx in (-reach, reach) for dy in (-reach, reach)}:
                self.cells[cell].append(entry)

    def nearest(self, p: complex) -> tuple[float, int]:
        near = self.cells.get((p.real // CELL, p.imag // CELL), ())
        return min(((distance(p, edge), owner) for edge, owner in near), default=(math.inf, -1))


class Judge:
    def __init__(self, order: Json, layout: Json) -> None:
        self.pieces = [[edge for line in placed_lines(order, placement)
                        for edge in zip(line, line[1:] or line)]
                       for placement in layout["placements"]]
        self.contours = Edges((edge, i) for i, edges in enumerate(self.pieces) for edge in edges)

    def stray(self, stroke: Json) -> float:
        """How far a stroke leaves the contours."""
        return max(self.contours.nearest(p)[0] for p in samples(edge_of(stroke)))

    def owner(self, stroke: Json) -> int:
        return self.contours.nearest(sum(edge_of(stroke)) / 2)[1]

    def misses(self, strokes: list[Json]) -> list[float]:
        """For each piece, how far its worst point lies from any cut."""
        cuts = Edges((edge_of(stroke), 0) for stroke in strokes if stroke["down"])
        return [max(cuts.nearest(p)[0] for edge in edges for p in samples(edge))
                for edges in self.pieces]

    def deviation(self, strokes: list[Json]) -> float:
        """The larger of the two distances: cuts to contours, and contours to cuts."""
        strays = [self.stray(stroke) for stroke in strokes if stroke["down"]]
        return max(strays + self.misses(strokes))

    def cut_again(self, strokes: list[Json]) -> list[int]:
        """The pieces that got more knife than their contours need. They must not touch."""
        extra = [-sum(abs(b - a) for a, b in edges) for edges in self.pieces]
        for stroke in strokes:
            if stroke["down"] and self.owner(stroke) >= 0:
                a, b = edge_of(stroke)
                extra[self.owner(stroke)] += abs(b - a)
        return [piece for piece, length in enumerate(extra) if length > 0.5]
