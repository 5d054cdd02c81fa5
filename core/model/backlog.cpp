#include "core/model/backlog.h"

#include <algorithm>

#include "core/model/begun_pairs.h"
#include "core/model/limits.h"

namespace ark {
namespace {

struct KitMember {
    std::size_t part = 0;
    /// For one pair.
    Copies copies;
    bool sameHide = false;
    /// Its left and right make a matched set by themselves.
    bool mated = false;
};

struct BegunPair {
    /// Indexed like the members.
    Tally held;
    std::vector<PairedCopies> copies;
};

/// The good copies of one kit, sorted into its pairs. Mates outside a kit count as a kit.
class KitLedger {
public:
    KitLedger(const OrderProgress& progress, std::optional<std::size_t> kit,
              std::vector<KitMember> members)
        : progress_(progress), kit_(kit), members_(std::move(members)) {}

    const std::vector<KitMember>& members() const { return members_; }

    bool hasMatching() const {
        return std::ranges::any_of(members_,
                                   [](const KitMember& one) { return one.sameHide || one.mated; });
    }

    void enter(std::size_t member, PairedCopies copies) {
        if (members_[member].copies.of(copies.mirrored) == 0) {
            return;  // a hand that the kit does not use
        }
        if (copies.pair > 0 && copies.pair <= limits::quantity) {
            fill(copies.pair, member, copies);
        }
        if (copies.copies > 0) {
            spare_.emplace_back(member, copies);
        }
    }

    /// Copies without a number, or with one that is full, go to the first pairs that lack them.
    void placeSpares() {
        Tally passed(members_.size());
        for (auto& [member, copies] : spare_) {
            for (int& number = passed[member].of(copies.mirrored); copies.copies > 0;) {
                if (!wouldMixMates(number + 1, member, copies)) {
                    fill(number + 1, member, copies);
                }
                number += copies.copies > 0 ? 1 : 0;
            }
        }
    }

    void addBrokenSets(std::vector<BrokenSet>& sets) const {
        for (std::size_t m = 0; m < members_.size(); ++m) {
            if (members_[m].mated) {
                addBrokenMates(m, sets);
            }
        }
        const auto first = std::ranges::find_if(members_, &KitMember::sameHide);
        if (first == members_.end()) {
            return;
        }
        int wanted = quantityOf(*first).total() / first->copies.total();
        std::vector<BrokenSet> broken;
        for (const auto& [number, pair] : pairs_) {
            BrokenSet set{kit_, number};
            for (std::size_t m = 0; m < members_.size(); ++m) {
                if (members_[m].sameHide) {
                    addMember(set, pair, m, members_[m].copies);
                }
            }
            if (set.missing.empty()) {
                --wanted;
            } else if (!set.good.empty()) {
                broken.push_back(std::move(set));
            }
        }
        for (std::size_t i = 0; i < broken.size() && wanted-- > 0; ++i) {
            sets.push_back(finished(std::move(broken[i])));
        }
    }

    void addForeignKits(std::vector<BrokenSet>& kits, const Skin& hide) const {
        for (const auto& [number, pair] : pairs_) {
            if (const Skin* const foreign = foreignSkinOf(pair, hide);
                foreign != nullptr && !isWhole(pair)) {
                BrokenSet& kit = kits.emplace_back(BrokenSet{kit_, number, *foreign});
                for (std::size_t m = 0; m < members_.size(); ++m) {
                    addMember(kit, pair, m, members_[m].copies);
                }
            }
        }
    }

    void addBegunKits(std::vector<BegunKit>& kits) const {
        if (!kit_) {
            return;
        }
        for (const auto& [number, pair] : pairs_) {
            BrokenSet whole{kit_, number};
            for (std::size_t m = 0; m < members_.size(); ++m) {
                addMember(whole, pair, m, progress_.order.kits()[*kit_].items[m].copies);
            }
            kits.push_back({*kit_, number, std::move(whole.good), std::move(whole.missing)});
        }
    }

    void addTo(Backlog& backlog, const Skin& hide, bool mixesLots) const {
        const BegunPair empty{Tally(members_.size())};
        const int last = pairs_.empty() ? 0 : pairs_.rbegin()->first;
        for (int number = 1; number <= last; ++number) {
            const auto found = pairs_.find(number);
            const BegunPair& pair = found == pairs_.end() ? empty : found->second;
            const Skin* const foreign = foreignSkinOf(pair, hide);
            if (foreign != nullptr && !isWhole(pair)) {
                ++backlog.foreignKits;
                backlog.foreignSkin = *foreign;
            }
            addPair(backlog, number, pair, foreign != nullptr && !mixesLots);
        }
    }

private:
    Copies quantityOf(const KitMember& member) const {
        return progress_.order.parts()[member.part].spec().quantity;
    }

