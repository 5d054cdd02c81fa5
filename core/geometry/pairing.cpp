#include "core/geometry/pairing.h"

#include <algorithm>
#include <numeric>

namespace ark {

std::vector<std::optional<std::size_t>> pairPoints(std::span<const Point> lefts,
                                                   std::span<const Point> rights, double reach) {
    const auto xOf = [&](std::size_t right) { return rights[right].x; };
    std::vector<std::size_t> byX(rights.size());
    std::iota(byX.begin(), byX.end(), 0);
    std::ranges::stable_sort(byX, {}, xOf);

    std::vector<std::optional<std::size_t>> rightOf(lefts.size());
    std::vector<std::optional<std::size_t>> leftOfRight(rights.size());
    // A search that fails leaves its marks, since nothing that it reached can help a later one.
    std::vector<std::optional<std::size_t>> reachedFrom(rights.size());
    for (std::size_t first = 0; first < lefts.size(); ++first) {
        std::vector<std::size_t> queue{first};
        std::vector<std::size_t> reached;
        std::optional<std::size_t> free;
        for (std::size_t next = 0; next < queue.size() && !free; ++next) {
            const Point from = lefts[queue[next]];
            for (auto right = std::ranges::lower_bound(byX, from.x - reach, {}, xOf);
                 right != byX.end() && xOf(*right) <= from.x + reach; ++right) {
                const double apart = distance(from, rights[*right]);
                if (reachedFrom[*right] || apart > reach) {
                    continue;
                }
                reachedFrom[*right] = queue[next];
                reached.push_back(*right);
                if (leftOfRight[*right]) {
                    queue.push_back(*leftOfRight[*right]);
                } else if (!free || apart < distance(from, rights[*free])) {
                    free = *right;
                }
            }
        }
        if (!free) {
            continue;
        }
        while (free) {
            const std::size_t left = reachedFrom[*free].value();
            leftOfRight[*free] = left;
            std::swap(rightOf[left], free);
        }
        for (const std::size_t right : reached) {
            reachedFrom[right].reset();
        }
    }
    return rightOf;
}

}  // namespace ark
