#include "core/editing/markup.h"

#include "core/editing/set_edits.h"
#include "core/geometry/boolean.h"
#include "core/model/limits.h"
#include "core/model/repair.h"
#include "core/verify/verify.h"

namespace ark {
namespace {

constexpr double samePlace = 1e-3;

bool sameCorners(const StretchZone& a, const StretchZone& b, double within) {
    return a.name == b.name && std::ranges::equal(a.outline, b.outline, [&](Point p, Point q) {
               return distance(p, q) <= within;
           });
}

bool sameZones(const std::vector<StretchZone>& a, const std::vector<StretchZone>& b,
               double within) {
    return std::ranges::equal(
        a, b, [&](const auto& one, const auto& other) { return sameCorners(one, other, within); });
}

/// Where the corner that lies at `node` in `model` is in `actual`.
Point counterpart(Point node, const std::vector<StretchZone>& model,
                  const std::vector<StretchZone>& actual) {
    for (std::size_t zone = 0; zone < model.size(); ++zone) {
        for (std::size_t corner = 0; corner < model[zone].outline.size(); ++corner) {
            if (distance(model[zone].outline[corner], node) <= samePlace) {
                return actual[zone].outline[corner];
            }
        }
    }
    return node;
}

}  // namespace

void checkBlemish(const Hide& hide, const Blemish& blemish) {
    checkRange(blemish.quality.value_or(1), 1, limits::quality, coded("markup_quality"));
    Messages repairs;
    const std::vector<Ring> rings =
        repairBlemish(blemish.outline, coded("markup_outline"), repairs);
    if (intersection(toPolygons(rings), toPolygons({hide.outline()})).empty()) {
        throw InputError(coded("markup_off_hide"));
    }
}

Hide markedUp(const Hide& scanned, const Markup& markup) {
    HideScan scan = scanned.scan();
    for (const Blemish& blemish : markup.blemishes) {
        if (blemish.quality) {
            scan.zones.push_back({*blemish.quality, blemish.outline});
        } else {
            scan.defects.push_back(blemish.outline);
        }
    }
    scan.stretch = markup.stretch;
    Messages repairs;
    return {scan, repairs};
}

std::vector<Placement> stillLegal(const Job& job, const std::vector<Placement>& placements) {
    std::vector<std::size_t> illegal;
    for (const Violation& violation : verify(job, placements)) {
        illegal.push_back(violation.placement);
    }
    return withoutSetsOf(job.list, placements, illegal);
}

std::optional<ZoneGrid> gridOf(const Hide& hide) {
    if (hide.stretch().empty() || hide.stretch()[0].name != regionNames[0]) {
        return std::nullopt;
    }
    Messages estimates;
    ZoneGrid grid(anatomyOf(hide, estimates));
    const std::vector<StretchZone> model = grid.zones({});
    if (!sameZones(model, hide.stretch(), Box::endless)) {
        return std::nullopt;
    }
    // Twice, since a node may have to wait for its neighbour to make way.
    const auto nodes = grid.nodes();
    for (std::size_t i = 0; i < 2 * nodes.size(); ++i) {
        const std::size_t node = i % nodes.size();
        grid = grid.dragged(node, counterpart(nodes.at(node), model, hide.stretch()));
    }
    return sameZones(grid.zones({}), hide.stretch(), samePlace) ? std::optional(grid)
                                                                : std::nullopt;
}

std::vector<StretchZone> zonesAlong(const Hide& hide, const ZoneGrid& grid) {
    std::vector<StretchZone> zones = hide.stretch();
    const std::vector<StretchZone> dragged = grid.zones({});
    for (std::size_t i = 0; i < zones.size(); ++i) {
        zones[i].outline = dragged.at(i).outline;
    }
    return zones;
}

Layout editedLayout(const CutList& list, const Layout& before, std::vector<Placement> placements) {
    numberAgain(list, placements);
    const Tally placed = tally(list, placements);
    const CutList rest = list.after(placed);
    Layout layout{std::move(placements), {}, std::string(editedMethod)};
    for (std::size_t part = 0; part < placed.size(); ++part) {
        if (rest.wanted(part).total() > 0) {
            const auto known = std::ranges::find(before.unplaced, part, &Unplaced::part);
            const bool stands = known != before.unplaced.end() && placed[part].total() == 0;
            layout.unplaced.push_back(
                {part, rest.wanted(part), stands ? known->reason : UnplacedReason::NoRoom});
        }
    }
    return layout;
}

}  // namespace ark
