#include "app/arkctl/nesting/lattice_arguments.h"

#include <fmt/core.h>

#include "app/arkctl/files/inputs.h"
#include "core/model/part_name.h"
#include "core/search/lattice/choices.h"
#include "core/search/lattice/lattice_method.h"
#include "protocol/lattice/lattice_json.h"
#include "protocol/text/table.h"

namespace ark::app {
namespace {

protocol::TableRow rowOf(const Job& job, const Variant& variant, std::size_t place) {
    const Motif& motif = variant.lattice.motif;
    Messages members;
    for (const Member& member : motif) {
        const std::string id = partName(job.list, member.part);
        members.push_back(member.mirrored ? coded("report_member_mirrored", id, member.angle)
                                          : coded("report_member", id, member.angle));
    }
    return {std::to_string(place),
            std::to_string(variant.parts()),
            fmt::format("{:.2f}", 100 * variant.area / job.hide.usableArea()),
            fmt::format("{:.4f}", density(job.list, variant.lattice)),
            inLocalWords(coded("picture_lattice." + latticeKindName(kindOf(motif)))),
            inLocalWords(joined(members, ", "))};
}

}  // namespace

void LatticeArguments::addTo(Command command) {
    const Option parts =
        command.option("--lattice-part", options.parts, "lattice: the one or two parts to lead")
            .shownAs("ID");
    const Option kinds =
        command.option("--lattice-kind", kind, "lattice: only this kind").oneOf(latticeKindNames());
    command.option("--lattice", file, "lattice: use this one, from arkctl lattice --out")
        .shownAs("FILE")
        .excludes(parts)
        .excludes(kinds);
    command.option("--angle-step", options.angleStep, "lattice: degrees between turns in the butt")
        .shownAs("DEG")
        .showDefault();
    command.option("--origins", options.origins, "lattice: origins along each basis vector")
        .shownAs("N")
        .showDefault();
    const Option listing =
        command.flag("--list-variants", list, "lattice: print the variants, and nest nothing");
    command.option("--variant", options.variant, "lattice: use the N-th of the list")
        .shownAs("N")
        .excludes(listing);
}

LatticeOptions LatticeArguments::load(Method method, const CutList& cutList) const {
    if (method != Method::Lattice &&
        (list || kind || !file.empty() || !options.parts.empty() || options.variant != 1)) {
        throw InputError(coded("option_needs_lattice_method"));
    }
    LatticeOptions loaded = options;
    if (kind) {
        loaded.kind = parseLatticeKind(*kind);
    }
    if (!file.empty()) {
        loaded.given = loadWith(
            file,
            [&](std::string_view bytes, Messages& own) {
                return protocol::readLattice(protocol::Field(protocol::parseJson(bytes)), cutList,
                                             own);
            },
            record);
    }
    return loaded;
}

void warnOfEstimatedButt(const Hide& hide, Messages* record) {
    Messages warnings;
    within(hide.id().empty() ? coded("import_the_hide") : hide.id(), warnings,
           [&](Messages& own) { return buttOf(hide, own); });
    printWarnings(warnings, record);
}

std::string listVariants(const Job& job, const NestOptions& options, bool asJson) {
    const std::vector<Variant> variants = latticeVariants(job, options);
    std::vector<protocol::TableRow> rows{
        headings({"variant", "part_count", "yield_percent", "density", "lattice_kind", "members"})};
    protocol::json::array list;
    for (std::size_t i = 0; i < variants.size(); ++i) {
        rows.push_back(rowOf(job, variants[i], i + 1));
        protocol::json::object entry =
            protocol::toJson(job.list, variants[i], job.hide.usableArea());
        entry["variant"] = i + 1;
        list.emplace_back(std::move(entry));
    }
    const protocol::json::object report{{"hide", job.hide.id()}, {"variants", list}};
    return asJson ? protocol::toJsonLine(report) + "\n" : protocol::formatTable(rows);
}

}  // namespace ark::app
