#include "app/arkctl/nesting/lattice_command.h"

#include <fmt/format.h>

#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "app/arkctl/nesting/job_arguments.h"
#include "app/cli/console.h"
#include "app/cli/values.h"
#include "core/model/checks.h"
#include "core/rules/angle_rule.h"
#include "core/rules/clearance.h"
#include "core/search/lattice/basis_check.h"
#include "core/search/lattice/motifs.h"
#include "core/search/lattice/pair_angles.h"
#include "core/search/lattice/sheet.h"
#include "protocol/lattice/lattice_json.h"
#include "protocol/lattice/lattice_svg.h"
#include "protocol/svg/layout_svg.h"
#include "protocol/text/encoding.h"

namespace ark::app {
namespace {

struct LatticeQuery {
    JobArguments job;
    std::optional<std::string> part;
    std::optional<std::string> second;
    std::optional<std::string> kind;
    std::optional<double> angle;
    std::optional<double> secondAngle;
    bool mirrored = false;
    bool secondMirrored = false;
    std::optional<std::string> a1;
    std::optional<std::string> a2;
    std::optional<std::string> g;
    std::vector<std::string> poles;
    bool tighten = false;
    std::string out;
    std::string svg;
    bool json = false;

    bool hasBasis() const { return a1 || a2 || g || !poles.empty(); }
    bool hasSecond() const { return second || secondAngle || secondMirrored; }
};

std::size_t findPart(const CutList& list, const std::optional<std::string>& id) {
    const std::optional<std::size_t> found = id ? list.find(*id) : std::nullopt;
    if (found || (!id && list.parts().size() == 1)) {
        return found.value_or(0);
    }
    std::vector<std::string> ids;
    for (std::size_t i = 0; i < std::min<std::size_t>(list.parts().size(), 20); ++i) {
        ids.push_back(list.parts()[i].id());
    }
    throw InputError(coded(
        "option_choose_part",
        id ? coded("json_part_unknown", *id) : coded("usage_option_missing", "--part"),
        commaSeparated(ids), ids.size() < list.parts().size() ? coded("import_and_more") : ""));
}

LatticeKind kindAskedFor(const LatticeQuery& query) {
    const bool shifted = query.g || query.poles.size() == 4;
    const LatticeKind implied = query.hasSecond() ? LatticeKind::TwoPart
                                : shifted         ? LatticeKind::Double
                                                  : LatticeKind::Single;
    const LatticeKind kind = query.kind ? parseLatticeKind(*query.kind) : implied;
    if (kind == LatticeKind::Single && implied != kind) {
        throw InputError(coded("option_single_lattice"));
    }
    if (kind == LatticeKind::TwoPart && !query.hasSecond()) {
        throw InputError(coded("option_second_missing"));
    }
    return query.hasSecond() ? LatticeKind::TwoPart : kind;
}

/// Several only if the second member's angle is left to the search.
std::vector<Motif> motifsAskedFor(const LatticeQuery& query, const CutList& list) {
    checkRange(query.angle.value_or(0), -360, 360, "--angle");
    checkRange(query.secondAngle.value_or(0), -360, 360, "--second-angle");
    const std::size_t part = findPart(list, query.part);
    const Member first{part, query.mirrored,
                       normalAngle(query.angle.value_or(firstAngle(list.parts()[part])))};
    const LatticeKind kind = kindAskedFor(query);
    if (kind == LatticeKind::Single) {
        return {{first}};
    }
    if (kind == LatticeKind::Double) {
        return {{first, {part, first.mirrored, normalAngle(first.angle + 180)}}};
    }
    const std::size_t second = query.second ? findPart(list, query.second) : part;
    std::vector<Motif> motifs = pairMotifs(list, first, second, query.secondMirrored, false);
    if (query.secondAngle || query.hasBasis() || motifs.empty()) {
        const double angle = query.secondAngle.value_or(firstAngle(list.parts()[second]));
        return {{first, {second, query.secondMirrored, normalAngle(angle)}}};
    }
    return withDensestPairs(list, std::move(motifs), false);
}

Basis basisGiven(const LatticeQuery& query, const Motif& motif) {
    if (!query.poles.empty()) {
        std::vector<Point> poles;
        for (const std::string& pole : query.poles) {
            poles.push_back(parsePair("--poles", pole));
        }
        return basisFromPoles(motif, poles);
    }
    if (!query.a1 || !query.a2 || (motif.size() == 2 && !query.g)) {
        throw InputError(motif.size() == 2 ? coded("option_three_vectors")
                                           : coded("option_two_vectors"));
    }
    return {parsePair("--a1", *query.a1), parsePair("--a2", *query.a2),
            query.g ? parsePair("--g", *query.g) : Point{}};
}

Lattice latticeInPlane(const LatticeQuery& query, const std::vector<Motif>& motifs,
                       LatticeFinder& finder) {
    if (query.hasBasis()) {
        Messages warnings;
        const Lattice given =
            checkedLattice(finder.list(), {motifs[0], basisGiven(query, motifs[0])}, warnings);
        printWarnings(warnings);
        return query.tighten ? finder.pushedTogether(given) : given;
    }
    return finder.densest(*std::ranges::min_element(
        motifs, {}, [&](const Motif& motif) { return finder.densest(motif).basis.cellArea(); }));
}

std::string describeLattice(const CutList& list, const Lattice& lattice) {
    std::string text = localText("report_lattice",
                                 coded("picture_lattice." + latticeKindName(kindOf(lattice.motif))),
                                 density(list, lattice), list.gap());
    for (const Member& member : lattice.motif) {
        text +=
            localText("report_lattice_part", protocol::printable(list.parts()[member.part].id()),
                      member.mirrored ? coded("report_mirrored") : "", member.angle);
    }
    const auto line = [](std::string_view name, Point v) {
        return fmt::format("{:<6}{:.3f},{:.3f}\n", name, v.x, v.y);
    };
    return text + line("a1", lattice.basis.a1) + line("a2", lattice.basis.a2) +
           (lattice.motif.size() == 2 ? line("g", lattice.basis.g) : "");
}

struct Answer {
    protocol::json::object json;
    std::string words;
    std::string picture;
};

Answer answerOnSheet(const LatticeQuery& query, const Job& job) {
    const CutList& list = job.list;
    const std::vector<Motif> motifs = motifsAskedFor(query, list);
    const Box room = job.hide.bounds().grown(-Clearance(list).margin);
    const Tally wanted = unlimited(list);
    LatticeFinder finder(list, Effort::Thorough);
    std::vector<Variant> variants;
    for (const Motif& motif : motifs) {
        if (allowedTurns(list, motif, 360).empty()) {
            throw InputError(coded("option_lattice_not_allowed"));
        }
        std::ranges::move(
            query.hasBasis()
                ? sheetVariants(list, latticeInPlane(query, motifs, finder), room, wanted)
                : sheetVariants(finder, motif, room, wanted),
            std::back_inserter(variants));
    }
    if (variants.empty()) {
        throw InputError(coded("option_sheet_too_small"));
    }
    rank(variants);
    const Variant& best = variants.front();
    const Layout layout{sheetPlacements(list, best, room, wanted), {}, "lattice"};
    return {
        protocol::toJson(list, best, job.hide.usableArea()),
        describeLattice(list, best.lattice) + localText("report_sheet", job.hide.id(), best.parts(),
                                                        yieldPercent(job, layout.placements)),
        query.svg.empty() ? "" : protocol::toSvg(job, layout, localLanguage())};
}

Answer answerInPlane(const LatticeQuery& query, const CutList& list) {
    LatticeFinder finder(list, Effort::Thorough);
    const Lattice lattice = latticeInPlane(query, motifsAskedFor(query, list), finder);
    if (allowedTurns(list, lattice.motif, 360).empty()) {
        printWarnings(Messages{coded("report_lattice_not_cuttable")});
    }
    return {protocol::toJson(list, lattice), describeLattice(list, lattice),
            query.svg.empty() ? "" : protocol::toSvg(list, lattice, localLanguage())};
}

int runLattice(const LatticeQuery& query) {
    if (query.job.orders.size() > 1) {
        throw InputError(coded("option_one_order"));
    }
    checkOutputs(query.job.orders, {{query.out}, {query.svg, Content::Svg}});
    const Answer answer = query.job.sheet ? answerOnSheet(query, query.job.loadOne())
                                          : answerInPlane(query, query.job.wanted());
    if (!query.out.empty()) {
        writeResult(query.out, protocol::toJsonFile(answer.json));
    }
    if (!query.svg.empty()) {
        writeResult(query.svg, answer.picture);
    }
    if (query.out != "-" && query.svg != "-") {
        writeResult("", query.json ? protocol::toJsonLine(answer.json) + "\n" : answer.words);
    }
    return exitDone;
}

}  // namespace

void addLatticeCommand(Command arkctl) {
    const auto query = std::make_shared<LatticeQuery>();
    Command command =
        arkctl.subcommand("lattice", "Find the densest lattice of a part, or rate a given one");
    query->job.addOrderTo(command).required();
    command.option("--part", query->part, "The part, if the order has several").shownAs("ID");
    command.option("--kind", query->kind, "single, unless the other options imply more")
        .oneOf(latticeKindNames());
    command.option("--angle", query->angle, "Of the part; its first allowed one if absent")
        .shownAs("DEG");
    command.flag("--mirrored", query->mirrored, "Mirror the part");
    command.option("--second", query->second, "The part on the shifted lattice").shownAs("ID");
    command.option("--second-angle", query->secondAngle, "Its angle; searched for if absent")
        .shownAs("DEG");
    command.flag("--second-mirrored", query->secondMirrored, "Mirror the second part");
    const Option poles =
        command.option("--poles", query->poles, "Of three touching copies, then a shifted one")
            .shownAs("X,Y");
    command.option("--a1", query->a1, "A basis to check and rate").shownAs("X,Y").excludes(poles);
    command.option("--a2", query->a2, "Its second vector").shownAs("X,Y").excludes(poles);
    command.option("--g", query->g, "From pole to pole of the members")
        .shownAs("X,Y")
        .excludes(poles);
    command.flag("--tighten", query->tighten, "Push the given basis together");
    command.option("--sheet", query->job.sheet, "The highest yield on this sheet instead")
        .shownAs("LxW");
    command.option("--out", query->out, "Save it, for nest --lattice").shownAs("FILE");
    command.option("--svg", query->svg, "Draw it").shownAs("FILE");
    command.flag("--json", query->json, "Report as JSON");
    command.examples({
        "arkctl lattice --order order.json --part vamp --kind double --svg lattice.svg",
        "arkctl lattice --order order.json --part vamp --second tongue --sheet 1400x1000",
        "arkctl lattice --order order.json --part vamp --poles 0,0 220,0 0,215 --tighten",
    });
    command.action([query] { return runLattice(*query); });
}

}  // namespace ark::app
