// The commands that move parts, mark the hide and drag its zones. core/editing decides.
#include <array>

#include "app/page/page_context.h"
#include "app/page/scene.h"
#include "core/editing/editing.h"
#include "core/editing/set_edits.h"
#include "protocol/json/message_json.h"

namespace ark::app {
namespace {

using protocol::Field;
using protocol::Refusal;

/// In the order of Rule.
constexpr std::array ruleNames{"leather", "margin",  "reach",   "overlap",  "gap",       "angle",
                               "stretch", "regions", "quality", "quantity", "same_hide", "mate"};

std::optional<std::size_t> readPiece(const Field& fields, const Layout& layout) {
    const auto piece = fields.find("piece");
    return piece ? std::optional(readIndex(*piece, layout.placements.size())) : std::nullopt;
}

ZoneGrid draggedGrid(const Hide& hide, const Field& fields) {
    const std::optional<ZoneGrid> grid = gridOf(hide);
    if (!grid) {
        throw Refusal(coded("edit_no_grid"));
    }
    return grid->dragged(fields["node"].count(), fields["to"].point());
}

void changePlacements(PageContext& page, const Request& request, const Reply& reply,
                      std::function<void(const Job&, const Field&, Layout&)> change) {
    page.editor.apply(
        request,
        [request, change = std::move(change)](const Job& job, const Draft& draft) {
            Layout layout = *draft.layout;
            change(job, request.fields(), layout);
            return withPlacements(job, draft, std::move(layout.placements));
        },
        reply);
}

void changeMarkup(PageContext& page, const Request& request, const Reply& reply,
                  void (*change)(const Hide&, const Field&, Markup&)) {
    page.editor.apply(
        request,
        [request, change](const Job& job, Draft draft) {
            Markup markup = *draft.markup;
            change(job.hide, request.fields(), markup);
            draft.markup = std::make_shared<Markup>(std::move(markup));
            return draft;
        },
        reply);
}

void tryPart(const Request& request, const Reply& reply, PageContext& page) {
    const hal::JobRecord& record = page.editor.waitingJob(request);
    page.answerWith(
        [request, job = record.job, layout = record.layout] {
            const Field fields = request.fields();
            Placement candidate = readSpot(fields["spot"], job->list);
            if (fields.flag("snap", false)) {
                candidate = draggedTo(*job, candidate, poleOf(job->list, candidate));
            }
            json::object answer{{"angle", candidate.pose.angle}, {"objection", nullptr}};
            if (const auto objection =
                    judge(*job, layout->placements, candidate, readPiece(fields, *layout))) {
                json::object written{
                    {"rule", ruleNames.at(static_cast<std::size_t>(objection->rule))},
                    {"other", objection->other ? json::value(*objection->other) : nullptr}};
                protocol::putMessage(written, "reason", objection->reason);
                answer["objection"] = std::move(written);
            }
            return answer;
        },
        reply);
}

void placePart(const Request& request, const Reply& reply, PageContext& page) {
    const Step step = page.settings.nesting.step;
    changePlacements(
        page, request, reply, [step](const Job& job, const Field& fields, Layout& layout) {
            Placement candidate = readSpot(fields["spot"], job.list);
            const std::optional<std::size_t> piece = readPiece(fields, layout);
            if (const auto objection = judge(job, layout.placements, candidate, piece)) {
                throw Refusal(objection->reason);
            }
            if (piece) {
                candidate.pair = layout.placements[*piece].pair;
                layout.placements[*piece] = candidate;
            } else if (auto more = withSetOf(job, layout.placements, candidate, step)) {
                layout.placements = std::move(*more);
            } else {
                throw Refusal(coded("edit_no_room_for_set"));
            }
        });
}

void removePart(const Request& request, const Reply& reply, PageContext& page) {
    changePlacements(page, request, reply, [](const Job& job, const Field& fields, Layout& layout) {
        const std::size_t piece = readIndex(fields["piece"], layout.placements.size());
        layout.placements = withoutSetsOf(job.list, layout.placements, {piece});
    });
}

void pinParts(const Request& request, const Reply& reply, PageContext& page) {
    changePlacements(page, request, reply, [](const Job& job, const Field& fields, Layout& layout) {
        const bool pinned = fields["pinned"].flag();
        if (const std::optional<std::size_t> piece = readPiece(fields, layout)) {
            pinSetOf(job.list, layout.placements, *piece, pinned);
            return;
        }
        for (Placement& placement : layout.placements) {
            placement.pinned = pinned;
        }
    });
}

void drawBlemish(const Request& request, const Reply& reply, PageContext& page) {
    changeMarkup(page, request, reply, [](const Hide& hide, const Field& fields, Markup& markup) {
        constexpr std::size_t mostCorners = 2000;
        const auto quality = fields.find("quality");
        Blemish blemish{quality ? std::optional(quality->integer()) : std::nullopt,
                        fields["outline"].points()};
        if (blemish.outline.size() > mostCorners) {
            fields["outline"].fail(coded("edit_too_many_points", mostCorners));
        }
        checkBlemish(hide, blemish);
        markup.blemishes.push_back(std::move(blemish));
    });
}

void eraseBlemish(const Request& request, const Reply& reply, PageContext& page) {
    changeMarkup(page, request, reply, [](const Hide&, const Field& fields, Markup& markup) {
        const std::size_t drawn = readIndex(fields["drawn"], markup.blemishes.size());
        markup.blemishes.erase(markup.blemishes.begin() + static_cast<std::ptrdiff_t>(drawn));
    });
}

void tryNode(const Request& request, const Reply& reply, PageContext& page) {
    page.answerWith(
        [request, job = page.editor.waitingJob(request).job] {
            const ZoneGrid grid = draggedGrid(job->hide, request.fields());
            return zonesReport(job->hide, zonesAlong(job->hide, grid), grid);
        },
        reply);
}

void moveNode(const Request& request, const Reply& reply, PageContext& page) {
    changeMarkup(page, request, reply, [](const Hide& hide, const Field& fields, Markup& markup) {
        markup.stretch = zonesAlong(hide, draggedGrid(hide, fields));
    });
}

void undo(const Request& request, const Reply& reply, PageContext& page) {
    page.editor.step(request, -1, reply);
}

void redo(const Request& request, const Reply& reply, PageContext& page) {
    page.editor.step(request, 1, reply);
}

}  // namespace

CommandDeclarations editCommands() {
    return {
        {.name = "try_part",
         .run = tryPart,
         .arguments = {member("revision"), member("piece"), member("spot"), member("snap")}},
        {.name = "try_node",
         .run = tryNode,
         .arguments = {member("revision"), member("node"), member("to")}},
        {.name = "place",
         .run = placePart,
         .effect = Effect::Changes,
         .arguments = {member("revision"), member("piece"), member("spot")}},
        {.name = "remove",
         .run = removePart,
         .effect = Effect::Changes,
         .arguments = {member("revision"), member("piece")}},
        {.name = "pin",
         .run = pinParts,
         .effect = Effect::Changes,
         .arguments = {member("revision"), member("piece"), member("pinned")}},
        {.name = "draw",
         .run = drawBlemish,
         .effect = Effect::Changes,
         .arguments = {member("revision"), member("outline"), member("quality")}},
        {.name = "erase",
         .run = eraseBlemish,
         .effect = Effect::Changes,
         .arguments = {member("revision"), member("drawn")}},
        {.name = "move_node",
         .run = moveNode,
         .effect = Effect::Changes,
         .arguments = {member("revision"), member("node"), member("to")}},
        {.name = "undo", .run = undo, .effect = Effect::Changes, .arguments = {member("revision")}},
        {.name = "redo", .run = redo, .effect = Effect::Changes, .arguments = {member("revision")}},
    };
}

}  // namespace ark::app
