// How much of an order has been cut.
#pragma once

#include "core/model/cut_list.h"

namespace ark {

/// Of one placed part.
enum class PieceState {
    Planned,
    Started,   ///< the knife may have touched it
    Cut,       ///< the controller confirmed its motion
    Sent,      ///< given to a device that confirms nothing
    Rejected,  ///< cut, and returned to the order by the operator
};

inline bool isStillToCut(PieceState state) {
    return state == PieceState::Planned || state == PieceState::Started;
}

struct OrderProgress {
    explicit OrderProgress(Order whole);

    Order order;
    Tally cut;
    Tally sent;
    /// The hides that the knife has touched, as far as the history goes back, and their usable
    /// area.
    int hides = 0;
    double leather = 0;
    /// The area of the parts from hides that the history no longer has.
    double earlierArea = 0;

    CutList remaining() const { return CutList(order).after(cut).after(sent); }
    int partsRemaining() const;
    /// Adds `copies` of a part in this state, if the state counts towards the order.
    void count(std::size_t part, bool mirrored, PieceState state, int copies);
};

}  // namespace ark
