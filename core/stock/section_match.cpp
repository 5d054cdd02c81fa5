#include "core/stock/section_match.h"

#include <array>
#include <map>
#include <span>

#include "core/geometry/edge_tree.h"

namespace ark {
namespace {

/// Between the points that stand for an edge.
constexpr double sectionSpacing = 12;
/// No edge farther away is looked for.
constexpr double sectionReach = 40;

/// The part of the plane in which a scan shows all the leather that there is.
Box windowOf(const Ring& outline, const Box& table) {
    constexpr double band = 15;
    constexpr double leastCutOff = 100;
    const Box box = bounds(outline);
    const auto limit = [&](double Point::*axis, double side, double end, double outwards) {
        double straight = 0;
        forEachEdge(outline, [&](const Segment& edge) {
            const double off =
                std::max(std::abs(edge.from.*axis - side), std::abs(edge.to.*axis - side));
            straight += off < band / 3 ? distance(edge.from, edge.to) : 0;
        });
        const bool isCutOff = straight > leastCutOff && (side - end) * outwards > -band;
        return isCutOff ? side - band * outwards : outwards * Box::endless;
    };
    return {{limit(&Point::x, box.low.x, table.low.x, -1),
             limit(&Point::y, box.low.y, table.low.y, -1)},
            {limit(&Point::x, box.high.x, table.high.x, 1),
             limit(&Point::y, box.high.y, table.high.y, 1)}};
}

struct EdgePoint {
    Point at;
    Point along;
};

/// What one scan shows of the hide's own edge.
struct SeenEdge {
    SeenEdge(const Ring& outline, const Box& table)
        : window(windowOf(outline, table)), tree(Polygon{outline, {}}) {
        constexpr double mostPoints = 2000;
        spacing = std::max(sectionSpacing, perimeter(outline) / mostPoints);
        Ring even;
        double ahead = 0;
        forEachEdge(outline, [&](const Segment& edge) {
            const double size = distance(edge.from, edge.to);
            while (ahead < size) {
                even.push_back(edge.from + (edge.to - edge.from) * (ahead / size));
                ahead += spacing;
            }
            ahead -= size;
        });
        for (std::size_t i = 0; i < even.size(); ++i) {
            const Point chord =
                even[(i + 1) % even.size()] - even[(i + even.size() - 1) % even.size()];
            if (window.contains(even[i]) && length(chord) > 0) {
                points.push_back({even[i], chord / length(chord)});
            }
        }
    }

    /// At most sectionReach.
    double distanceTo(Point p, Point* nearest = nullptr) const {
        double least = sectionReach * sectionReach;
        tree.forEachNear(Box{p, p}.grown(sectionReach), [&](const Segment& edge) {
            if (const double squared = squaredDistance(edge, p); squared < least) {
                least = squared;
                if (nearest != nullptr) {
                    *nearest = nearestPoint(edge, p);
                }
            }
        });
        return std::sqrt(least);
    }

    Box window;
    EdgeTree tree;
    double spacing = 0;
    std::vector<EdgePoint> points;
};

class SectionMatcher {
public:
    SectionMatcher(const Ring& earlier, const Ring& later, const Box& table)
        : earlier_(earlier, table), later_(later, table) {}

    std::optional<SectionMatch> match() const {
        std::optional<SectionMatch> found;
        for (const Pose& guess : guesses()) {
            const Pose pose = refined(guess);
            const Misfit misfit = misfitOf(pose);
            if (!misfit.isSmall()) {
                continue;
            }
            const std::optional<double> play = playOf(pose, misfit);
            if (!play || (found && apart(found->motion, pose) > found->error + *play)) {
                return std::nullopt;
            }
            if (!found) {
                found = {pose, misfit.most + *play};
            }
        }
        return found;
    }

private:
    struct Misfit {
        /// Of the edge that both scans show.
        double length = 0;
        double mean = 0;
        /// But for the worst twentieth, which may be a folded tip.
        double most = 0;

        bool isSmall() const { return length >= 500 && most <= 5; }
    };

    /// Points of the two edges that run the same way vote for the shift between them.
    std::vector<Pose> guesses() const {
        constexpr double cell = 24;
        constexpr std::size_t forEachAngle = 6;
        const double alike = direction(8).x;
        std::vector<Pose> poses;
        for (const double angle : {0, 2, -2, 4, -4, 6, -6}) {
            const Motion turn(Pose{{}, angle});
            std::map<Point, int> votes;
            for (const EdgePoint& from : earlier_.points) {
                const EdgePoint turned{turn(from.at), turn(from.along)};
                for (const EdgePoint& to : later_.points) {
                    if (dot(turned.along, to.along) > alike) {
                        const Point shift = (to.at - turned.at) / cell;
                        ++votes[{std::round(shift.x), std::round(shift.y)}];
                    }
                }
            }
            // Little overlap gets few votes, so the cells are ranked by how well they fit.
            std::vector<std::pair<double, Point>> ranked;
            for (const auto& [shift, count] : votes) {
                constexpr int leastVotes = 12;
                if (count >= leastVotes) {
                    ranked.emplace_back(roughMisfitOf({shift * cell, angle}), shift * cell);
                }
            }
            std::ranges::sort(ranked);
            for (const auto& [misfit, shift] :
                 std::span(ranked).first(std::min(forEachAngle, ranked.size()))) {
                poses.push_back({shift, angle});
            }
        }
        return poses;
    }

