#include "protocol/hpgl/hpgl_legs.h"

#include <fmt/core.h>

#include <cstdio>
#include <utility>

namespace ark::protocol {
namespace {

Point snapped(const HpglDialect& dialect, Point p) {
    return Point{std::round(p.x * dialect.unitsPerMm), std::round(p.y * dialect.unitsPerMm)} /
           dialect.unitsPerMm;
}

std::string moveCommand(const HpglDialect& dialect, std::string_view name, Point p) {
    return fmt::format("{}{},{};\n", name, std::lround(p.x * dialect.unitsPerMm),
                       std::lround(p.y * dialect.unitsPerMm));
}

/// The cutter forgets these when it is switched off. XOFF comes while 128 bytes are still free,
/// since a USB adapter is slow to stop.
std::string handshake(const HpglDialect& dialect) {
    return dialect.xonXoff ? "\x1B.I128;;17:\x1B.N;19:" : "";
}

class LegWriter {
public:
    LegWriter(const HpglDialect& dialect, Point from)
        : dialect_(dialect), at_(snapped(dialect, from)), tool_(dialect.knifeTool) {}

    void select(int tool) {
        if (std::exchange(tool_, tool) != tool) {
            legs_.push_back({.commands = fmt::format("SP{};\n", tool),
                             .end = HpglLeg::End::ToolChange,
                             .length = std::nullopt});
        }
    }

    void travel(Point target) {
        const Point to = snapped(dialect_, target);
        HpglLeg leg = travelLeg(dialect_, to);
        if (dialect_.confirms) {
            leg.commands = moveCommand(dialect_, "PR", to - at_);
        }
        leg.length = distance(at_, to);
        if (std::exchange(at_, to) != to) {
            legs_.push_back(std::move(leg));
        }
    }

    void cut(Point target) {
        if (legs_.empty() || !legs_.back().down) {
            legs_.push_back(plungeLeg());
        }
        const Point from = at_;
        const int steps = static_cast<int>(std::ceil(distance(from, target) / hpglLegLength));
        for (int i = 1; i <= steps; ++i) {
            step(snapped(dialect_, i == steps ? target : from + (target - from) * i / steps));
        }
    }

    void lift() { legs_.push_back(liftLeg()); }
    HpglLegs take() { return std::move(legs_); }

private:
    void step(Point to) {
        if (to == at_) {
            return;
        }
        const std::string command = dialect_.confirms ? moveCommand(dialect_, "PR", to - at_)
                                                      : moveCommand(dialect_, "PA", to);
        const double way = distance(at_, to);
        const HpglLeg& last = legs_.back();
        if (!last.to || last.commands.size() + command.size() > hpglLegBytes ||
            last.length.value_or(0) + way > hpglLegLength) {
            legs_.push_back({.commands = "", .down = true});
        }
        HpglLeg& leg = legs_.back();
        leg.commands += command;
        leg.to = at_ = to;
        leg.length = leg.length.value_or(0) + way;
    }

    const HpglDialect& dialect_;
    HpglLegs legs_;
    Point at_;
    int tool_;
};

}  // namespace

HpglLeg discardLeg() {
    return {"\x1B.K", HpglLeg::End::Unasked};
}

HpglLeg liftLeg(HpglLeg::End end) {
    // Where the cutter's state is not known, it may have read half of a command's name.
    return {end == HpglLeg::End::Awaited ? ";PU;\n" : "PU;\n", end};
}

HpglLeg plungeLeg() {
    return {.commands = "PD;\n", .down = true};
}

HpglLeg travelLeg(const HpglDialect& dialect, Point to) {
    // Where OA has shown the tool up, a PU would only hide a plunge that noise has made before it.
    return {.commands = dialect.confirms ? moveCommand(dialect, "PA", to)
                                         : "PA;\n" + moveCommand(dialect, "PU", to),
            .to = snapped(dialect, to),
            .length = std::nullopt};
}

HpglLeg homingLeg(const HpglDialect& dialect, Point to) {
    const Point back = snapped(dialect, {2, 2});
    HpglLeg leg = travelLeg(dialect, snapped(dialect, to) + back);
    leg.commands = handshake(dialect) + leg.commands + moveCommand(dialect, "PR", -back);
    leg.end = HpglLeg::End::Awaited;
    leg.to = snapped(dialect, to);
    return leg;
}

HpglLeg openingLeg(const HpglDialect& dialect, Point to) {
    HpglLeg leg = travelLeg(dialect, to);
    leg.commands = fmt::format("{}IN;\nSP{};\n{}{}", handshake(dialect), dialect.knifeTool,
                               dialect.opening, leg.commands);
    return leg;
}

HpglLeg closingLeg(const HpglDialect& dialect) {
    return {
        .commands = dialect.closing + '\n', .end = HpglLeg::End::Closing, .length = std::nullopt};
}

HpglLeg jogLeg(const HpglDialect& dialect, const Jog& jog, const std::optional<Point>& from) {
    if (jog.absolute) {
        return travelLeg(dialect, jog.way);
    }
    HpglLeg leg{.commands = moveCommand(dialect, "PR", jog.way),
                .end = HpglLeg::End::Awaited,
                .length = std::nullopt};
    if (from) {
        leg.end = HpglLeg::End::Exact;
        leg.to = *from + snapped(dialect, jog.way);
    }
    return leg;
}

HpglLegs partLegs(const HpglDialect& dialect, const PartPath& part, Point from) {
    LegWriter writer(dialect, from);
    for (std::size_t i = 0; i < part.moves.size(); ++i) {
        const Move& move = part.moves[i];
        if (move.action == Action::Travel) {
            writer.select(hpglToolNumber(dialect, part.moves.at(i + 1)));
            writer.travel(move.to);
        } else if (move.action == Action::Lift) {
            writer.lift();
        } else {
            writer.cut(move.to);
        }
    }
    return writer.take();
}

std::optional<HpglReport> parseHpglReport(const HpglDialect& dialect, std::string_view line) {
    Point p;
    int pen = 0;
    if (std::sscanf(std::string(line).c_str(), "%20lf ,%20lf ,%1d", &p.x, &p.y, &pen) != 3 ||
        !std::isfinite(p.x + p.y)) {
        return std::nullopt;
    }
    return HpglReport{p / dialect.unitsPerMm, pen != 0};
}

}  // namespace ark::protocol
