#include "core/search/anneal/best/field.h"

#include "core/shuttle/scan_lines.h"

namespace ark::best {
namespace {

/// Finds each cell's nearest edge: exactly beside the edges, and from its neighbours elsewhere.
/// Lengths are in cells.
class NearestEdges {
public:
    NearestEdges(const Field& field, const std::vector<Segment>& edges)
        : columns_(field.columns),
          rows_(field.rows),
          cells_(static_cast<std::size_t>(columns_) * rows_) {
        for (const Segment& edge : edges) {
            const Point from = (edge.from - field.origin) * field.perCell;
            const Point along = (edge.to - edge.from) * field.perCell;
            edges_.push_back({from, along, along / std::max(dot(along, along), 1e-30)});
            seed(static_cast<int>(edges_.size()) - 1);
        }
        sweep(1);
        sweep(-1);
    }

    /// From the nearest edge to the cell's centre.
    Point offset(int x, int y) const { return offsetFrom(cells_[y * columns_ + x].edge, x, y); }
    Point along(int x, int y) const { return edges_[cells_[y * columns_ + x].edge].along; }

private:
    static constexpr int none = -1;

    struct Edge {
        Point from;
        Point along;
        Point perLength;
    };
    struct Cell {
        int edge = none;
        float squared = 1e30F;
    };

    Point offsetFrom(int index, int x, int y) const {
        const Edge& edge = edges_[index];
        const Point p = Point{1.0 * x, 1.0 * y} - edge.from;
        return p - edge.along * std::min(std::max(dot(p, edge.perLength), 0.0), 1.0);
    }

    void offer(int edge, int x, int y) {
        const Point away = offsetFrom(edge, x, y);
        const auto squared = static_cast<float>(dot(away, away));
        Cell& cell = cells_[y * columns_ + x];
        if (squared < cell.squared) {
            cell = {edge, squared};
        }
    }

    void seed(int index) {
        const Edge& edge = edges_[index];
        const int steps = static_cast<int>(length(edge.along)) + 1;
        for (int i = 0; i <= steps; ++i) {
            const Point p = edge.from + edge.along * (1.0 * i / steps);
            const int left = static_cast<int>(p.x) - 1;
            const int bottom = static_cast<int>(p.y) - 1;
            for (int y = std::max(bottom, 0); y < std::min(bottom + 4, rows_); ++y) {
                for (int x = std::max(left, 0); x < std::min(left + 4, columns_); ++x) {
                    offer(index, x, y);
                }
            }
        }
    }

    void inherit(int x, int y, int neighbour) {
        const int edge = cells_[neighbour].edge;
        if (edge != none && edge != cells_[y * columns_ + x].edge) {
            offer(edge, x, y);
        }
    }

    void sweep(int way) {
        for (int y = way > 0 ? 1 : rows_ - 2; y >= 0 && y < rows_; y += way) {
            for (int x = 0; x < columns_; ++x) {
                inherit(x, y, (y - way) * columns_ + x);
                inherit(x, y, y * columns_ + std::max(x - 1, 0));
            }
            for (int x = columns_ - 2; x >= 0; --x) {
                inherit(x, y, y * columns_ + x + 1);
            }
        }
    }

    int columns_;
    int rows_;
    std::vector<Edge> edges_;
    std::vector<Cell> cells_;
};

std::int32_t packPlane(double signedDistance, Point normal) {
    const auto whole = [](double value, double limit) {
        const double positive = std::clamp(value, -limit, limit) + limit + 0.5;
        return static_cast<std::int32_t>(positive) - static_cast<std::int32_t>(limit);
    };
    return whole(signedDistance / Field::distanceUnit, 32767) * 65536 |
           (whole(normal.y * 127, 127) & 0xFF) << 8 | (whole(normal.x * 127, 127) & 0xFF);
}

}  // namespace

Field::Field(const EdgeTree& edges, bool isHollow, double cellSize, double padding)
    : origin(edges.bounds().grown(padding).low),
      middle(edges.bounds().centre()),
      radius(distance(middle, edges.bounds().low)),
      cell(cellSize),
      perCell(1 / cellSize),
      pad(padding),
      columns(static_cast<int>((edges.bounds().width() + 2 * pad) / cell) + 2),
      rows(static_cast<int>((edges.bounds().height() + 2 * pad) / cell) + 2),
      hollow(isHollow),
      planes(static_cast<std::size_t>(columns) * rows) {
    const NearestEdges nearest(*this, edges.edges());
    const auto chords = chordsOf(edges, origin.y, cell, rows);
    for (int y = 0; y < rows; ++y) {
        auto chord = chords[y].begin();
        for (int x = 0; x < columns; ++x) {
            const double across = origin.x + x * cell;
            while (chord != chords[y].end() && chord->high < across) {
                ++chord;
            }
            const bool enclosed = chord != chords[y].end() && chord->low < across;
            const double sign = enclosed != hollow ? -1 : 1;
            const Point away = nearest.offset(x, y);
            const double far = length(away);
            Point normal = away * (sign / std::max(far, 1e-6));
            if (far < 1e-6) {
                const Point along = nearest.along(x, y);
                normal = leftOf(along) * ((hollow ? 1 : -1) / std::max(length(along), 1e-12));
            }
            planes[y * columns + x] = packPlane(sign * far * cell, normal);
        }
    }
}

}  // namespace ark::best
