// What people call a part of a cut list.
#pragma once

#include "core/model/cut_list.h"

namespace ark {

/// Its id, or ORDER/ID if the list has several orders.
inline std::string partName(const CutList& list, std::size_t part) {
    const std::string& id = list.parts().at(part).id();
    return list.orders().size() > 1 ? list.orderOf(part).id() + "/" + id : id;
}

/// The index of the part that a replacement repeats; any other part's own index.
inline std::size_t originalOf(const CutList& list, std::size_t part) {
    return list.indexOf(list.sourceOf(part).order, list.sourceOf(part).part);
}

}  // namespace ark
