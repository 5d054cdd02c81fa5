// How much of an order has been cut.
#pragma once

#include <cstdint>
#include <map>

#include "core/model/cut_list.h"
#include "core/model/names.h"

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

/// One hide, however often it comes onto the table.
struct Skin {
    /// That of its first job, which its remnants keep; 0 for a hide that has had none.
    std::int64_t number = 0;
    /// Empty if unknown.
    std::string lot = {};
    std::string colour = {};
    LeatherKind kind = {};
};

/// Good copies of one hand of a part, cut from one hide for one pair.
struct PairedCopies {
    std::int64_t skin = 0;
    /// 0 if they were cut without a number.
    int pair = 0;
    std::uint32_t part = 0;
    bool mirrored = false;
    int copies = 0;
};

class OrderProgress {
public:
    explicit OrderProgress(Order whole);

    /// By the counts alone. backlogOf() also knows which copies belong together.
    CutList remaining() const { return CutList(order).after(cut).after(sent); }
    Copies done(std::size_t part) const;
    int partsRemaining() const;

    /// Adds `copies` of a part in this state, if the state counts towards the order.
    void count(const Replacement& copy, const Skin& skin, PieceState state, int copies);
    /// Of the parts that are in a kit or have a mate, in the order of their hides.
    const std::vector<PairedCopies>& paired() const { return paired_; }
    const Skin& skin(std::int64_t number) const { return skins_.at(number); }

    Order order;
    Tally cut;
    Tally sent;
    /// What the operator lets come from another hide of the lot than the rest of its set.
    std::vector<Replacement> fromLot;

private:
    std::vector<bool> isPaired_;
    std::vector<PairedCopies> paired_;
    std::map<std::int64_t, Skin> skins_;
};

}  // namespace ark
