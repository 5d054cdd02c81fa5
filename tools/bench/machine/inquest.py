"""Lays what the tools truly did beside the layout, and beside what the operator was told."""

from collections import Counter

from attendant import Stop
from judge import edge_of
from rig import Json
from tool_job import Marks


class Inquest:
    def __init__(self, marks: Marks, record: list[Json], stops: list[Stop]) -> None:
        self.marks = marks
        self.record = record
        self.stops = stops
        # For each entry of the record in which a tool touched: the piece, or None for a stray.
        self.owners = {i: marks.owner(entry) for i, entry in enumerate(record) if entry.get("down")}

    def touches(self, before: int | None = None) -> list[Json]:
        return [self.record[i] for i in self.owners if before is None or i < before]

    def strays(self, told: bool) -> list[Json]:
        """A stray was told of if a fault followed before its part, or a later one, was booked."""
        covered: set[int] = set()
        for stop in self.stops:
            if stop.state == "fault":
                booked = [i for i, piece in self.owners.items()
                          if i < stop.recorded and piece in stop.cut]
                covered.update(range(max(booked, default=0), stop.recorded))
        return [self.record[i] for i, piece in self.owners.items()
                if piece is None and (i in covered) == told]

    def cut_after_booking(self) -> set[int]:
        return {piece for stop in self.stops for i, piece in self.owners.items()
                if i >= stop.recorded and piece is not None and piece in stop.cut}

    def cut_again(self) -> list[int]:
        """The pieces that got more of the knife and the pen than their lines need."""
        lengths: dict[int, float] = {}
        for i, piece in self.owners.items():
            if piece is not None:
                start, end = edge_of(self.record[i])
                lengths[piece] = lengths.get(piece, 0) + abs(end - start)
        return [piece for piece, length in lengths.items() if length > self.marks.length(piece) + 1]

    def events(self, before: int | None = None) -> Counter[str]:
        return Counter(entry["event"] for entry in self.record[:before] if "event" in entry)
