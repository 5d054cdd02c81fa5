#include "protocol/import/dxf/dxf_tracer.h"

#include <fmt/core.h>

#include "core/pattern/captions.h"
#include "protocol/import/dxf/dxf_shapes.h"
#include "protocol/import/notes.h"
#include "protocol/import/text/words.h"

namespace ark::protocol::dxf {
namespace {

struct AamaLayer {
    std::string_view numbers;
    Role role;
    /// The code of the reason.
    std::string_view skipped;
};
constexpr std::array<AamaLayer, 11> aamaLayers{{
    {"1", Role::Cut, ""},
    {"2|3", Role::Skip, "skipped_aama_points"},
    {"4|80|81|82|83", Role::Notch, ""},
    {"5|9|10", Role::Skip, "skipped_aama_references"},
    {"6", Role::Fold, ""},
    {"7", Role::Grain, ""},
    {"8", Role::Line, ""},
    {"11", Role::Cutout, ""},
    {"13", Role::Drill, ""},
    {"14", Role::Skip, "skipped_aama_sew_lines"},
    {"84|85|86|87", Role::Skip, "skipped_aama_validation"},
}};

/// Of a true colour, or else of the first nine of the colour index, which have names.
std::string colourName(int index, int trueColour) {
    constexpr std::array colours{"#ff0000", "#ffff00", "#00ff00", "#00ffff", "#0000ff",
                                 "#ff00ff", "#000000", "#808080", "#c0c0c0"};
    return trueColour >= 0            ? fmt::format("#{:06x}", trueColour & 0xFFFFFF)
           : index >= 1 && index <= 9 ? colours.at(index - 1)
                                      : "";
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

void Tracer::requireRulesMatched() {
    // A layer counts even if nothing that was read lies on it, as in a piece of another size.
    if (!options_.layers.empty()) {
        for (const auto& [key, layer] : file_.layers) {
            roles_.layer(asName(unescaped(layer.name)));
        }
        for (const auto& [key, block] : file_.blocks) {
            for (const Entity& entity : block.entities) {
                penOf(entity.text(8));
            }
        }
    }
    roles_.requireRulesMatched();
}

/// By its pattern, or else by the names that programs give their broken linetypes.
bool Tracer::isDashed(std::string_view lineType) const {
    const std::string name = folded(lineType.substr(0, 255));
    if (const auto defined = file_.lineTypes.find(name); defined != file_.lineTypes.end()) {
        return defined->second;
    }
    return (name.starts_with("acad_iso") && !name.starts_with("acad_iso01")) ||
           std::ranges::any_of(
               std::array{"dash", "dot", "hidden", "center", "phantom", "divide", "border", "штрих",
                          "осев", "пунктир", "невидим"},
               [&](const char* word) { return name.find(word) != std::string::npos; });
}

const Tracer::Pen& Tracer::penOf(std::string_view layer) {
    const auto [entry, fresh] = pens_.try_emplace(layer);
    Pen& pen = entry->second;
    if (!fresh) {
        return pen;
    }
    const std::string name = asName(unescaped(layer));
    pen.layer = roles_.layer(name);
    std::optional<Meaning>& meaning = pen.layer.meaning;
    Message why;
    if (aama_) {
        const auto* const known = std::ranges::find_if(
            aamaLayers, [&](const AamaLayer& l) { return isAmong(name, l.numbers); });
        const bool given = meaning && meaning->firm;
        if (known == aamaLayers.end() && !given) {
            meaning = {Role::Skip, 0, RoleSource::Name, true};
            why = coded("skipped_not_aama_layer");
        } else if (known != aamaLayers.end() && (!given || known == &aamaLayers.back())) {
            meaning = {known->role, 0, RoleSource::Name, true, name == "14"};
            why = coded(known->skipped);
        }
    }
    if (const auto style = file_.layers.find(folded(layer)); style != file_.layers.end()) {
        pen.lineType = style->second.lineType;
        pen.colour = colourName(style->second.colour, style->second.trueColour);
        // Flaws are often kept off the print, and are flaws all the same.
        const bool plotted = style->second.plotted ||
                             (options_.asHide && name != "0" && !(meaning && meaning->frame));
        pen.hidden = (style->second.hidden || !plotted) && !roles_.bringsBack(roles_.layer(name));
        pen.passesBlocks =
            pen.hidden && !style->second.frozen && !(meaning && meaning->role == Role::Skip);
        why = !pen.hidden            ? why
              : style->second.hidden ? coded("skipped_switched_off")
                                     : coded("skipped_not_plotted");
    }
    if (pen.hidden || (meaning && meaning->role == Role::Skip)) {
        pen.skipped =
            coded("skipped_layer", name, why.empty() ? coded("skipped_not_for_cutting") : why);
    }
    return pen;
}

void Tracer::trace(const Entity& entity, const Context& context, Drawing& drawing) {
    intake_.budget.at(entity.line());
    intake_.budget.steps(costOf(entity));
    const std::string_view type = entity.type();
    const std::string_view own = entity.text(8);
    Context here = context;
    here.layer = own.empty() || own == "0" ? context.layer : own;
    const Pen& pen = penOf(here.layer);
    const std::string styled = folded(entity.text(6));
    here.lineType = styled.empty() || styled == "bylayer" ? pen.lineType
                    : styled == "byblock"                 ? context.lineType
                                                          : entity.text(6);
    const auto code = [&](int group, int otherwise) {
        return static_cast<int>(
            std::clamp(parseNumber(entity.text(group)).value_or(otherwise), -1.0, 2e9));
    };
    if (code(62, 256) != 0) {
        here.colour = code(62, 256) == 256 && code(420, -1) < 0
                          ? pen.colour
                          : colourName(code(62, 256), code(420, -1));
    }
    // AAMA's sew line is looked at, since it may turn out to be the outer one.
    const bool sewLine =
        !pen.hidden && pen.layer.meaning && pen.layer.meaning->seam && type != "POINT";
    const bool flawed =
        options_.asHide || (pen.layer.meaning && pen.layer.meaning->role == Role::Zone);
    if (entity.integer(67) == 1 || (entity.integer(60) == 1 && !roles_.holdsFlaws(&pen.layer))) {
        intake_.skip(asName(type), coded("skipped_invisible"), entity.line());
    } else if (type == "INSERT" &&
               (pen.skipped.empty() || pen.passesBlocks || (aama_ && !pen.hidden))) {
        insert(entity, std::move(here), drawing);
    } else if (isAmong(type, "TEXT|MTEXT|ATTRIB") && (pen.skipped.empty() || aama_)) {
        label(entity, here, drawing);
    } else if (!pen.skipped.empty() && !(sewLine && isShape(entity))) {
        roles_.hide(pen.layer);
        if (pen.hidden && (isShape(entity) || isArea(entity) || type == "INSERT")) {
            roles_.askOfFlaws(pen.layer);
        }
        leaveOut(entity, context.place, pen.skipped, drawing);
    } else if (isShape(entity) || (flawed && isArea(entity))) {
        draw(entity, here, pen, drawing);
    } else {
        if (roles_.holdsFlaws(&pen.layer) && !isAmong(type, "DIMENSION|LEADER|MULTILEADER")) {
            intake_.ask(Doubt::Unread, entity.line(),
                        coded("drawing_flaw_unreadable", asName(type)));
        } else if (isAmong(type,
                           "REGION|MLINE|WIPEOUT|TRACE|MPOLYGON|HELIX|ACAD_PROXY_ENTITY|"
                           "PDFUNDERLAY|DWFUNDERLAY")) {
            intake_.ask(Doubt::Unread, entity.line(), coded("drawing_shape_unread", asName(type)));
        }
        leaveOut(entity, context.place, coded("skipped_not_a_line"), drawing);
    }
}

void Tracer::leaveOut(const Entity& entity, const Affine& place, const Message& why,
                      Drawing& drawing) {
    intake_.skip(asName(entity.type()), why, entity.line());
    canvas_.unused().keep(drawing, [&](Budget& spare) {
        return isArea(entity)    ? boundariesOf(entity, place, spare)
               : isShape(entity) ? std::vector<Path>{pathOf(entity, place, spare).value_or(Path())}
                                 : std::vector<Path>();
    });
}

void Tracer::draw(const Entity& entity, const Context& context, const Pen& pen, Drawing& drawing) {
    Budget& budget = intake_.budget;
    const auto skip = [&](const Message& why) {
        intake_.skip(asName(entity.type()), why, entity.line());
    };
    const bool area = isArea(entity);
    std::vector<Path> paths;
    if (area) {
        paths = boundariesOf(entity, context.place, budget);
    } else if (std::optional<Path> path = pathOf(entity, context.place, budget)) {
        paths.push_back(std::move(*path));
    } else {
        skip(coded("skipped_mesh"));
        return;
    }
    if (paths.empty() || paths[0].empty()) {
        skip(coded("skipped_no_points"));
        return;
    }
    PaintedShape shape{std::move(paths),
                       {},
                       asName(entity.type()),
                       entity.line(),
                       !context.name.empty() || pen.layer.name == "0" || !pen.layer.mayNameAPart()
                           ? context.name
                           : pen.layer.name};
    shape.appearance.look = {.colour = area ? "" : context.colour,
                             .fill = area ? context.colour : "",
                             .stroked = !area,
                             .dashed = isDashed(context.lineType)};
    shape.appearance.enter(pen.layer);
    if (entity.type() == "POINT") {
        // ASTM gives a notch's depth and a drill hole's diameter as z, and a direction as the
        // angle.
        const bool drill = pen.layer.meaning && pen.layer.meaning->role == Role::Drill;
        shape.depth =
            drill && !aama_ ? 0 : std::abs(entity.number(30, 0)) * length(context.place.xAxis);
        if (entity.find(50) != nullptr) {
            shape.heading = context.place.vector(direction(std::fmod(entity.number(50), 360)));
        }
    }
    canvas_.paint(std::move(shape), drawing);
}

void Tracer::insert(const Entity& entity, Context context, Drawing& drawing) {
    const Block& block = file_.blockOf(entity);
    if (std::ranges::find(open_, &block) != open_.end()) {
        failAt(entity.line(), coded("drawing_block_recursive", inQuotes(block.name)));
    }
    if (open_.size() == Budget::deepestNesting) {
        failAt(entity.line(), coded("drawing_blocks_too_deep", Budget::deepestNesting));
    }
    if (block.external && block.entities.empty()) {
        intake_.ask(Doubt::Unread, entity.line(), coded("import_other_file", inQuotes(block.name)));
    }
    if (entity.find(360) != nullptr && file_.clipFilters.contains(entity.text(360))) {
        intake_.ask(Doubt::Unread, entity.line(),
                    coded("drawing_block_clipped", inQuotes(block.name)));
    }
    const std::optional<Affine> plane = planeOf(entity);
    if (!plane) {
        intake_.skip("INSERT", coded("skipped_out_of_plane"), entity.line());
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
    const std::vector<std::string_view> lines = split(trimmed(words), '\n');
    if (lines.empty() || asName(lines[0]).empty()) {
        intake_.skip(coded("skipped_text"), coded("skipped_no_name"), entity.line());
        return;
    }
    // Only the first line can be a name, but any may be a note or a count.
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (i == 0 || !noteKey(lines[i]).empty() || bearsOnCopies(lines[i])) {
            intake_.budget.stroke();
            drawing.labels.push_back(
                {at, asName(lines[i]), entity.line(), penOf(context.layer).layer.name});
        }
    }
}

}  // namespace ark::protocol::dxf
