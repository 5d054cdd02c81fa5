"""Works out each figure of the status and the page afresh, from what the simulator has recorded."""

from dataclasses import dataclass

from judge import ring_points
from rig import Json

# The status has three decimals.
ROUNDING = 0.002


def area_of(ring: list[list[float]]) -> float:
    points = ring_points(ring)
    return abs(sum((a.conjugate() * b).imag for a, b in zip(points, points[1:] + points[:1]))) / 2


def net_area(part: Json) -> float:
    return area_of(part["outline"]) - sum(map(area_of, part.get("holes", [])))


@dataclass
class Piece:
    order: str
    area: float
    # What the knife has to cut of it.
    metres: float
    # The daemon's word, which the caller has checked against the record.
    state: str


@dataclass
class Cut:
    """A job in which the knife has worked."""
    laying: int
    usable: float
    pieces: list[Piece]
    is_open: bool

    def area(self, *states: str, order: str | None = None) -> float:
        return sum(piece.area for piece in self.pieces
                   if piece.state in states and order in (None, piece.order))

    def taken(self, order: str | None = None) -> float:
        return self.area("started", "cut", "rejected", *["planned"] * self.is_open, order=order)


def order_figures(order: Json, cuts: list[Cut]) -> Json:
    name = order["id"]
    states = [piece.state for cut in cuts for piece in cut.pieces if piece.order == name]
    ordered = sum(part.get("quantity", 1) + part.get("mirrored_quantity", 0)
                  for part in order["parts"])
    hides, leather = 0, 0.0
    for laying in {cut.laying for cut in cuts}:
        jobs = [cut for cut in cuts if cut.laying == laying]
        if taken := sum(job.taken(name) for job in jobs):
            hides += 1
            leather += jobs[0].usable * taken / sum(job.taken() for job in jobs)
    good = sum(cut.area("cut", order=name) for cut in cuts)
    return {"ordered": ordered, "cut": states.count("cut"), "rejected": states.count("rejected"),
            "remaining": ordered - states.count("cut"), "finished": ordered == states.count("cut"),
            "hides": hides, "leather_dm2": leather / 1e4,
            "yield": 100 * good / leather if leather else None}


def job_figures(cut: Cut) -> Json:
    states = [piece.state for piece in cut.pieces]
    good = cut.area("cut", *["planned", "started"] * cut.is_open)
    return {"parts": len(states), "cut": states.count("cut"), "rejected": states.count("rejected"),
            "yield": 100 * good / cut.usable}


def expect(shown: Json, true: Json, what: str) -> None:
    for key, value in true.items():
        same = abs(shown[key] - value) < ROUNDING \
            if isinstance(value, float) and shown[key] is not None else shown[key] == value
        assert same, f"{what} shows {key} {shown[key]}, and the record {value}"


def check_yields(status: Json) -> None:
    for holder in [status["job"], status["stock_plan"], *status["queue"], *status["table"]]:
        if holder and holder["yield"] is not None:
            assert 0 <= holder["yield"] <= 100, f"a yield of {holder['yield']}"


def check_figures(status: Json, what: str, orders: list[Json], cuts: list[Cut]) -> None:
    """The last of `cuts` is the status's job."""
    check_yields(status)
    expect(status["job"], job_figures(cuts[-1]), f"the job of {what}")
    for shown in status["queue"]:
        true = order_figures(next(order for order in orders if order["id"] == shown["id"]), cuts)
        expect(shown, true, f"order {shown['id']} of {what}")
        assert (shown["hides_needed"] == 0) == true["finished"], f"{what}: {shown}"


def check_history(rows: list[Json], orders: list[Json], cuts: list[Cut]) -> None:
    """`rows` are by order."""
    for row in rows:
        true = order_figures(next(order for order in orders if order["id"] == row["order"]), cuts)
        if true["hides"]:
            expect(row, {key: true[key] for key in ("hides", "cut", "rejected", "yield")},
                   "the history")


def metres_of(cuts: list[Cut]) -> float:
    return sum(piece.metres for cut in cuts for piece in cut.pieces
               if piece.state in ("cut", "rejected"))
