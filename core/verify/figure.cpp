#include "core/verify/figure.h"

#include <boost/iterator/function_output_iterator.hpp>

#include "core/geometry/boost_geometry.h"

namespace ark::verifying {
namespace {

using Edge = bg::model::segment<Point>;
using Window = bg::model::box<Point>;

Window around(const Edge& edge, double by) {
    const auto box = bg::return_envelope<Window>(edge);
    return {box.min_corner() - Point{by, by}, box.max_corner() + Point{by, by}};
}

/// Where along the edge, from 0 to 1, the point's foot is.
double footOn(const Edge& edge, Point p) {
    const Point along = edge.second - edge.first;
    return std::clamp(dot(p - edge.first, along) / std::max(dot(along, along), 1e-30), 0.0, 1.0);
}

Point pointOn(const Edge& edge, double t) {
    return edge.first + (edge.second - edge.first) * t;
}

/// Where along `edge` it crosses the line of `other`, or an end if it does not.
double crossingOn(const Edge& edge, const Edge& other) {
    const Point line = other.second - other.first;
    const double from = cross(line, edge.first - other.first);
    const double to = cross(line, edge.second - other.first);
    return from * to < 0 ? from / (from - to) : 0;
}

}  // namespace

Point moved(Point p, const Pose& pose) {
    return moved(Polygon{{p}, {}}, pose).outline[0];
}

Polygon moved(Polygon shape, const Pose& pose) {
    const double radians = pose.angle * bg::math::d2r<double>();
    const double cosine = std::cos(radians);
    const double sine = std::sin(radians);
    const auto move = [&](Ring& ring) {
        for (Point& p : ring) {
            const double x = pose.mirrored ? -p.x : p.x;
            p = {x * cosine - p.y * sine + pose.shift.x, x * sine + p.y * cosine + pose.shift.y};
        }
    };
    move(shape.outline);
    std::ranges::for_each(shape.holes, move);
    return shape;
}

struct Figure::Data {
    using Entry = std::pair<Window, Edge>;

    Polygon source;
    bool outside = false;
    Box bounds;
    bg::index::rtree<Entry, bg::index::linear<16>> edges;

    template <class Visit>
    void forEdgesIn(const Window& window, Visit&& visit) const {
        edges.query(bg::index::intersects(window),
                    boost::make_function_output_iterator([&](const Entry& e) { visit(e.second); }));
    }

    /// Visits our edges that come within `limit` of the other's box.
    template <class Visit>
    void forEdgesNear(const Data& other, double limit, Visit&& visit) const {
        const Box near = (other.outside ? bounds : other.bounds).grown(limit);
        forEdgesIn({near.low, near.high}, visit);
    }

    bool nearEdge(Point p, double tolerance) const {
        bool near = false;
        forEdgesIn(around({p, p}, tolerance),
                   [&](const Edge& edge) { near = near || bg::distance(p, edge) <= tolerance; });
        return near;
    }

    /// Counts the edges that a ray to the right crosses. A point on an edge may fall either way.
    bool inside(Point p) const {
        bool odd = false;
        if (bounds.contains(p)) {
            forEdgesIn({p, {bounds.high.x, p.y}}, [&](const Edge& edge) {
                const bool rises = edge.second.y > p.y;
                if (rises != (edge.first.y > p.y) &&
                    rises == (cross(edge.second - edge.first, p - edge.first) > 0)) {
                    odd = !odd;
                }
            });
        }
        return odd != outside;
    }

    bool holdsDeep(Point p, double tolerance) const { return !nearEdge(p, tolerance) && inside(p); }

    /// A point of our boundary that lies deep in the other. Between two places where it meets the
    /// other's boundary an edge is all in or all out, so a few points on each piece decide.
    std::optional<Point> intrusion(const Data& other, double tolerance, bool& touching) const {
        std::optional<Point> found;
        const auto probe = [&](Point p) {
            if (!found && other.holdsDeep(p, tolerance)) {
                found = p;
            }
        };
        probe(source.outline[0]);
        for (const Ring& hole : source.holes) {
            probe(hole[0]);
        }
        forEdgesNear(other, tolerance, [&](const Edge& edge) {
            std::vector<double> stops;
            other.forEdgesIn(around(edge, tolerance), [&](const Edge& theirs) {
                if (bg::distance(edge, theirs) <= tolerance) {
                    stops.insert(stops.end(),
                                 {0, 1, crossingOn(edge, theirs), footOn(edge, theirs.first),
                                  footOn(edge, theirs.second)});
                }
            });
            std::ranges::sort(stops);
            stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
            for (std::size_t i = 0; i < stops.size(); ++i) {
                touching = true;
                probe(pointOn(edge, stops[i]));
                probe(pointOn(edge, (stops[i] + stops[i > 0 ? i - 1 : 0]) / 2));
            }
        });
        return found;
    }
};

Figure::Figure(const Polygon& polygon, bool outside) {
    auto data = std::make_shared<Data>();
    data->source = polygon;
    const BoostPolygon closed = toBoost(polygon);
    data->outside = outside;
    const auto box = bg::return_envelope<Window>(closed);
    data->bounds = {box.min_corner(), box.max_corner()};
    std::vector<Data::Entry> entries;
    bg::for_each_segment(closed, [&](const auto& side) {
        const Edge edge{side.first, side.second};
        entries.emplace_back(around(edge, 0), edge);
    });
    data->edges = {entries.begin(), entries.end()};
    data_ = std::move(data);
}

const Box& Figure::bounds() const {
    return data_->bounds;
}

bool Figure::covers(Point p, double tolerance) const {
    return data_->inside(p) || data_->nearEdge(p, tolerance);
}

std::optional<Point> Figure::overlap(const Figure& other, double tolerance) const {
    bool touching = false;
    std::optional<Point> place = data_->intrusion(*other.data_, tolerance, touching);
    if (!place) {
        place = other.data_->intrusion(*data_, tolerance, touching);
    }
    if (!place && touching && !data_->outside) {
        // Two shapes with one boundary: neither's edge is inside the other.
        const Point middle = interiorPoint(data_->source);
        if (other.data_->holdsDeep(middle, tolerance)) {
            place = middle;
        }
    }
    return place;
}

std::optional<Approach> Figure::approach(const Figure& other, double limit) const {
    std::optional<Approach> nearest;
    if (limit <= 0) {
        return nearest;
    }
    data_->forEdgesNear(*other.data_, limit, [&](const Edge& edge) {
        other.data_->forEdgesIn(around(edge, limit), [&](const Edge& theirs) {
            const double apart = bg::distance(edge, theirs);
            if (apart < (nearest ? nearest->distance : limit)) {
                const std::array ends{edge.first, edge.second, theirs.first, theirs.second};
                nearest = {apart, *std::ranges::min_element(ends, {}, [&](Point p) {
                               return bg::distance(p, edge) + bg::distance(p, theirs);
                           })};
            }
        });
    });
    return nearest;
}

}  // namespace ark::verifying
