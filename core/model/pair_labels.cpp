#include "core/model/pair_labels.h"

#include <map>

namespace ark {

void checkPairLabels(const Order& order) {
    std::map<std::string_view, Copies> inKits;
    for (const Kit& kit : order.kits()) {
        for (const KitItem& item : kit.items) {
            inKits[item.part] = item.copies;
        }
    }
    for (std::size_t i = 0; i < order.parts().size(); ++i) {
        const Part& part = order.parts()[i];
        const std::optional<LabelPlace>& label = part.labelPlace();
        if (!label || !label->isNumbered() || part.spec().mateWithin) {
            continue;
        }
        const Copies perPair = inKits[part.id()];
        for (const bool mirrored : {false, true}) {
            if (part.spec().quantity.of(mirrored) > 0 && perPair.of(mirrored) == 0) {
                throw InputError(placed(fmt::format("parts[{}] \"{}\"", i, part.id()),
                                        coded("label_pair_without_kit")));
            }
        }
    }
}

}  // namespace ark
