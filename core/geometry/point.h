// Points, vectors and angles. Millimetres, degrees counter-clockwise, y up.
#pragma once

#include <cmath>
#include <compare>
#include <numbers>

namespace ark {

struct Point {
    double x = 0;
    double y = 0;

    friend auto operator<=>(const Point&, const Point&) = default;  // NOLINT(*-nullptr)
};

constexpr Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
constexpr Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
constexpr Point operator-(Point a) {
    return {-a.x, -a.y};
}
constexpr Point operator*(Point a, double k) {
    return {a.x * k, a.y * k};
}
constexpr Point operator/(Point a, double k) {
    return {a.x / k, a.y / k};
}
constexpr double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
constexpr double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
/// The vector turned a quarter counter-clockwise.
constexpr Point leftOf(Point a) {
    return {-a.y, a.x};
}
inline double length(Point a) {
    return std::sqrt(dot(a, a));
}
inline double distance(Point a, Point b) {
    return length(a - b);
}

constexpr double toRadians(double degrees) {
    return degrees * std::numbers::pi / 180;
}
constexpr double toDegrees(double radians) {
    return radians * 180 / std::numbers::pi;
}

/// The same angle in [0, 360).
inline double normalAngle(double degrees) {
    const double turned = degrees - 360 * std::floor(degrees / 360);
    return turned < 360 ? turned : 0;
}

/// Unit vector at an angle; exact at quarter turns, so that touching parts stay touching.
inline Point direction(double degrees) {
    const double angle = normalAngle(degrees);
    const double quarters = std::floor(angle / 90);
    const double rest = toRadians(angle - 90 * quarters);
    Point unit{std::cos(rest), std::sin(rest)};
    for (int i = 0; i < static_cast<int>(quarters); ++i) {
        unit = leftOf(unit);
    }
    return unit;
}

}  // namespace ark
