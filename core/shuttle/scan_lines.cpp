#include "core/shuttle/scan_lines.h"

#include <utility>

namespace ark {
namespace {

/// Everything is blocked this much less than the exact test would, to stay on the safe side.
constexpr double lenience = 1e-3;

std::size_t clampedLine(double line, std::size_t count) {
    return static_cast<std::size_t>(std::clamp(line, 0.0, static_cast<double>(count)));
}

/// Where the line at height y runs within `radius` of the edge; empty (low > high) if nowhere.
Interval nearEdge(const Segment& edge, double radius, double y) {
    Interval near{Box::endless, -Box::endless};
    const auto add = [&](double x) { near = {std::min(near.low, x), std::max(near.high, x)}; };
    for (const Point end : {edge.from, edge.to}) {
        const double squared = radius * radius - (y - end.y) * (y - end.y);
        if (squared > 0) {
            add(end.x - std::sqrt(squared));
            add(end.x + std::sqrt(squared));
        }
    }
    const Point along = edge.to - edge.from;
    if (along.y != 0) {
        const Point across = leftOf(along) * (radius / length(along));
        for (const Point start : {edge.from + across, edge.from - across}) {
            const double t = (y - start.y) / along.y;
            if (t >= 0 && t <= 1) {
                add(start.x + t * along.x);
            }
        }
    }
    return near;
}

void invert(std::vector<Interval>& chords) {
    double left = -Box::endless;
    for (Interval& chord : chords) {
        chord = {std::exchange(left, chord.high), chord.low};
    }
    chords.push_back({left, Box::endless});
}

}  // namespace

std::vector<std::vector<Interval>> chordsOf(const EdgeTree& shape, double firstY, double spacing,
                                            std::size_t count) {
    std::vector<std::pair<std::size_t, double>> crossings;
    for (const Segment& e : shape.edges()) {
        const Box box = e.bounds();
        const std::size_t last = clampedLine((box.high.y - firstY) / spacing + 2, count);
        for (std::size_t i = clampedLine((box.low.y - firstY) / spacing, count); i < last; ++i) {
            const double y = firstY + static_cast<double>(i) * spacing;
            if ((e.from.y > y) != (e.to.y > y)) {
                const double t = (y - e.from.y) / (e.to.y - e.from.y);
                crossings.emplace_back(i, e.from.x + t * (e.to.x - e.from.x));
            }
        }
    }
    std::ranges::sort(crossings);
    std::vector<std::vector<Interval>> chords(count);
    for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
        chords[crossings[i].first].push_back({crossings[i].second, crossings[i + 1].second});
    }
    return chords;
}

ScanLines::ScanLines(const Box& area, double spacing)
    : firstY_(area.low.y),
      spacing_(spacing),
      free_(static_cast<std::size_t>(area.height() / spacing) + 2,
            {{area.low.x - lenience, area.high.x + lenience}}) {}

void ScanLines::blockInside(const EdgeTree& shape, Point shift, double clearance) {
    block(shape, shift, clearance, false);
}

void ScanLines::blockOutside(const EdgeTree& shape, double clearance) {
    block(shape, {}, clearance, true);
}

std::pair<std::size_t, std::size_t> ScanLines::linesBetween(double low, double high) const {
    return {clampedLine(std::ceil((low - firstY_) / spacing_), free_.size()),
            clampedLine(std::floor((high - firstY_) / spacing_) + 1, free_.size())};
}

void ScanLines::block(const EdgeTree& shape, Point shift, double clearance, bool outside) {
    const Box box = shape.bounds().shifted(shift).grown(1);
    const auto span =
        outside ? linesBetween(-Box::endless, Box::endless) : linesBetween(box.low.y, box.high.y);
    const std::size_t first = span.first;
    const std::size_t last = span.second;
    const double startY = firstY_ + static_cast<double>(first) * spacing_ - shift.y;
    // A line that runs along a level edge only touches it, so block only what is blocked both
    // just below and just above the line.
    const auto blockedAt = [&](double y) {
        auto lines = chordsOf(shape, y, spacing_, last - first);
        if (outside) {
            std::ranges::for_each(lines, invert);
        }
        return lines;
    };
    const auto below = blockedAt(startY - lenience);
    const auto above = blockedAt(startY + lenience);
    for (std::size_t i = first; i < last; ++i) {
        for (const Interval& a : below[i - first]) {
            for (const Interval& b : above[i - first]) {
                cut(i, {std::max(a.low, b.low) + shift.x + lenience,
                        std::min(a.high, b.high) + shift.x - lenience});
            }
        }
    }
    const double radius = clearance - lenience;
    if (radius <= 0) {
        return;
    }
    for (const Segment& edge : shape.edges()) {
        const Segment moved{edge.from + shift, edge.to + shift};
        const auto [low, high] =
            linesBetween(moved.bounds().low.y - radius, moved.bounds().high.y + radius);
        for (std::size_t i = low; i < high; ++i) {
            cut(i, nearEdge(moved, radius, firstY_ + static_cast<double>(i) * spacing_));
        }
    }
}

void ScanLines::cut(std::size_t line, Interval blocked) {
    std::vector<Interval>& stretches = free_[line];
    for (auto it = stretches.begin(); blocked.low < blocked.high && it != stretches.end();) {
        if (it->high <= blocked.low) {
            ++it;
        } else if (it->low >= blocked.high) {
            return;
        } else if (it->low < blocked.low) {
            const double end = std::exchange(it->high, blocked.low);
            ++it;
            if (end > blocked.high) {
                it = stretches.insert(it, {blocked.high, end});
            }
        } else if (it->high > blocked.high) {
            it->low = blocked.high;
        } else {
            it = stretches.erase(it);
        }
    }
}

}  // namespace ark
