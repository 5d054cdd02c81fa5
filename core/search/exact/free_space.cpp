#include "core/search/exact/free_space.h"

namespace ark::exact {
namespace {

/// The sine of the angle within which two walls are parallel.
constexpr double parallel = 1e-3;

Wall wallOf(Point from, Point to) {
    return {from, to, (to - from) / std::max(distance(from, to), 1e-12)};
}

/// Adds how far along the wall another edge crosses it, or ends beside it.
void addStops(const Wall& wall, const Segment& edge, double slack, std::vector<double>& stops) {
    const double from = cross(wall.along, edge.from - wall.from);
    const double to = cross(wall.along, edge.to - wall.from);
    const auto add = [&](Point p) {
        if (const double at = dot(p - wall.from, wall.along); at > 0 && at < wall.length()) {
            stops.push_back(at);
        }
    };
    if (std::abs(from) <= slack) {
        add(edge.from);
    }
    if (std::abs(to) <= slack) {
        add(edge.to);
    }
    if (from * to < 0 && std::min(std::abs(from), std::abs(to)) > slack) {
        add(edge.from + (edge.to - edge.from) * (from / (from - to)));
    }
}

/// Adds the stretches between the stops that have free space beside them.
template <class IsFree>
void keepFree(const Wall& wall, std::vector<double>& stops, double slack, IsFree&& isFree,
              Walls& kept) {
    stops.push_back(wall.length());
    std::ranges::sort(stops);
    double start = 0;
    bool running = false;
    for (const double stop : stops) {
        if (stop - start > slack) {
            // Off the middle, so as not to fall on the seam between two equal neighbours.
            const Point beside =
                wall.from + wall.along * (0.47 * start + 0.53 * stop) + leftOf(wall.along) * slack;
            const bool free = isFree(beside);
            if (free && !running) {
                kept.push_back({wall.from + wall.along * start, {}, wall.along});
            }
            if (free) {
                kept.back().to = wall.from + wall.along * stop;
            }
            running = free;
        }
        start = stop;
    }
    stops.clear();
}

/// Joins walls that continue each other, on whichever line is farther into the free space.
void joinStraight(Walls& walls, std::size_t firstNew, double slack) {
    for (std::size_t i = walls.size(); i-- > firstNew;) {
        for (std::size_t k = 0; k < i; ++k) {
            Wall& a = walls[k];
            const Wall& b = walls[i];
            if (dot(a.along, b.along) < 0 || std::abs(cross(a.along, b.along)) > parallel) {
                continue;
            }
            const bool follows = distance(a.to, b.from) <= 1.5 * slack;
            if (follows || distance(b.to, a.from) <= 1.5 * slack) {
                const double step = cross(a.along, follows ? b.from - a.to : b.to - a.from);
                const bool onB =
                    step > straightness || (step > -straightness && b.length() > a.length());
                const Wall line = onB ? b : a;
                const auto onLine = [&](Point p) {
                    return line.from + line.along * dot(p - line.from, line.along);
                };
                const Wall whole{onLine(follows ? a.from : b.from), onLine(follows ? b.to : a.to),
                                 line.along};
                // It may continue a third wall at its other end, so it is looked at again.
                walls[i] = whole;
                walls.erase(walls.begin() + static_cast<std::ptrdiff_t>(k));
                firstNew -= k < firstNew ? 1 : 0;
                break;
            }
        }
    }
}

}  // namespace

FreeSpace::FreeSpace(const Ring& sheet, double slack, StepBudget& effort)
    : sheet_(sheet), slack_(slack), effort_(effort), history_(1) {
    forEachEdge(sheet,
                [&](const Segment& edge) { history_[0].push_back(wallOf(edge.from, edge.to)); });
    link(history_[0]);
}

bool FreeSpace::isFree(Point p) const {
    effort_.spend(cells_.size() + 2 * sheet_.size());
    return contains(sheet_, p) && std::ranges::none_of(cells_, [&](const auto& cell) {
               return cell.first.contains(p) && contains(cell.second, p);
           });
}

void FreeSpace::link(Walls& walls) const {
    for (Wall& wall : walls) {
        wall.endsInCorner = false;
    }
    for (Wall& wall : walls) {
        const auto squaredGap = [&](const Wall& other) {
            return dot(other.to - wall.from, other.to - wall.from);
        };
        double nearest = Box::endless;
        for (const Wall& other : walls) {
            nearest = std::min(nearest, squaredGap(other));
        }
        // Where the free space touches itself, the sharper corner is the true one.
        const double within = std::min(std::sqrt(nearest) + 1.5 * slack_, 20 * slack_);
        wall.angle = 360;
        for (std::size_t i = 0; i < walls.size(); ++i) {
            if (&walls[i] != &wall && squaredGap(walls[i]) <= within * within) {
                const double angle = angleFrom(wall.along, -walls[i].along);
                if (angle > toDegrees(parallel) && angle < wall.angle) {
                    wall.angle = angle;
                    wall.before = i;
                }
            }
        }
    }
    for (Wall& wall : walls) {
        if (wall.beginsInCorner()) {
            Wall& before = walls[wall.before];
            wall.from = wall.from + wall.along * (cross(before.along, before.to - wall.from) /
                                                  cross(before.along, wall.along));
            before.to = wall.from;
            before.endsInCorner = true;
        }
    }
    effort_.spend(walls.size() * (walls.size() + 12));
}

void FreeSpace::add(Polygon cell) {
    const Box box = bounds(cell.outline);
    const Box near = box.grown(2 * slack_);
    Walls kept;
    kept.reserve(walls().size() + 2 * cell.outline.size());
    std::vector<double> stops;
    std::vector<Segment> nearWalls;
    for (const Wall& wall : walls()) {
        if (const Segment line{wall.from, wall.to}; near.meets(line.bounds())) {
            nearWalls.push_back(line);
            forEachEdge(cell, [&](const Segment& edge) { addStops(wall, edge, slack_, stops); });
            keepFree(
                wall, stops, slack_, [&](Point p) { return !contains(cell, p); }, kept);
        } else {
            kept.push_back(wall);
        }
    }
    const std::size_t firstNew = kept.size();
    forEachEdge(cell, [&](const Segment& edge) {
        const Wall wall = wallOf(edge.to, edge.from);
        for (const Segment& line : nearWalls) {
            addStops(wall, line, slack_, stops);
        }
        keepFree(
            wall, stops, slack_, [&](Point p) { return isFree(p); }, kept);
    });
    effort_.spend(60 + vertexCount(cell) * (5 * nearWalls.size() + kept.size()));
    joinStraight(kept, firstNew, slack_);
    link(kept);
    cells_.emplace_back(box, std::move(cell));
    history_.push_back(std::move(kept));
}

void FreeSpace::removeLast() {
    cells_.pop_back();
    history_.pop_back();
}

}  // namespace ark::exact
