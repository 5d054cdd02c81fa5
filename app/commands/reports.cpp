#include "app/commands/reports.h"

#include <fmt/chrono.h>

#include "protocol/json/costing_json.h"

namespace ark::app {

using protocol::rounded;

json::object orderReport(const StatusSource& status, const hal::OrderRecord& record) {
    const CutList rest = record.progress.remaining();
    const std::vector<PickLabel> labels = pickLabels(rest);
    json::array parts;
    for (std::size_t i = 0; i < rest.parts().size(); ++i) {
        const Copies ordered = rest.parts()[i].spec().quantity;
        for (const bool mirrored : {false, true}) {
            if (ordered.of(mirrored) > 0) {
                parts.push_back(json::object{{"part", rest.parts()[i].id()},
                                             {"mirrored", mirrored},
                                             {"ordered", ordered.of(mirrored)},
                                             {"cut", record.progress.cut[i].of(mirrored)},
                                             {"sent", record.progress.sent[i].of(mirrored)},
                                             {"remaining", rest.wanted(i).of(mirrored)},
                                             {"name", labels[i].part},
                                             {"size", labels[i].size},
                                             {"foot", nameOf(labels[i].footOf(mirrored))}});
            }
        }
    }
    json::object report = protocol::toObject(status.of(record));
    report["parts"] = std::move(parts);
    return report;
}

json::array pieceReport(const hal::JobRecord& record) {
    const CutList& order = record.job->list;
    std::vector<std::optional<Point>> middles(order.parts().size());
    json::array pieces;
    for (const Placement& placement : record.layout->placements) {
        const std::size_t i = pieces.size();
        const Part& part = order.parts()[placement.part];
        std::optional<Point>& middle = middles[placement.part];
        if (!middle) {
            middle = interiorPoint(part.shape());
        }
        const Point at = Motion(placement.pose)(*middle);
        pieces.push_back(json::object{
            {"piece", i},
            {"part", part.id()},
            {"mirrored", placement.pose.mirrored},
            {"x", std::round(at.x)},
            {"y", std::round(at.y)},
            {"state",
             hal::nameOf(i < record.pieces.size() ? record.pieces[i] : PieceState::Planned)}});
        json::object& line = pieces.back().as_object();
        line["order"] = order.orderOf(placement.part).id();
        if (const Kit* const kit = order.kitOf(placement.part)) {
            line["kit"] = kit->id;
        }
        if (placement.pair > 0) {
            line["pair"] = placement.pair;
        }
    }
    return pieces;
}

json::object stockHideReport(const hal::StockRow& row) {
    json::object line{{"id", row.name.id}};
    protocol::putProvenance(line, row.provenance);
    line["area_dm2"] = protocol::squareDecimetres(row.area);
    line["remnant"] = row.remnantOf != 0;
    line["missing"] = row.missing;
    line["added"] = fmt::format("{:%FT%TZ}", fmt::gmtime(static_cast<std::time_t>(row.addedAt)));
    return line;
}

}  // namespace ark::app
