#include "protocol/import/dxf/dxf_tracer.h"

#include <fmt/core.h>

#include "protocol/import/dxf/dxf_shapes.h"
#include "protocol/import/text/words.h"

namespace ark::protocol::dxf {
namespace {

struct AamaLayer {
    std::string_view numbers;
    Role role;
    std::string_view skipped;
};
constexpr std::array<AamaLayer, 11> aamaLayers{{
    {"1", Role::Cut, ""},
    {"2|3", Role::Skip, "turn and curve points"},
    {"4|80|81|82|83", Role::Notch, ""},
    {"5|9|10", Role::Skip, "grade, stripe and plaid references"},
    {"6", Role::Fold, ""},
    {"7", Role::Grain, ""},
    {"8", Role::Line, ""},
    {"11", Role::Cutout, ""},
    {"13", Role::Drill, ""},
    {"14", Role::Skip, "sew lines"},
    {"84|85|86|87", Role::Skip, "validation curves, never cut"},
}};

bool isDashed(std::string_view lineType) {
    const std::string name = folded(lineType.substr(0, 40));
    return std::ranges::any_of(
        std::array{"dash", "dot", "hidden", "center", "phantom", "divide", "штрих", "осев"},
        [&](const char* word) { return name.find(word) != std::string::npos; });
}

std::size_t costOf(const Entity& entity) {
    const std::span<const Group> last =
        entity.vertices.empty() ? entity.groups : entity.vertices.back().groups;
    const std::size_t groups = &last.back() - entity.groups.data() + 1;
    const std::size_t bytes =
        last.back().value.data() + last.back().value.size() - entity.type().data();
    return 100 + 20 * groups + 3 * bytes;
}

}  // namespace

void Tracer::trace(std::span<const Entity> entities, const Affine& place, Drawing& drawing) {
    for (const Entity& entity : entities) {
        trace(entity, Context{place}, drawing);
    }
}

const Tracer::Pen& Tracer::penOf(std::string_view layer) {
    const auto [entry, fresh] = pens_.try_emplace(layer);
    Pen& pen = entry->second;
    if (!fresh) {
        return pen;
    }
    intake_.budget.steps(2000);
    const std::string name = asName(unescaped(layer));
    std::optional<Stroke> blank = strokeOnLayer(name, options_);
    std::string_view why;
    if (aama_) {
        const auto* const known = std::ranges::find_if(
            aamaLayers, [&](const AamaLayer& l) { return isAmong(name, l.numbers); });
        if (known == aamaLayers.end() && !blank) {
            blank = Stroke{{}, Role::Skip};
            why = "no AAMA layer for cutting or marking";
        } else if (known != aamaLayers.end() && (!blank || known == &aamaLayers.back())) {
            blank = Stroke{{}, known->role};
            why = known->skipped;
        }
    }
    pen.known = blank.has_value();
    pen.blank = blank.value_or(Stroke{.name = name == "0" ? "" : name});
    if (const auto style = file_.layers.find(folded(layer)); style != file_.layers.end()) {
        pen.lineType = style->second.lineType;
        pen.hidden = style->second.hidden && !options_.layers.contains(folded(name));
        why = pen.hidden ? "switched off or frozen" : why;
    }
    if (pen.hidden || pen.blank.role == Role::Skip) {
        pen.skipped = fmt::format("layer {}: {}", name, why.empty() ? "not for cutting" : why);
    }
    return pen;
}

void Tracer::trace(const Entity& entity, const Context& context, Drawing& drawing) {
    Budget& budget = intake_.budget;
    budget.at(entity.line());
    budget.steps(costOf(entity));
    const std::string_view type = entity.type();
    const auto skip = [&](std::string_view why) { intake_.skip(asName(type), why, entity.line()); };
    const std::string_view own = entity.text(8);
    const std::string_view layer = own.empty() || own == "0" ? context.layer : own;
    const Pen& pen = penOf(layer);
    const std::string styled = folded(entity.text(6));
    const std::string_view lineType = styled.empty() || styled == "bylayer" ? pen.lineType
                                      : styled == "byblock"                 ? context.lineType
                                                                            : entity.text(6);
    if (entity.integer(67) == 1 || entity.integer(60) == 1) {
        skip("in paper space, or invisible");
    } else if (type == "INSERT" && (pen.skipped.empty() || (aama_ && !pen.hidden))) {
        insert(entity, {context.place, layer, lineType, context.name}, drawing);
    } else if (isAmong(type, "TEXT|MTEXT|ATTRIB") && (pen.skipped.empty() || aama_)) {
        label(entity, context, drawing);
    } else if (!pen.skipped.empty()) {
        skip(pen.skipped);
    } else if (!isShape(entity)) {
        skip("not a line to cut or draw");
    } else if (std::optional<Path> path = pathOf(entity, context.place, budget);
               !path || path->empty()) {
        skip(path ? "has no points" : "a mesh, or not in the drawing's plane");
    } else {
        Stroke stroke = pen.blank;
        stroke.path = std::move(*path);
        stroke.line = entity.line();
        stroke.name = context.name.empty() ? stroke.name : context.name;
        if (!pen.known && isDashed(lineType)) {
            stroke.role = Role::Line;
        }
        if (type == "POINT" && stroke.role == Role::Notch) {
            // ASTM gives a notch's depth as z, and its direction as the point's angle.
            stroke.depth = std::abs(entity.number(30, 0)) * length(context.place.xAxis);
            if (entity.find(50) != nullptr) {
                stroke.heading = context.place.vector(direction(std::fmod(entity.number(50), 360)));
            }
        }
        if (stroke.path.size() == 1 && stroke.role != Role::Notch && stroke.role != Role::Drill) {
            skip("a point, not on a drill or notch layer");
        } else {
            drawing.add(std::move(stroke), budget);
        }
    }
}

void Tracer::insert(const Entity& entity, Context context, Drawing& drawing) {
    const Block& block = file_.blockOf(entity);
    if (std::ranges::find(open_, &block) != open_.end()) {
        failAt(entity.line(), fmt::format("the block {} inserts itself", inQuotes(block.name)));
    }
    if (open_.size() == Budget::deepestNesting) {
        failAt(entity.line(),
               fmt::format("blocks are nested over {} deep", Budget::deepestNesting));
    }
    const std::optional<Affine> plane = planeOf(entity);
    if (!plane) {
        intake_.skip("INSERT", "not in the drawing's plane", entity.line());
        return;
    }
    if (!block.name.starts_with('*') && !block.name.starts_with("A$C")) {
        context.name = asName(unescaped(block.name));
    }
    const Affine outer = context.place * *plane *
                         Affine::shift({entity.number(10, 0), entity.number(20, 0)}) *
                         Affine::turn(std::fmod(entity.number(50, 0), 360));
    const Affine inner =
        Affine::scale(entity.number(41, 1), entity.number(42, 1)) * Affine::shift(-block.base);
    const Point spacing{entity.number(44, 0), entity.number(45, 0)};
    const int columns = std::max(1, entity.integer(70));
    const int rows = std::max(1, entity.integer(71));
    open_.push_back(&block);
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            intake_.budget.at(entity.line());
            intake_.budget.steps(100);
            context.place = outer * Affine::shift({column * spacing.x, row * spacing.y}) * inner;
            for (const Entity& member : block.entities) {
                trace(member, context, drawing);
            }
        }
    }
    open_.pop_back();
}

void Tracer::label(const Entity& entity, const Context& context, Drawing& drawing) {
    const std::string words = wordsOf(entity);
    const bool single = entity.type() != "MTEXT";
    const bool aligned = single && entity.find(11) != nullptr && entity.integer(72) != 0;
    const int code = aligned ? 11 : 10;
    const Affine plane = single ? planeOf(entity).value_or(Affine{}) : Affine{};
    const Point at = (context.place * plane)({entity.number(code, 0), entity.number(code + 10, 0)});
    const std::string name = asName(trimmed(words).substr(0, trimmed(words).find('\n')));
    if (name.empty()) {
        intake_.skip("text", "names no part", entity.line());
    } else {
        intake_.budget.stroke();
        drawing.labels.push_back({at, name, entity.line()});
    }
}

}  // namespace ark::protocol::dxf
