// Layouts that the search has seen on one hide, each a different set of parts that fits there.
#pragma once

#include <unordered_map>

#include "core/geometry/random.h"
#include "core/search/anneal/best/demand.h"

namespace ark::best {

/// With a few large parts to a hide, most sets do not fit, and a good one is a lucky find. Mixing
/// the finds of different moments is far cheaper than waiting for all hides to be lucky at once.
class LayoutMemory {
public:
    /// Names a set of parts.
    using Key = std::uint64_t;

    struct Entry {
        struct Place {
            std::uint32_t kind;
            float x, y, cosine, sine;
        };

        Key key = 0;
        /// Kinds and their copies, the pinned ones included.
        std::vector<std::pair<std::uint32_t, int>> counts;
        std::vector<Place> places;
        /// How far the parts reach along `normal`, which is that of the last limit met.
        Point normal;
        double reach = 0;
        /// When it was last a good choice.
        std::uint64_t used = 0;
        /// It has been made legal on the true outlines.
        bool legal = false;
    };

    explicit LayoutMemory(std::size_t capacity) : capacity_(capacity) {}

    static Key keyOf(const Packing& packing);
    /// Whether it holds this set of parts, within the packing's limit.
    bool holds(const Packing& packing);
    /// The packing's parts must not overlap. If it is full, the longest unused entry goes.
    void add(const Packing& packing, bool legal);
    void forget(Key key);

    /// Draws a layout within the packing's limit; each `temperature` less worth makes one e times
    /// rarer. Null if there is none. The pointer lasts until the memory changes.
    const Entry* draw(const Packing& packing, const Demand& demand, double temperature,
                      Random& random);
    static void restore(const Entry& entry, Packing& packing);

private:
    static bool within(Entry& entry, const Packing& packing);

    std::size_t capacity_;
    std::vector<Entry> entries_;
    std::unordered_map<Key, std::size_t> index_;
    std::uint64_t clock_ = 0;
    /// For each kind, the worth of no copy, one copy and so on, as far as draw() has needed it.
    std::vector<std::vector<double>> worths_;
    std::vector<double> values_;
};

}  // namespace ark::best