    /// Takes from `copies` what the pair has room for.
    void fill(int number, std::size_t member, PairedCopies& copies) {
        BegunPair& pair = pairs_[number];
        pair.held.resize(members_.size());
        int& held = pair.held[member].of(copies.mirrored);
        if (const int taken =
                std::min(copies.copies, members_[member].copies.of(copies.mirrored) - held);
            taken > 0) {
            held += taken;
            copies.copies -= taken;
            pair.copies.emplace_back(copies).copies = taken;
        }
    }

    bool wouldMixMates(int number, std::size_t member, const PairedCopies& copies) const {
        const auto pair = pairs_.find(number);
        return members_[member].mated && copies.pair > 0 && pair != pairs_.end() &&
               std::ranges::any_of(pair->second.copies, [&](const PairedCopies& other) {
                   return other.part == copies.part && other.skin != copies.skin;
               });
    }

    void addMember(BrokenSet& set, const BegunPair& pair, std::size_t member, Copies whole) const {
        const std::size_t part = members_[member].part;
        std::ranges::copy_if(pair.copies, std::back_inserter(set.good),
                             [&](const PairedCopies& some) { return some.part == part; });
        for (const bool mirrored : {false, true}) {
            for (int i = pair.held[member].of(mirrored); i < whole.of(mirrored); ++i) {
                set.missing.push_back({part, mirrored, set.pair});
            }
        }
    }

    void addBrokenMates(std::size_t member, std::vector<BrokenSet>& sets) const {
        int wanted = quantityOf(members_[member]).drawn;
        for (const auto& [number, pair] : pairs_) {
            wanted -= std::min(pair.held[member].drawn, pair.held[member].mirrored);
        }
        for (const auto& [number, pair] : pairs_) {
            const auto [fewer, more] =
                std::minmax(pair.held[member].drawn, pair.held[member].mirrored);
            if (fewer < more && wanted > 0) {
                BrokenSet set{kit_, number};
                addMember(set, pair, member, {more, more});
                sets.push_back(finished(std::move(set)));
                wanted -= more - fewer;
            }
        }
    }

    /// A set that has had a replacement from elsewhere belongs to the hide that gave most of it.
    BrokenSet finished(BrokenSet set) const {
        const auto home = std::ranges::max_element(set.good, {}, [&](const PairedCopies& some) {
            return std::ranges::count(set.good, some.skin, &PairedCopies::skin);
        });
        set.skin = progress_.skin(home->skin);
        set.fromLot = std::ranges::all_of(set.missing, [&](const Replacement& copy) {
            return std::ranges::count(progress_.fromLot, copy) > 0;
        });
        return set;
    }

    bool isWhole(const BegunPair& pair) const {
        return std::ranges::equal(pair.held, members_, {}, {}, &KitMember::copies);
    }

    /// A hide of the pair whose lot or colour is not this one's, unless it has had this one's too.
    const Skin* foreignSkinOf(const BegunPair& pair, const Skin& hide) const {
        const Skin* foreign = nullptr;
        for (const PairedCopies& some : pair.copies) {
            const Skin& own = progress_.skin(some.skin);
            if (sameName(own.lot, hide.lot) && sameName(own.colour, hide.colour)) {
                return nullptr;
            }
            if (areAtOdds(own.lot, hide.lot) || areAtOdds(own.colour, hide.colour)) {
                foreign = &own;
            }
        }
        return foreign;
    }

    void addPair(Backlog& backlog, int number, const BegunPair& pair, bool heldBack) const {
        bool setIsTaken = false;
        for (std::size_t m = 0; m < members_.size(); ++m) {
            setIsTaken |= members_[m].sameHide && (heldBack || pair.held[m].total() > 0);
        }
        if (setIsTaken) {
            backlog.listed.pairsTaken.at(kit_.value()).push_back(number);
        }
        for (std::size_t m = 0; m < members_.size(); ++m) {
            const KitMember& member = members_[m];
            const Copies held = pair.held[m];
            for (const bool mirrored : {false, true}) {
                int covered =
                    member.mated ? std::max(held.drawn, held.mirrored) : held.of(mirrored);
                if (member.sameHide ? setIsTaken : heldBack) {
                    covered = member.copies.of(mirrored);
                }
                backlog.done[member.part].of(mirrored) += covered - held.of(mirrored);
                if (!member.sameHide) {
                    std::vector<Replacement>& owed = backlog.listed.pairsOwed;
                    owed.insert(owed.end(), member.copies.of(mirrored) - covered,
                                {member.part, mirrored, number});
                }
            }
        }
    }

