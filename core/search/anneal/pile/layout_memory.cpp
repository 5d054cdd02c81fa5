#include "core/search/anneal/pile/layout_memory.h"

namespace ark::best {
namespace {

Frame frameOf(const LayoutMemory::Entry::Place& place) {
    const Point axis{place.cosine, place.sine};
    return {{place.x, place.y}, axis / length(axis)};
}

}  // namespace

LayoutMemory::Key LayoutMemory::keyOf(const Packing& packing) {
    Key key = 0;
    for (const Body& body : packing.bodies()) {
        key += body.kind == nullptr ? 0 : Random(packing.indexOf(*body.kind)).next();
    }
    return key;
}

bool LayoutMemory::within(Entry& entry, const Packing& packing) {
    const Limit& limit = packing.container().limit;
    if (!limit.isSet()) {
        return true;
    }
    if (entry.normal != limit.normal) {
        entry.normal = limit.normal;
        entry.reach = -Box::endless;
        for (const Entry::Place& place : entry.places) {
            const Frame frame = frameOf(place);
            const Samples& samples = packing.scene().kinds()[place.kind].whole().samples;
            for (std::size_t i = 0; i < samples.count; ++i) {
                entry.reach = std::max(entry.reach, dot(frame.toWorld(samples[i]), limit.normal));
            }
        }
    }
    return entry.reach <= limit.offset + 0.5;
}

bool LayoutMemory::holds(const Packing& packing) {
    const auto found = index_.find(keyOf(packing));
    return found != index_.end() && within(entries_[found->second], packing);
}

void LayoutMemory::add(const Packing& packing, bool legal) {
    Entry entry{keyOf(packing)};
    entry.used = clock_;
    entry.legal = legal;
    for (std::uint32_t kind = 0; kind < packing.counts().size(); ++kind) {
        if (packing.counts()[kind] > 0) {
            entry.counts.emplace_back(kind, packing.counts()[kind]);
        }
    }
    const std::vector<BodyId> movable = packing.movable();
    entry.places.reserve(movable.size());
    for (const BodyId id : movable) {
        const Frame& frame = packing[id].frame;
        entry.places.push_back({static_cast<std::uint32_t>(packing.indexOf(*packing[id].kind)),
                                static_cast<float>(frame.at.x), static_cast<float>(frame.at.y),
                                static_cast<float>(frame.axis.x),
                                static_cast<float>(frame.axis.y)});
    }
    forget(entry.key);
    if (entries_.size() >= capacity_) {
        forget(std::ranges::min_element(entries_, {}, &Entry::used)->key);
    }
    index_[entry.key] = entries_.size();
    entries_.push_back(std::move(entry));
}

void LayoutMemory::forget(Key key) {
    if (const auto found = index_.find(key); found != index_.end()) {
        std::swap(entries_[found->second], entries_.back());
        index_[entries_[found->second].key] = found->second;
        entries_.pop_back();
        index_.erase(key);
    }
}

const LayoutMemory::Entry* LayoutMemory::draw(const Packing& packing, const Demand& demand,
                                              double temperature, Random& random) {
    ++clock_;
    worths_.resize(packing.counts().size());
    for (std::vector<double>& worths : worths_) {
        worths.assign(1, 0);
    }
    values_.clear();
    double most = -Box::endless;
    for (Entry& entry : entries_) {
        double value = within(entry, packing) ? 0 : -Box::endless;
        for (const auto& [kind, copies] : entry.counts) {
            std::vector<double>& worths = worths_[kind];
            while (std::ssize(worths) <= copies) {
                worths.push_back(worths.back() +
                                 demand.worth(kind, static_cast<int>(worths.size())));
            }
            value += worths[copies];
        }
        values_.push_back(value);
        most = std::max(most, value);
    }
    const Entry* drawn = nullptr;
    double total = 0;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        if (values_[i] > most - 5 * temperature) {
            entries_[i].used = clock_;
            const double weight = std::exp((values_[i] - most) / temperature);
            total += weight;
            drawn = random.unit() * total <= weight ? &entries_[i] : drawn;
        }
    }
    return drawn;
}

void LayoutMemory::restore(const Entry& entry, Packing& packing) {
    for (const BodyId id : packing.movable()) {
        packing.remove(id);
    }
    for (const Entry::Place& place : entry.places) {
        packing.add(packing.scene().kinds()[place.kind], frameOf(place));
    }
}

}  // namespace ark::best
