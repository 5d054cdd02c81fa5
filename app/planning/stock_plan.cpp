#include "app/planning/stock_plan.h"

#include "core/model/limits.h"

namespace ark::app {
namespace {

constexpr std::string_view planNoteKey = "stock_plan";

double boundedIn(const protocol::Field& field) {
    constexpr double farthest = 3 * limits::coordinate;
    if (std::abs(field.number()) > farthest) {
        field.fail(coded("json_too_far_from_zero", field.number(), farthest));
    }
    return field.number();
}

}  // namespace

PlanNote readPlanNote(const hal::Storage& storage) {
    const std::string stored = storage.notes.get(planNoteKey);
    if (stored.empty()) {
        return {};
    }
    const protocol::json::value tree = protocol::parseJson(stored);
    const protocol::Field fields(tree);
    PlanNote note{.queue = fields.text("queue", ""),
                  .seconds = fields["time"].number(),
                  .outdated = fields["outdated"].flag(),
                  .figures = protocol::fromValue<protocol::StockFigures>(fields["figures"])};
    if (const auto only = fields.find("order")) {
        note.orders = {only->integer()};
    } else {
        note.orders = protocol::fromValue<std::vector<std::int64_t>>(fields["orders"]);
        note.byOrder = fields["by_order"].value();
    }
    if (const auto hides = fields.find("by_hide")) {
        note.byHide = protocol::fromValue<std::vector<HideFigures>>(*hides);
    }
    return note;
}

void writePlanNote(const hal::Storage& storage, const PlanNote& note) {
    protocol::json::object written{
        {"queue", note.queue}, {"time", note.seconds}, {"outdated", note.outdated}};
    written["orders"] = protocol::toValue(note.orders);
    written["figures"] = protocol::toObject(note.figures);
    written["by_order"] = note.byOrder;
    written["by_hide"] = protocol::toValue(note.byHide);
    storage.notes.set(planNoteKey, protocol::toJsonLine(written));
}

std::vector<NamedPlacement> placementsOf(const hal::PlanStep& step) {
    const protocol::json::value stored = protocol::parseJson(step.placements);
    std::vector<NamedPlacement> placements;
    for (const protocol::Field& one : protocol::Field(stored).elements()) {
        const Pose pose{Point{boundedIn(one["x"]), boundedIn(one["y"])}, boundedIn(one["angle"]),
                        one.flag("mirrored", false)};
        placements.push_back({one.text("order", ""), one["part"].text(), pose,
                              one.integer("pair", 0), one.flag("replacement", false)});
    }
    return placements;
}

Message damageOfPlan(const std::vector<hal::PlanStep>& steps) {
    for (const hal::PlanStep& step : steps) {
        try {
            placementsOf(step);
        } catch (const InputError& error) {
            return placed(step.hide.id, error.message());
        }
    }
    return {};
}

}  // namespace ark::app
