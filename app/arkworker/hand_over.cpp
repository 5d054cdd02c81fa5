// The bundles of complete pairs that have no ticket yet, and what the other pairs lack.
#include <fmt/format.h>

#include <set>

#include "app/arkworker/papers.h"
#include "core/model/begun_pairs.h"
#include "core/model/names.h"
#include "core/picking/pick_list.h"
#include "hal/io/event_loop.h"
#include "protocol/json/papers.h"

namespace ark::app {
namespace {

using protocol::Ticket;

constexpr int usualBundle = 10;
constexpr std::size_t mostBundles = 200;
constexpr std::size_t mostLacks = 500;
constexpr int latestTickets = 12;
constexpr double week = 7 * 86'400;

/// By the index of the part, and whether it is mirrored.
using HandCounts = std::map<std::pair<std::size_t, bool>, int>;

Ticket ticketIn(const hal::StoredTicket& stored) {
    return protocol::fromValue<Ticket>(protocol::Field(protocol::parseJson(stored.json)));
}

std::string runsOf(const std::vector<int>& numbers) {
    std::vector<std::string> runs;
    for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
        while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) {
            ++last;
        }
        runs.push_back(first == last ? std::to_string(numbers[first])
                                     : fmt::format("{}-{}", numbers[first], numbers[last]));
    }
    return fmt::to_string(fmt::join(runs, ", "));
}

/// The hand-over of one order.
class Bundler {
public:
    Bundler(const hal::PaperStore& papers, hal::OrderRecord record)
        : papers_(papers),
          record_(std::move(record)),
          labels_(pickLabels(order())),
          lastJob_(papers.lastClosedJob()) {
        std::int64_t firstJob = lastJob_;
        for (const hal::StoredTicket& stored : papers.ticketsOf(record_.number)) {
            const Ticket ticket = ticketIn(stored);
            for (const int pair : ticket.pairNumbers) {
                handed_[{ticket.kit, pair}] = {ticket.mends.value_or(ticket.number),
                                               ticket.lastJob};
            }
            firstJob = std::min(firstJob, ticket.lastJob);
        }
        const CutList list(order());
        for (const hal::CountedPiece& piece : papers.goodPieces(record_, firstJob + 1)) {
            const Kit* const kit = list.kitOf(piece.copy.part);
            const auto gone = handed_.find({kit != nullptr ? kit->id : "", piece.copy.pair});
            if (piece.onTable) {
                record_.progress.count(piece.copy, piece.skin, piece.state, -1);
            } else if (gone != handed_.end() && piece.job > gone->second.lastJob) {
                gone->second.since.push_back({piece.skin.number, piece.copy.pair,
                                              static_cast<std::uint32_t>(piece.copy.part),
                                              piece.copy.mirrored, 1});
            }
        }
    }

    void addTo(protocol::HandOver& paper, std::size_t pairsInBundle) const {
        // A bundle is of one kit and one lot, and either new or for one earlier bundle.
        std::map<std::tuple<std::size_t, std::int64_t, std::string, std::string>,
                 std::vector<BegunKit>>
            piles;
        std::map<std::pair<std::size_t, HandCounts>, std::vector<int>> lacks;
        for (BegunKit& pair : begunKitsOf(record_.progress)) {
            if (!pair.missing.empty()) {
                HandCounts missing;
                for (const Replacement& copy : pair.missing) {
                    ++missing[{copy.part, copy.mirrored}];
                }
                lacks[{pair.kit, std::move(missing)}].push_back(pair.pair);
                continue;
            }
            const auto gone = handed_.find({order().kits()[pair.kit].id, pair.pair});
            if (gone != handed_.end()) {
                pair.good = gone->second.since;
            }
            if (!pair.good.empty()) {
                const Skin skin = leatherOf(pair);
                piles[{pair.kit, gone != handed_.end() ? gone->second.ticket : 0, nameKey(skin.lot),
                       nameKey(skin.colour)}]
                    .push_back(std::move(pair));
            }
        }
        for (const auto& [key, pile] : piles) {
            for (std::size_t first = 0; first < pile.size(); first += pairsInBundle) {
                paper.ready.push_back(ticketFor(
                    std::span(pile).subspan(first, std::min(pairsInBundle, pile.size() - first)),
                    std::get<1>(key)));
            }
        }
        std::map<std::pair<std::size_t, int>, protocol::Pairs> byFirstPair;
        for (const auto& [key, numbers] : lacks) {
            byFirstPair[{key.first, numbers.front()}] = pairsOf(key.first, numbers, key.second);
        }
        for (auto& [key, pairs] : byFirstPair) {
            paper.lacking.push_back(std::move(pairs));
        }
    }

private:
    struct Handed {
        std::int64_t ticket = 0;
        std::int64_t lastJob = 0;
        /// What has been cut for the pair since it left.
        std::vector<PairedCopies> since = {};
    };

    const Order& order() const { return record_.progress.order; }

