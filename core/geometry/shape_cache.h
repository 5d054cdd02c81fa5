// Shapes that are made when they are needed, of which only so many vertices are kept.
#pragma once

#include <deque>
#include <memory>
#include <vector>

namespace ark {

/// It keeps the memory for a layout's placed shapes from growing with their number.
template <class Shape>
class ShapeCache {
public:
    using Shared = std::shared_ptr<const Shape>;

    /// `make` returns a Shared with so many vertices. The oldest shapes go to make room.
    template <class Make>
    Shared get(std::size_t number, std::size_t vertices, Make&& make) {
        if (number >= shapes_.size()) {
            shapes_.resize(number + 1);
        }
        if (!shapes_[number]) {
            for (; !kept_.empty() && vertices_ + vertices > mostVertices; kept_.pop_front()) {
                shapes_[kept_.front().first].reset();
                vertices_ -= kept_.front().second;
            }
            shapes_[number] = make();
            kept_.emplace_back(number, vertices);
            vertices_ += vertices;
        }
        return shapes_[number];
    }

private:
    static constexpr std::size_t mostVertices = 150'000;

    std::vector<Shared> shapes_;
    /// The number and the vertices of each shape that is kept.
    std::deque<std::pair<std::size_t, std::size_t>> kept_;
    std::size_t vertices_ = 0;
};

}  // namespace ark
