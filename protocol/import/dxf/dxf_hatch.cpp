
#include "core/pattern/fill_rule.h"
#include "protocol/import/dxf/dxf_shapes.h"

namespace ark::protocol::dxf {
namespace {

constexpr int polylineFlag = 2;
constexpr int textBoxFlag = 8;

/// Reads a hatch's boundaries, whose groups mean something only by their sequence.
class Boundaries {
public:
    Boundaries(const Entity& hatch, const Affine& place, Budget& budget)
        : hatch_(hatch), rest_(hatch.groups), place_(place), budget_(budget) {}

    std::vector<Path> read() {
        std::vector<Path> paths;
        while (skipTo(92)) {
            const int flags = take(92).integer();
            Path path = (flags & polylineFlag) != 0 ? polyline() : edges();
            if (path.size() > 1 && (flags & textBoxFlag) == 0) {
                lineTo(path, path.front().to);
                paths.push_back(std::move(path));
            }
        }
        return paths;
    }

private:
    bool skipTo(int code) {
        rest_ = rest_.subspan(std::ranges::find(rest_, code, &Group::code) - rest_.begin());
        return !rest_.empty();
    }

    bool isNext(int code) const { return !rest_.empty() && rest_[0].code == code; }

    const Group& take(int code) {
        if (!isNext(code)) {
            failAt(rest_.empty() ? hatch_.line() : rest_[0].line,
                   coded("drawing_hatch_group_missing", code));
        }
        budget_.steps(300);
        const Group& group = rest_[0];
        rest_ = rest_.subspan(1);
        return group;
    }

    Point point(int code) {
        const double x = take(code).number();
        return {x, take(code + 10).number()};
    }

    Path polyline() {
        skipTo(93);
        Path path;
        double bulge = 0;
        for (int left = take(93).integer(); left > 0; --left) {
            bulgeTo(path, point(10), bulge);
            bulge = isNext(42) ? take(42).number() : 0;
        }
        if (!path.empty()) {
            bulgeTo(path, path.front().to, bulge);
        }
        return place_(path);
    }

    Path edges() {
        Path path;
        for (int left = take(93).integer(); left > 0; --left) {
            skipTo(72);
            const Group& type = take(72);
            if (type.integer() < 1 || type.integer() > 4) {
                failAt(type.line, coded("drawing_hatch_edge_unknown", type.integer()));
            }
            Path edge = type.integer() == 1   ? line()
                        : type.integer() == 4 ? spline()
                                              : arc(type.integer() == 3);
            if (edge.empty()) {
                continue;
            }
            if (!path.empty() && distance(path.back().to, edge.back().to) + 1e-6 <
                                     distance(path.back().to, edge.front().to)) {
                edge = reversed(edge);
            }
            if (!path.empty() && distance(path.back().to, edge.front().to) > curveTolerance) {
                lineTo(path, edge.front().to);
            }
            extend(path, edge);
        }
        return path;
    }

    Path line() {
        const Point from = point(10);
        return place_(toContour({from, point(11)}));
    }

    Path arc(bool elliptic) {
        const Point centre = point(10);
        const Point major = elliptic ? point(11) : Point{take(40).number(), 0};
        const double ratio = elliptic ? take(40).number() : 1;
        // The angles are true ones, not the ellipse's parameter.
        const auto angle = [&](int code) {
            const Point way = direction(std::fmod(take(code).number(), 360));
            return std::atan2(way.y, way.x * ratio);
        };
        const double start = angle(50);
        const double sweep = std::fmod(angle(51) - start + 2 * fullTurn, fullTurn);
        // A clockwise arc is stored as its mirror image.
        const double side = isNext(73) && take(73).integer() == 0 ? -1 : 1;
        Path path;
        ellipseTo(path, centre, major, leftOf(major) * (side * ratio), start,
                  sweep < 1e-9 ? fullTurn : sweep);
        return place_(path);
    }

    /// As the SPLINE entity of the same groups.
    Path spline() {
        Group degree = take(94);
        degree.code = 71;
        std::vector<Group> groups{hatch_.groups[0], degree};
        while (!rest_.empty() && !isNext(72) && !isNext(92) && !isNext(97) && !isNext(75)) {
            groups.push_back(take(rest_[0].code));
            groups.back().code = groups.back().code == 42 ? 41 : groups.back().code;
        }
        return splinePath({groups, {}}, place_, budget_);
    }

    const Entity& hatch_;
    std::span<const Group> rest_;
    Affine place_;
    Budget& budget_;
};

/// Style 0 hatches every other depth, 1 only the outermost, and 2 all of the inside.
std::vector<Path> byIslandStyle(std::vector<Path> paths, int style, Budget& budget) {
    if (style == 0) {
        return paths;
    }
    std::vector<Path> turned = paths;
    for (Path& path : turned) {
        path = contourArea(path) < 0 ? reversed(path) : path;
    }
    std::set<std::size_t> outermost;
    for (const FilledArea& area : filledAreas(turned, FillRule::NonZero, budget)) {
        outermost.insert(area.outline);
    }
    std::vector<Path> kept;
    for (const FilledArea& area : filledAreas(paths, FillRule::EvenOdd, budget)) {
        if (outermost.contains(area.outline)) {
            kept.push_back(paths[area.outline]);
            for (const std::size_t hole : style == 1 ? area.holes : std::vector<std::size_t>()) {
                kept.push_back(paths[hole]);
            }
        }
    }
    return kept;
}

}  // namespace

bool isArea(const Entity& entity) {
    return entity.type() == "HATCH" || entity.type() == "SOLID";
}

std::vector<Path> boundariesOf(const Entity& area, const Affine& place, Budget& budget) {
    const std::optional<Affine> plane = planeOf(area);
    if (!plane) {
        return {};
    }
    if (area.type() == "HATCH") {
        return byIslandStyle(Boundaries(area, place * *plane, budget).read(), area.integer(75),
                             budget);
    }
    // A SOLID lists its corners crosswise.
    Path path;
    for (const int code : {10, 11, 13, 12, 10}) {
        lineTo(path, area.point(code == 13 && area.find(13) == nullptr ? 12 : code));
    }
    return {(place * *plane)(path)};
}

}  // namespace ark::protocol::dxf