    const OrderProgress& progress_;
    std::optional<std::size_t> kit_;
    std::vector<KitMember> members_;
    std::map<int, BegunPair> pairs_;
    std::vector<std::pair<std::size_t, PairedCopies>> spare_;
};

std::vector<KitLedger> emptyLedgers(const OrderProgress& progress) {
    const Order& order = progress.order;
    std::vector<KitLedger> ledgers;
    std::vector<bool> inKit(order.parts().size());
    for (std::size_t k = 0; k < order.kits().size(); ++k) {
        std::vector<KitMember> members;
        for (const KitItem& item : order.kits()[k].items) {
            const std::size_t part = order.find(item.part).value();
            const bool mated = !item.sameHide && order.parts()[part].spec().mateWithin;
            const int mates = item.copies.drawn > 0 ? item.copies.drawn : item.copies.mirrored;
            members.push_back(
                {part, mated ? Copies{mates, mates} : item.copies, item.sameHide, mated});
            inKit[part] = true;
        }
        ledgers.emplace_back(progress, k, std::move(members));
    }
    for (std::size_t part = 0; part < inKit.size(); ++part) {
        if (!inKit[part] && order.parts()[part].spec().mateWithin) {
            ledgers.emplace_back(progress, std::nullopt,
                                 std::vector{KitMember{part, {1, 1}, false, true}});
        }
    }
    return ledgers;
}

/// With `onlyMatched`, those of kits without a rule of matching stay empty.
std::vector<KitLedger> ledgersOf(const OrderProgress& progress, bool onlyMatched) {
    std::vector<KitLedger> ledgers = emptyLedgers(progress);
    std::vector<std::pair<KitLedger*, std::size_t>> memberOf(progress.cut.size());
    for (KitLedger& ledger : ledgers) {
        const bool wanted = !onlyMatched || ledger.hasMatching();
        for (std::size_t m = 0; wanted && m < ledger.members().size(); ++m) {
            memberOf[ledger.members()[m].part] = {&ledger, m};
        }
    }
    for (const PairedCopies& copies : progress.paired()) {
        if (const auto [ledger, member] = memberOf[copies.part]; ledger != nullptr) {
            ledger->enter(member, copies);
        }
    }
    for (KitLedger& ledger : ledgers) {
        ledger.placeSpares();
    }
    return ledgers;
}

bool mayComeFrom(const BrokenSet& set, const Skin& hide) {
    const auto agree = [](const std::string& known, const std::string& given) {
        return known.empty() || known == given;
    };
    return set.skin.number == hide.number ||
           (set.fromLot && agree(set.skin.lot, hide.lot) && agree(set.skin.colour, hide.colour));
}

}  // namespace

std::vector<BrokenSet> brokenSetsOf(const OrderProgress& progress) {
    std::vector<BrokenSet> sets;
    for (const KitLedger& ledger : ledgersOf(progress, true)) {
        ledger.addBrokenSets(sets);
    }
    return sets;
}

std::vector<BrokenSet> foreignKitsOf(const OrderProgress& progress, const Skin& hide) {
    std::vector<BrokenSet> kits;
    for (const KitLedger& ledger : ledgersOf(progress, false)) {
        ledger.addForeignKits(kits, hide);
    }
    return kits;
}

std::vector<BegunKit> begunKitsOf(const OrderProgress& progress) {
    std::vector<BegunKit> kits;
    for (const KitLedger& ledger : ledgersOf(progress, false)) {
        ledger.addBegunKits(kits);
    }
    return kits;
}

bool Backlog::wantsParts() const {
    for (std::size_t part = 0; part < done.size(); ++part) {
        const Copies ordered = listed.order.parts()[part].spec().quantity;
        if (done[part].drawn < ordered.drawn || done[part].mirrored < ordered.mirrored) {
            return true;
        }
    }
    return !listed.replacements.empty();
}

Backlog backlogOf(const OrderProgress& progress, const Skin& hide, bool mixesLots) {
    // Each is a part of its own to the search, so further ones wait for the next layout.
    constexpr std::size_t mostReplacements = 500;
    Backlog backlog{ListedOrder{progress.order}};
    backlog.listed.pairsTaken.resize(progress.order.kits().size());
    for (std::size_t part = 0; part < progress.cut.size(); ++part) {
        backlog.done.push_back(progress.done(part));
    }
    std::vector<BrokenSet> broken;
    for (const KitLedger& ledger : ledgersOf(progress, false)) {
        ledger.addTo(backlog, hide, mixesLots);
        ledger.addBrokenSets(broken);
    }
    std::vector<Replacement>& wanted = backlog.listed.replacements;
    for (const BrokenSet& set : broken) {
        const bool suits = mayComeFrom(set, hide);
        if (!suits && set.fromLot) {
            backlog.foreignKits = std::max(1, backlog.foreignKits);
            backlog.foreignSkin = set.skin;
        }
        if ((suits || (set.fromLot && mixesLots)) && wanted.size() < mostReplacements) {
            wanted.insert(wanted.end(), set.missing.begin(), set.missing.end());
        }
    }
    return backlog;
}

CutList listOf(const std::vector<Backlog>& backlogs) {
    std::vector<ListedOrder> orders;
    Tally done;
    for (const Backlog& backlog : backlogs) {
        orders.push_back(backlog.listed);
        done.insert(done.end(), backlog.done.begin(), backlog.done.end());
    }
    const CutList list(std::move(orders));
    done.resize(list.parts().size());
    return list.after(done);
}

}  // namespace ark
