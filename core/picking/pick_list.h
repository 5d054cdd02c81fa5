// The cut parts of a hide, sorted into the groups in which they are picked off the table.
#pragma once

#include "core/model/layout.h"

namespace ark {

/// `Part` keeps sizes and sides apart. `Pair` does the same for parts that belong to no pair.
enum class Grouping { Part, Size, Side, Kit, Pair };

std::vector<std::string> groupingNames();
/// Throws InputError.
Grouping parseGrouping(std::string_view name);

struct PickLabel {
    std::string part;
    std::string size;
    Foot side = Foot::Either;
    std::string kit;
    /// Its number within the kit, or within the part outside a kit; 0 for none.
    int pair = 0;
    /// Empty if the list has only one.
    std::string order = {};

    Foot footOf(bool mirrored) const {
        return !mirrored ? side : side == Foot::Right ? Foot::Left : Foot::Right;
    }
    friend auto operator<=>(const PickLabel&, const PickLabel&) = default;  // NOLINT(*-nullptr)
};

/// A label for each part of the list, as drawn. The importers and the grader write a size as the
/// end of an id, "vamp-42"; it is taken as one if the part's kit ends likewise, or if it is a
/// number of 15 or more, since parts are also simply numbered.
std::vector<PickLabel> pickLabels(const CutList& list);

struct PickGroup {
    /// What its pieces are grouped by; the other members are empty.
    PickLabel label;
    /// Indices into the placements.
    std::vector<std::size_t> pieces;
};

/// Order by order, and then by their labels. No group holds parts of two orders.
std::vector<PickGroup> pickList(const CutList& list, const std::vector<Placement>& placements,
                                Grouping by);

}  // namespace ark
