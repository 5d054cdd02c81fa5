// Each step keeps every neighbour off the hodograph by linear constraints, and solves the
// linear program for the smallest cell that meets them.
#include "core/search/lattice/tighten.h"

#include "core/search/lattice/simplex.h"

namespace ark {
namespace {

/// The most that a vector changes in one step, as a share of its length.
constexpr double longestStride = 0.03;

/// A neighbour may move `room` against `normal`.
struct Constraint {
    Point normal;
    double room = 0;
};

std::vector<Constraint> constraintsAround(const Hodograph& hodograph, Point at, double reach) {
    std::vector<std::pair<double, const Segment*>> near;
    hodograph.forEachNear(Box{at, at}.grown(reach), [&](const Segment& piece) {
        near.emplace_back(squaredDistance(piece, at), &piece);
    });
    std::ranges::sort(near);
    std::vector<Constraint> constraints;
    for (const auto& entry : near) {
        const Segment& piece = *entry.second;
        const bool excluded = std::ranges::any_of(constraints, [&](const Constraint& constraint) {
            return std::max(dot(piece.from - at, constraint.normal),
                            dot(piece.to - at, constraint.normal)) <= 1e-9 - constraint.room;
        });
        if (excluded) {
            continue;
        }
        const double room = std::sqrt(entry.first);
        const Point outward = leftOf(piece.from - piece.to) / distance(piece.from, piece.to);
        if (room > 100 * Hodograph::touching) {
            constraints.push_back({(at - nearestPoint(piece, at)) / room, room});
        } else {
            constraints.push_back({outward, std::max(0.0, dot(at - piece.from, outward))});
        }
    }
    return constraints;
}

/// Also says what share of the cell the step would save if the area were linear.
std::pair<Basis, double> stepFrom(const Contacts& contacts, const Basis& basis, double stride) {
    const double r1 = stride * length(basis.a1);
    const double r2 = stride * length(basis.a2);
    std::vector<Inequality> inequalities;
    for (const Contacts::Neighbour& other : contacts.neighbours(basis, 4 * stride)) {
        const double n = other.n * r1;
        const double m = other.m * r2;
        const double g = other.shifted ? r2 : 0;
        const double reach = std::abs(n) + std::abs(m) + g;
        for (const auto& [u, room] : constraintsAround(*other.hodograph, other.at, reach)) {
            inequalities.push_back(
                {{-u.x * n, -u.y * n, -u.x * m, -u.y * m, -u.x * g, -u.y * g}, room});
        }
    }
    const Point by1 = leftOf(basis.a2) * (r1 / basis.cellArea());
    const Point by2 = leftOf(basis.a1) * (-r2 / basis.cellArea());
    const Vector6 x = maximise({by1.x, by1.y, by2.x, by2.y, 0, 0}, inequalities);
    const Point d1{x[0], x[1]};
    const Point d2{x[2], x[3]};
    return {{basis.a1 + d1 * r1, basis.a2 + d2 * r2, basis.g + Point{x[4], x[5]} * r2},
            dot(by1, d1) + dot(by2, d2)};
}

}  // namespace

Basis tightened(const Contacts& contacts, Basis basis, int steps) {
    basis = reduced(basis);
    double stride = longestStride;
    for (int i = 0; i < steps; ++i) {
        const auto [next, promise] = stepFrom(contacts, basis, stride);
        if (promise < 1e-9) {
            break;
        }
        if (next.cellArea() < basis.cellArea() && contacts.admits(next)) {
            basis = reduced(next);
            stride = std::min(longestStride, stride * 1.5);
        } else {
            stride /= 4;
        }
    }
    return basis;
}

}  // namespace ark