    /// Every lot and colour in the pair, which is one of each unless the operator has mixed them.
    Skin leatherOf(const BegunKit& pair) const {
        const auto all = [&](std::string Skin::*member) {
            std::map<std::string, std::string> names;
            for (const PairedCopies& some : pair.good) {
                if (const std::string& name = record_.progress.skin(some.skin).*member;
                    !name.empty()) {
                    names.emplace(nameKey(name), name);
                }
            }
            std::string list;
            for (const auto& [key, name] : names) {
                list += (list.empty() ? "" : " + ") + name;
            }
            return list;
        };
        return {0, all(&Skin::lot), all(&Skin::colour)};
    }

    protocol::Pairs pairsOf(std::size_t kit, const std::vector<int>& numbers,
                            const HandCounts& counts) const {
        protocol::Pairs pairs{order().id(), order().kits()[kit].id,
                              labels_[counts.begin()->first.first].size,
                              static_cast<int>(numbers.size()), runsOf(numbers)};
        for (const auto& [hand, count] : counts) {
            const PickLabel& label = labels_[hand.first];
            pairs.parts.push_back(
                {label.part, std::string(nameOf(label.footOf(hand.second))), count});
        }
        return pairs;
    }

    Ticket ticketFor(std::span<const BegunKit> bundle, std::int64_t mends) const {
        std::vector<int> numbers;
        HandCounts counts;
        std::set<std::int64_t> skins;
        for (const BegunKit& pair : bundle) {
            numbers.push_back(pair.pair);
            for (const PairedCopies& some : pair.good) {
                counts[{some.part, some.mirrored}] += some.copies;
                skins.insert(some.skin);
            }
        }
        Ticket ticket{pairsOf(bundle.front().kit, numbers, counts)};
        const Skin leather = leatherOf(bundle.front());
        ticket.orderNumber = record_.number;
        ticket.pairNumbers = std::move(numbers);
        ticket.lot = leather.lot;
        ticket.colour = leather.colour;
        for (const std::int64_t skin : skins) {
            if (std::string name = papers_.hideName(skin); !name.empty()) {
                ticket.hides.push_back(std::move(name));
            }
        }
        ticket.mends = mends > 0 ? std::optional(mends) : std::nullopt;
        ticket.lastJob = lastJob_;
        return ticket;
    }

    const hal::PaperStore& papers_;
    /// Without the parts of the hide that is being cut.
    hal::OrderRecord record_;
    std::vector<PickLabel> labels_;
    std::int64_t lastJob_;
    /// By the kit's id and the pair's number.
    std::map<std::pair<std::string, int>, Handed> handed_;
};

protocol::HandOver bundlesFor(const protocol::Field& request, const hal::Storage& storage) {
    const hal::PaperStore papers(storage.database);
    const int bundle = request.integer("bundle", usualBundle);
    if (bundle < 1) {
        request["bundle"].fail(coded("request_one_or_more"));
    }
    protocol::HandOver paper;
    if (const auto named = request.find("order")) {
        Bundler(papers, orderNamed(storage, named->name())).addTo(paper, bundle);
    } else {
        std::vector<hal::OrderName> orders = papers.ordersCut(week);
        std::ranges::sort(orders, {}, &hal::OrderName::number);
        for (const hal::OrderName& order : orders) {
            try {
                Bundler(papers, storage.orders.read(order.number)).addTo(paper, bundle);
            } catch (const hal::UnreadableRecord& error) {
                paper.warnings.push_back(error.message());
            }
        }
    }
    if (paper.ready.size() > mostBundles) {
        paper.warnings.push_back(coded("hand_over_more_bundles", mostBundles, paper.ready.size()));
        paper.ready.resize(mostBundles);
    }
    if (paper.lacking.size() > mostLacks) {
        paper.warnings.push_back(coded("hand_over_more_lacks", mostLacks, paper.lacking.size()));
        paper.lacking.resize(mostLacks);
    }
    return paper;
}

}  // namespace

protocol::json::object handOverFor(const protocol::Field& request, const hal::Storage& storage) {
    const hal::PaperStore papers(storage.database);
    const bool issue = request.flag("issue", false);
    if (const auto number = request.find("ticket")) {
        const std::vector<hal::StoredTicket> found = papers.ticketsFrom(number->integer(), 1);
        if (issue) {
            number->fail(coded("hand_over_issued_already"));
        }
        if (found.empty() || found.front().number != number->integer()) {
            throw InputError(coded("hand_over_no_such_ticket", number->integer()));
        }
        return protocol::toObject(protocol::HandOver{.tickets = {ticketIn(found.front())}});
    }
    protocol::HandOver paper = bundlesFor(request, storage);
    std::int64_t last = papers.lastTicketNumber();
    if (issue) {
        paper.tickets = std::exchange(paper.ready, {});
        for (Ticket& ticket : paper.tickets) {
            ticket.number = ++last;
            ticket.issued = std::floor(hal::wallSeconds());
        }
    } else {
        std::ranges::transform(papers.ticketsFrom(last, latestTickets),
                               std::back_inserter(paper.tickets), ticketIn);
    }
    return protocol::toObject(paper);
}

}  // namespace ark::app
