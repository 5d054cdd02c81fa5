#include "core/model/amendment.h"

#include <algorithm>
#include <cmath>

#include "core/geometry/edge_tree.h"
#include "core/model/checks.h"
#include "core/model/limits.h"

namespace ark {
namespace {

/// Millimetres: above what rounding and flattening do, and below what a knife can show.
constexpr double shapeTolerance = 0.05;

bool edgesFollow(const Polygon& shape, Point shift, const Polygon& other) {
    const EdgeTree tree(other);
    const auto isNear = [&](Point p) {
        bool near = false;
        tree.forEachNear(Box{p, p}.grown(shapeTolerance), [&](const Segment& edge) {
            near = near || squaredDistance(edge, p) <= shapeTolerance * shapeTolerance;
        });
        return near;
    };
    bool all = true;
    forEachEdge(shape, [&](const Segment& edge) {
        all = all && isNear(edge.from + shift) && isNear((edge.from + edge.to) / 2 + shift);
    });
    return all;
}

bool cutMarksFollow(const Part& part, Point shift, const Part& other) {
    const auto coincide = [&](Point a, Point b) {
        return distance(a + shift, b) <= shapeTolerance;
    };
    return std::ranges::all_of(part.spec().marks, [&](const Mark& mark) {
        return mark.kind == MarkKind::Line ||
               std::ranges::any_of(other.spec().marks, [&](const Mark& its) {
                   return its.kind == mark.kind &&
                          std::abs(its.diameter - mark.diameter) <= shapeTolerance &&
                          (std::ranges::equal(mark.path, its.path, coincide) ||
                           std::equal(mark.path.begin(), mark.path.end(), its.path.rbegin(),
                                      its.path.rend(), coincide));
               });
    });
}

}  // namespace

bool haveSameShape(const Part& a, const Part& b) {
    const Box first = bounds(a.shape().outline);
    const Box second = bounds(b.shape().outline);
    const Point shift = second.low - first.low;
    const Point back = first.low - second.low;
    return distance(first.high + shift, second.high) <= 2 * shapeTolerance &&
           edgesFollow(a.shape(), shift, b.shape()) && edgesFollow(b.shape(), back, a.shape()) &&
           cutMarksFollow(a, shift, b) && cutMarksFollow(b, back, a);
}

std::vector<std::optional<std::size_t>> forebearsOf(const Order& before, const Order& after) {
    std::vector<std::size_t> gone;
    for (std::size_t old = 0; old < before.parts().size(); ++old) {
        if (!after.find(before.parts()[old].id())) {
            gone.push_back(old);
        }
    }
    std::vector<std::optional<std::size_t>> forebears;
    std::vector<int> heirs(before.parts().size());
    for (const Part& part : after.parts()) {
        const std::optional<std::size_t> namesake = before.find(part.id());
        std::vector<std::size_t> alike = namesake ? std::vector{*namesake} : gone;
        std::erase_if(alike,
                      [&](std::size_t old) { return !haveSameShape(before.parts()[old], part); });
        for (const std::size_t old : alike) {
            ++heirs[old];
        }
        forebears.push_back(alike.size() == 1 ? std::optional(alike[0]) : std::nullopt);
    }
    for (std::optional<std::size_t>& forebear : forebears) {
        if (forebear && heirs[*forebear] > 1) {
            forebear.reset();
        }
    }
    return forebears;
}

void addPairs(OrderSpec& order, const std::string& kit, int pairs) {
    const auto named = kit.empty() && order.kits.size() == 1
                           ? order.kits.begin()
                           : std::ranges::find(order.kits, kit, &Kit::id);
    if (named == order.kits.end()) {
        Messages known;
        for (const Kit& other : order.kits) {
            known.emplace_back('"' + other.id + '"');
        }
        throw InputError(known.empty() ? coded("amend_no_kits", order.id)
                                       : coded("amend_no_such_kit", joined(known, ", ")));
    }
    for (const KitItem& item : named->items) {
        PartSpec& part = *std::ranges::find(order.parts, item.part, &PartSpec::id);
        for (const bool mirrored : {false, true}) {
            const double quantity =
                part.quantity.of(mirrored) + static_cast<double>(pairs) * item.copies.of(mirrored);
            checkRange(quantity, 0, limits::quantity, coded("amend_quantity_of", part.id));
            part.quantity.of(mirrored) = static_cast<int>(quantity);
        }
    }
}

}  // namespace ark
