"""A small job for a head with a knife, two punches and a pen, and the marks that it must leave."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from judge import TOLERANCE, Edge, Edges, distance, edge_of, placed, ring_points, samples
from rig import Json, rectangle
from small_job import small_order

TOOLS: dict[str, Json] = {
    "awl": {"type": "punch", "diameter": 1.5, "offset": [-40, 5], "hpgl_tool": 3,
            "down_code": "M64 P0", "up_code": "M65 P0"},
    "eyelet": {"type": "punch", "diameter": 4, "offset": [0, 30], "hpgl_tool": 4,
               "down_code": "M62 P1", "up_code": "M63 P1"},
    "pen": {"type": "pen", "offset": [25, -10], "hpgl_tool": 5,
            "select_code": "M64 P2", "release_code": "M65 P2", "down_z": 0}}
# A tangential blade is lifted for a turn of more degrees than this.
CORNER_ANGLE = 20


def tool_order(copies: int = 2, scale: float = 1) -> Json:
    """Three parts for each copy."""
    def scaled(line: list[list[float]]) -> list[list[float]]:
        return [[x * scale, y * scale] for x, y in line]

    order = small_order(copies)
    washer, hook = order["parts"]
    washer["marks"] = [{"kind": "punch", "path": [[30, 48]], "diameter": 4}]
    hook["marks"] += [{"kind": "punch", "path": [[45, 10]], "diameter": 1.5},
                      {"kind": "line", "path": [[6, 42], [8, 8], [22, 8]]}]
    for part in order["parts"]:
        part["outline"] = scaled(part["outline"])
        part["holes"] = [scaled(hole) for hole in part.get("holes", [])]
        for mark in part["marks"]:
            mark["path"] = scaled(mark["path"])
    return order


def tool_hide(scale: float = 1) -> Json:
    return {"format": "ark-hide/1", "id": "small",
            "outline": rectangle(100 * scale, 50 * scale, 300 * scale, 200 * scale),
            "defects": [rectangle(180 * scale, 100 * scale, 10, 10)]}


def tool_of(stroke: Json) -> str:
    return str(stroke.get("tool", "knife"))


def work_on(part: Json) -> Iterator[tuple[str, list[complex]]]:
    """Each line of a part, with the tool that makes it."""
    for ring in [part["outline"], *part["holes"]]:
        yield "knife", ring_points(ring + ring[:1])
    for mark in part["marks"]:
        punches = [name for name, tool in TOOLS.items()
                   if mark["kind"] == "punch" and tool.get("diameter") == mark["diameter"]]
        yield ("pen" if mark["kind"] == "line" else punches[0] if punches else "knife",
               ring_points(mark["path"]))


def crosswise(stroke: Json) -> bool:
    """Whether a tangential blade did not point where it went, or was twisted where it stood."""
    start, end = edge_of(stroke)
    slack = CORNER_ANGLE + 1
    # The record's rounding hides the direction of a shorter stroke.
    if abs(end - start) < 0.05:
        return bool(abs(stroke["heading"] - stroke["heading_from"]) > slack)
    way = math.degrees(cmath.phase(end - start))
    return any(abs((stroke[key] - way + 180) % 360 - 180) > slack
               for key in ("heading_from", "heading"))


@dataclass
class Line:
    piece: int
    tool: str
    edges: list[Edge]


class Marks:
    """What each tool must make of a layout."""

    def __init__(self, order: Json, layout: Json, tangential: bool) -> None:
        self.tangential = tangential
        parts = {part["id"]: part for part in order["parts"]}
        self.lines = [Line(piece, tool, list(pairwise(points * 2 if len(points) == 1 else points)))
                      for piece, placement in enumerate(layout["placements"])
                      for tool, line in work_on(parts[placement["part"]])
                      for points in [placed(line, placement)]]
        self.near = {tool: Edges((edge, line.piece) for line in self.lines if line.tool == tool
                                 for edge in line.edges) for tool in ["knife", *TOOLS]}

    def owner(self, stroke: Json) -> int | None:
        """The piece that a mark belongs to; None for one that the layout does not have."""
        if self.tangential and tool_of(stroke) == "knife" and crosswise(stroke):
            return None
        piece = None
        for point in samples(edge_of(stroke)):
            away, piece = self.near[tool_of(stroke)].nearest(point)
            if away > TOLERANCE:
                return None
        return piece

    def stray(self, stroke: Json) -> float:
        """How far a mark is from lying along one edge; for a crosswise blade, at least its length.

        The distance from the layout as a whole would not do: a slash across many parts is never
        far from one of them.
        """
        start, end = edge_of(stroke)
        away = min(max(distance(start, edge), distance(end, edge)) for line in self.lines
                   if line.tool == tool_of(stroke) for edge in line.edges)
        turned = self.tangential and tool_of(stroke) == "knife" and crosswise(stroke)
        return max(away, abs(end - start) if turned else 0)

    def missing(self, marks: list[Json], pieces: set[int],
                reach: float) -> list[tuple[Line, float]]:
        """Those pieces' lines that are not whole, with the share that no mark is in reach of."""
        made = {tool: Edges((edge_of(mark), 0) for mark in marks if tool_of(mark) == tool)
                for tool in self.near}
        shares = []
        for line in self.lines:
            if line.piece in pieces:
                gaps = [made[line.tool].nearest(point)[0] > reach
                        for edge in line.edges for point in samples(edge)]
                shares += [(line, sum(gaps) / len(gaps))] if any(gaps) else []
        return shares

    def length(self, piece: int, tool: str | None = None) -> float:
        return sum(abs(b - a) for line in self.lines
                   if line.piece == piece and tool in (None, line.tool) for a, b in line.edges)
