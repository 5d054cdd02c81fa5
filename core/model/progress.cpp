#include "core/model/progress.h"

namespace ark {

OrderProgress::OrderProgress(Order whole)
    : order(std::move(whole)), cut(order.parts().size()), sent(cut) {}

int OrderProgress::partsRemaining() const {
    const CutList rest = remaining();
    std::int64_t parts = 0;
    for (std::size_t i = 0; i < rest.parts().size(); ++i) {
        parts += rest.wanted(i).total();
    }
    return static_cast<int>(std::min<std::int64_t>(parts, std::numeric_limits<int>::max()));
}

void OrderProgress::count(std::size_t part, bool mirrored, PieceState state, int copies) {
    if (state == PieceState::Cut || state == PieceState::Sent) {
        (state == PieceState::Cut ? cut : sent).at(part).of(mirrored) += copies;
    }
}

}  // namespace ark