    double roughMisfitOf(const Pose& pose) const {
        constexpr std::size_t stride = 5;
        constexpr int leastPoints = 6;
        const Motion move(pose);
        double sum = 0;
        int count = 0;
        for (std::size_t i = 0; i < earlier_.points.size(); i += stride) {
            if (const Point p = move(earlier_.points[i].at); later_.window.contains(p)) {
                sum += later_.distanceTo(p);
                ++count;
            }
        }
        return count < leastPoints ? sectionReach : sum / count;
    }

    /// Iterative closest points. Each step solves for the shift and the turn that bring the points
    /// onto the other edge, along which they may slide.
    Pose refined(Pose pose) const {
        constexpr int steps = 15;
        constexpr double lever = 1000;
        for (int step = 0; step < steps; ++step) {
            const Motion move(pose);
            const Motion turn(Pose{{}, pose.angle});
            // A little on the diagonal keeps straight edges from making it singular.
            std::array<std::array<double, 4>, 3> rows{{{0.01}, {0, 0.01}, {0, 0, 0.0001}}};
            for (const EdgePoint& point : earlier_.points) {
                const Point p = move(point.at);
                Point nearest;
                const double away =
                    later_.window.contains(p) ? later_.distanceTo(p, &nearest) : sectionReach;
                if (away >= sectionReach) {
                    continue;
                }
                const Point normal = leftOf(turn(point.along));
                const std::array terms{normal.x, normal.y, cross(p - pose.shift, normal) / lever,
                                       dot(nearest - p, normal)};
                const double weight = 1 / (1 + away * away / 100);
                for (std::size_t i = 0; i < rows.size(); ++i) {
                    for (std::size_t j = 0; j < terms.size(); ++j) {
                        rows.at(i).at(j) += weight * terms.at(i) * terms.at(j);
                    }
                }
            }
            eliminate(rows);
            pose.shift = pose.shift + Point{rows[0][3] / rows[0][0], rows[1][3] / rows[1][1]};
            pose.angle += toDegrees(rows[2][3] / rows[2][2] / lever);
        }
        return pose;
    }

    static void eliminate(std::array<std::array<double, 4>, 3>& rows) {
        for (std::size_t pivot = 0; pivot < rows.size(); ++pivot) {
            for (std::size_t i = 0; i < rows.size(); ++i) {
                const double factor =
                    i == pivot ? 0 : rows.at(i).at(pivot) / rows.at(pivot).at(pivot);
                for (std::size_t j = 0; j < rows[0].size(); ++j) {
                    rows.at(i).at(j) -= factor * rows.at(pivot).at(j);
                }
            }
        }
    }

    Misfit misfitOf(const Pose& pose) const {
        const Motion move(pose);
        const Motion turnBack(Pose{{}, -pose.angle});
        std::vector<double> distances;
        for (const EdgePoint& point : earlier_.points) {
            if (const Point p = move(point.at); later_.window.contains(p)) {
                distances.push_back(later_.distanceTo(p));
            }
        }
        Misfit misfit{static_cast<double>(distances.size()) * earlier_.spacing};
        for (const EdgePoint& point : later_.points) {
            if (const Point p = turnBack(point.at - pose.shift); earlier_.window.contains(p)) {
                distances.push_back(earlier_.distanceTo(p));
            }
        }
        std::ranges::sort(distances);
        for (const double away : distances) {
            misfit.mean += away / static_cast<double>(distances.size());
        }
        misfit.most = distances.empty() ? sectionReach : distances[distances.size() * 19 / 20];
        return misfit;
    }

    /// How far the earlier edge can slide before it fits clearly worse; none if that is too far.
    std::optional<double> playOf(const Pose& pose, const Misfit& best) const {
        constexpr int ways = 36;
        for (const double slide : {3, 6, 12, 20}) {
            bool fits = false;
            for (int way = 0; way < ways && !fits; ++way) {
                const Pose slid{pose.shift + direction(360.0 * way / ways) * slide, pose.angle};
                fits = misfitOf(slid).mean < 1.5 * best.mean + 0.1 * slide;
            }
            if (!fits) {
                return slide;
            }
        }
        return std::nullopt;
    }

    /// At the point of the earlier edge on which the two agree least.
    double apart(const Pose& a, const Pose& b) const {
        const Motion first(a);
        const Motion second(b);
        double most = 0;
        for (const EdgePoint& point : earlier_.points) {
            if (later_.window.contains(first(point.at))) {
                most = std::max(most, distance(first(point.at), second(point.at)));
            }
        }
        return most;
    }

    SeenEdge earlier_;
    SeenEdge later_;
};

}  // namespace

std::optional<SectionMatch> matchSections(const Ring& earlier, const Ring& later,
                                          const Box& table) {
    return SectionMatcher(earlier, later, table).match();
}

}  // namespace ark
