#include "protocol/schemes/schemes_json.h"

#include "core/model/checks.h"
#include "core/model/limits.h"
#include "core/verify/verified_job.h"
#include "protocol/json/hide_json.h"
#include "protocol/json/layout_json.h"
#include "protocol/lattice/lattice_json.h"

namespace ark::protocol {
namespace {

double inThousandths(double value) {
    return std::round(value * 1000) / 1000;
}

Hide sheetOf(const Field& scheme) {
    const Point size = scheme["sheet"].point();
    checkRange(std::min(size.x, size.y), 1, limits::size, "sheet");
    HideScan scan{scheme["layout"].text("hide", ""), toRing(Box{{0, 0}, size})};
    scan.stretch = readStretchZones(scheme["layout"]);
    Messages none;
    return {scan, none};
}

json::object writeScheme(const SchemeRun& run, const Scheme& scheme) {
    json::object written{{"times", scheme.times}, {"plies", scheme.plies}};
    written["sheet"] = toJson(scheme.sheet.bounds().high);
    if (scheme.lattice) {
        json::object lattice = toJson(run.list, *scheme.lattice);
        lattice["origin"] = toJson(firstPoleOf(run.list, scheme));
        written["lattice"] = std::move(lattice);
    }
    written["layout"] = toJson(run.jobOf(scheme), scheme.layout);
    written["layout"].as_object().emplace("stretch", json::array());
    return written;
}

}  // namespace

bool isSchemeRun(const Field& document) {
    return document.value().is_object() && document.find("schemes").has_value();
}

Scheme readScheme(const Field& scheme, const CutList& list) {
    scheme.expectKeys({"times", "plies", "sheet", "lattice", "layout"});
    Scheme read{sheetOf(scheme), readLayout(scheme["layout"], list), scheme["times"].integer(),
                scheme.integer("plies", 1)};
    if (read.layout.placements.empty()) {
        throw InputError(coded("scheme_empty"));
    }
    for (const Placement& placement : read.layout.placements) {
        if (const Part& part = list.parts()[placement.part];
            part.spec().grain && !scheme["layout"].find("stretch")) {
            throw InputError(coded("scheme_grain_unstated", part.id()));
        }
    }
    checkPlies(list, read.plies);
    const auto pieces = static_cast<double>(read.layout.placements.size()) * read.plies;
    checkRange(pieces, 1, limits::placements, coded("scheme_pieces"));
    checkRange(read.times, 1, std::floor(mostPiecesOfScheme / pieces), "times");
    if (const auto lattice = scheme.find("lattice")) {
        Messages none;
        read.lattice = readLattice(*lattice, list, none);
    }
    read.layout = VerifiedJob({read.sheet, list}, std::move(read.layout)).layout();
    return read;
}

SchemeRun readSchemeRun(const Field& run, const CutList& list) {
    run.expectFormat("ark-schemes", 1);
    run.expectKeys(
        {"format", "order", "roll", "sheets", "length", "yield", "surplus", "parts", "schemes"});
    run.expectEach({"sheets", "length", "yield", "surplus"}, [](const Field& n) { n.number(); });
    run.expectEach({"parts"}, &Field::elements);
    if (const std::string order = run["order"].text(); order != list.name()) {
        run["order"].fail(coded("scheme_other_order", order, list.name()));
    }
    const std::vector<Field> schemes = run["schemes"].elements();
    checkRange(static_cast<double>(schemes.size()), 1, mostSchemes, coded("scheme_count"));
    SchemeRun read{list, run.flag("roll", false)};
    for (const Field& scheme : schemes) {
        try {
            read.schemes.push_back(readScheme(scheme, list));
        } catch (const InputError& error) {
            throw InputError(coded("scheme_at_fault", read.schemes.size() + 1, error.message()));
        }
    }
    return read;
}

json::object toJson(const SchemeRun& run) {
    const Tally cut = run.cut();
    json::array parts;
    for (std::size_t part = 0; part < cut.size(); ++part) {
        for (const bool mirrored : {false, true}) {
            if (const int ordered = run.list.wanted(part).of(mirrored); ordered > 0) {
                parts.push_back(json::object{{"part", run.list.parts()[part].id()},
                                             {"mirrored", mirrored},
                                             {"ordered", ordered},
                                             {"cut", cut[part].of(mirrored)}});
            }
        }
    }
    json::object written{{"format", "ark-schemes/1"},
                         {"order", run.list.name()},
                         {"roll", run.onRoll},
                         {"sheets", run.sheets()},
                         {"length", inThousandths(run.length())},
                         {"yield", inThousandths(run.yield())},
                         {"surplus", inThousandths(run.surplus())}};
    written["parts"] = std::move(parts);
    written["schemes"] =
        jsonList(run.schemes, [&](const Scheme& scheme) { return writeScheme(run, scheme); });
    return written;
}

}  // namespace ark::protocol
