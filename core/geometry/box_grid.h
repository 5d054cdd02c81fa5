// Finds the boxes near a box, among many that come and go.
#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/box.h"

namespace ark {

class BoxGrid {
public:
    /// Boxes may reach beyond `area`; `cell` is best about the size of one.
    BoxGrid(const Box& area, double cell)
        : origin_(area.low),
          perCell_(1 / std::max({cell, area.width() / 128, area.height() / 128})),
          columns_(static_cast<int>(area.width() * perCell_) + 1),
          rows_(static_cast<int>(area.height() * perCell_) + 1),
          cells_(static_cast<std::size_t>(columns_) * rows_) {}

    void insert(std::uint32_t id, const Box& box) {
        const Span span = spanOf(box);
        forCells(span, [&](int x, int y) {
            cells_[y * columns_ + x].push_back({box, id, x == span.left, y == span.bottom});
        });
    }

    /// `box` is the one it was inserted with.
    void erase(std::uint32_t id, const Box& box) {
        forCells(spanOf(box), [&](int x, int y) {
            std::erase_if(cells_[y * columns_ + x], [id](const Entry& e) { return e.id == id; });
        });
    }

    /// Visits each id whose box meets this one, once.
    template <class Visit>
    void forEachNear(const Box& box, Visit&& visit) const {
        const Span span = spanOf(box);
        forCells(span, [&](int x, int y) {
            for (const Entry& entry : cells_[y * columns_ + x]) {
                // Of the cells that both boxes cover, only the first reports.
                if ((entry.leftmost || x == span.left) && (entry.lowest || y == span.bottom) &&
                    entry.box.meets(box)) {
                    visit(entry.id);
                }
            }
        });
    }

private:
    struct Entry {
        Box box;
        std::uint32_t id;
        bool leftmost;
        bool lowest;
    };
    struct Span {
        int left, right, bottom, top;
    };

    Span spanOf(const Box& box) const {
        const auto cell = [&](double offset, int count) {
            return static_cast<int>(std::clamp(offset * perCell_, 0.0, count - 1.0));
        };
        return {cell(box.low.x - origin_.x, columns_), cell(box.high.x - origin_.x, columns_),
                cell(box.low.y - origin_.y, rows_), cell(box.high.y - origin_.y, rows_)};
    }

    template <class Visit>
    static void forCells(const Span& span, Visit&& visit) {
        for (int y = span.bottom; y <= span.top; ++y) {
            for (int x = span.left; x <= span.right; ++x) {
                visit(x, y);
            }
        }
    }

    Point origin_;
    double perCell_;
    int columns_;
    int rows_;
    std::vector<std::vector<Entry>> cells_;
};

}  // namespace ark
