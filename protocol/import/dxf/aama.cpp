#include "protocol/import/dxf/aama.h"

#include <set>

#include "protocol/import/dxf/dxf_shapes.h"
#include "protocol/import/dxf/dxf_tracer.h"
#include "protocol/import/materials.h"
#include "protocol/import/notes.h"
#include "protocol/import/text/words.h"

namespace ark::protocol::dxf {
namespace {

constexpr std::string_view outlineTypes = "POLYLINE|LWPOLYLINE|LINE|ARC|CIRCLE|ELLIPSE|SPLINE";
constexpr std::size_t mostSizes = 1000;

/// One size of one piece.
struct Entry {
    const Block* block = nullptr;
    /// Absent in files that only define their blocks.
    const Entity* insert = nullptr;
    std::string name;
    std::string size;
    std::optional<Note> quantity;
    std::string material;
};

std::string valueOf(const Notes& notes, const std::string& key, const std::string& otherwise = "") {
    const auto note = notes.find(key);
    return note == notes.end() || note->second.value.empty() ? otherwise : note->second.value;
}

Entry entryOf(const Block& block) {
    const Notes notes = notesOf(block.entities);
    Entry entry{&block, nullptr, "", valueOf(notes, "size", valueOf(notes, "sizename"))};
    std::string name = asName(unescaped(block.name));
    if (name.size() > entry.size.size() + 1 &&
        (name.ends_with("_" + entry.size) || name.ends_with("-" + entry.size))) {
        name.resize(name.size() - entry.size.size() - 1);
    }
    entry.name = valueOf(notes, "piecename", name.empty() ? "piece" : name);
    entry.size = asName(std::string_view(entry.size).substr(0, 30));
    entry.material = valueOf(notes, "material");
    if (!valueOf(notes, "quantity").empty()) {
        entry.quantity = notes.at("quantity");
    }
    return entry;
}

std::vector<Entry> listEntries(const File& file, Intake& intake) {
    std::map<const Block*, Entry> pieces;
    for (const auto& [name, block] : file.blocks) {
        if (isPiece(block) || !valueOf(notesOf(block.entities), "piecename").empty()) {
            pieces[&block] = entryOf(block);
        }
    }
    std::vector<Entry> entries;
    for (const Entity& entity : file.entities) {
        intake.budget.at(entity.line());
        const auto piece =
            entity.type() == "INSERT" ? pieces.find(&file.blockOf(entity)) : pieces.end();
        if (piece != pieces.end()) {
            intake.budget.stroke();
            entries.push_back(piece->second);
            entries.back().insert = &entity;
        } else if (notesOf({&entity, 1}).empty()) {
            intake.skip(asName(entity.type()), coded("skipped_outside_pieces"), entity.line());
        }
    }
    if (entries.empty()) {
        for (const auto& [block, entry] : pieces) {
            entries.push_back(entry);
        }
        std::ranges::sort(entries, {}, [](const Entry& entry) { return entry.block->line; });
    }
    return entries;
}

/// Often only the sample size names its material. The style's own note is for all other pieces.
void completeMaterials(std::vector<Entry>& entries, const std::string& ofStyle) {
    std::map<std::string, std::set<std::string>> named;
    std::set<std::pair<std::string, std::string>> given;
    for (const Entry& entry : entries) {
        if (!entry.material.empty()) {
            named[entry.name].insert(entry.material);
            given.emplace(entry.name, entry.size);
        }
    }
    for (Entry& entry : entries) {
        const std::set<std::string>& own = named[entry.name];
        if (entry.material.empty()) {
            entry.material = own.empty() ? ofStyle
                             : own.size() == 1 && !given.contains({entry.name, entry.size})
                                 ? *own.begin()
                                 : "";
        }
    }
}

/// Before anything is drawn, so that a fault in the lining does not hold up the leather.
void keepChosenMaterial(std::vector<Entry>& entries, const ImportOptions& options,
                        PatternFile& pattern, Intake& intake) {
    std::vector<std::string> said(entries.size());
    std::ranges::transform(entries, said.begin(), &Entry::material);
    const MaterialChoice choice = chooseMaterial(said, options, pattern, intake);
    std::erase_if(entries, [&](const Entry& entry) {
        const bool other = !choice.takes(entry.material);
        if (other) {
            pattern.otherParts.insert(folded(entry.name));
            intake.skip(coded("skipped_piece"), coded("skipped_other_material"), entry.block->line);
        }
        return other;
    });
}

/// The keys of the sizes to read.
std::set<std::string> listSizes(const std::vector<Entry>& entries, const ImportOptions& options,
                                PatternFile& pattern, Intake& intake) {
    std::set<std::string> all;
    for (const Entry& entry : entries) {
        if (!entry.size.empty() && all.insert(sizeKey(entry.size)).second) {
            pattern.sizes.push_back(entry.size);
        }
        if (all.size() > mostSizes) {
            failAt(entry.block->line, coded("import_too_many_sizes", mostSizes));
        }
    }
    const auto counted =
        std::ranges::find_if(entries, [](const Entry& e) { return e.quantity && !e.size.empty(); });
    // Only the sample size has quantities, in the files that do not name it.
    if (counted != entries.end() && !all.contains(sizeKey(pattern.sampleSize)) &&
        std::none_of(counted, entries.end(), [&](const Entry& e) {
            return e.quantity && !e.size.empty() && e.size != counted->size;
        })) {
        pattern.sampleSize = counted->size;
    }
    return chooseSizes(pattern, all.empty() ? "" : pattern.sizes[0], options, intake);
}

Drawing draw(const Entry& entry, Tracer& tracer, double unit, Budget& budget) {
    Drawing piece{.name = entry.name, .size = entry.size, .line = entry.block->line};
    tracer.trace(
        entry.insert != nullptr ? std::span(entry.insert, 1) : std::span(entry.block->entities),
        Affine::scale(unit, unit), piece);
    // "NM" on an inner line or point of a half piece says that it is not mirrored.
    for (const Label& label : piece.labels) {
        if (label.text != "NM") {
            continue;
        }
        budget.steps(3 * piece.strokes.size());
        for (Stroke& stroke : piece.strokes) {
            if (stroke.role != Role::Cut && stroke.role != Role::Fold &&
                distance(stroke.path.front().to, label.at) < 0.01) {
                stroke.oneSided = true;
            }
        }
    }
    std::erase_if(piece.labels, [](const Label& label) { return !noteKey(label.text).empty(); });
    return piece;
}

std::vector<Point> boundaryOf(const Drawing& piece) {
    std::vector<Point> points;
    for (const Stroke& stroke : piece.strokes) {
        for (std::size_t i = 0; stroke.role == Role::Cut && i < stroke.path.size(); ++i) {
            points.push_back(stroke.path[i].to);
        }
    }
    return points;
}

bool hasNotches(const Drawing& piece) {
    return std::ranges::count(piece.strokes, Role::Notch, &Stroke::role) > 0;
}

/// Only the sample size has notches; the others match its boundary point for point.
void copyNotches(const Drawing& sample, Drawing& piece, Intake& intake) {
    const std::vector<Point> from = boundaryOf(sample);
    const std::vector<Point> to = boundaryOf(piece);
    if (from.size() != to.size() || from.size() < 2) {
        intake.ask(Doubt::Marks, piece.line,
                   coded("import_size_without_notches", piece.size, piece.name));
        return;
    }
    for (Stroke notch : sample.strokes) {
        if (notch.role != Role::Notch) {
            continue;
        }
        intake.budget.steps(10 * from.size());
        const Point at = notch.path[0].to;
        std::size_t i = 1;
        for (std::size_t k = 2; k < from.size(); ++k) {
            if (squaredDistance({from[k - 1], from[k]}, at) <
                squaredDistance({from[i - 1], from[i]}, at)) {
                i = k;
            }
        }
        const Point foot = nearestPoint({from[i - 1], from[i]}, at);
        const double share =
            distance(from[i - 1], foot) / std::max(distance(from[i - 1], from[i]), 1e-9);
        notch.path = Affine::shift(to[i - 1] + (to[i] - to[i - 1]) * share - foot)(notch.path);
        piece.add(std::move(notch), intake.budget);
    }
}

/// Whether the layers' numbers stand for parts or sizes.
bool hasOtherNumbering(std::span<const Entity> entities) {
    std::map<std::string_view, std::string> sizes;
    std::set<std::string_view> drawnOn;
    for (const Entity& entity : entities) {
        const std::string_view layer = entity.text(8);
        // These hold points in AAMA.
        if (isAmong(layer, "2|3") && isAmong(entity.type(), outlineTypes) &&
            entity.type() != "CIRCLE") {
            return true;
        }
        if (isAmong(entity.type(), outlineTypes)) {
            drawnOn.insert(layer);
        } else if (const std::string size = valueOf(notesOf({&entity, 1}), "size"); !size.empty()) {
            sizes[layer] = size;
        }
    }
    std::set<std::string> different;
    for (const auto& [layer, size] : sizes) {
        if (drawnOn.contains(layer)) {
            different.insert(size);
        }
    }
    return different.size() > 1;
}

}  // namespace

Notes notesOf(std::span<const Entity> entities) {
    Notes notes;
    for (const Entity& entity : entities) {
        const std::string words = isAmong(entity.type(), "TEXT|MTEXT") ? wordsOf(entity) : "";
        for (const std::string_view line : split(words, '\n')) {
            if (const std::string key = noteKey(line); !key.empty()) {
                notes.emplace(key, Note{noteValue(line), entity.line()});
            }
        }
    }
    return notes;
}

bool hasAamaLayers(std::span<const Entity> entities, bool described) {
    const auto has = [&](std::string_view layers, std::string_view types) {
        return std::ranges::any_of(entities, [&](const Entity& entity) {
            return isAmong(entity.text(8), layers) && isAmong(entity.type(), types);
        });
    };
    return has("1", outlineTypes) &&
           (described || has("7", "LINE") || has("2|3|4", "POINT") ||
            has("84", "POLYLINE|LWPOLYLINE")) &&
           !hasOtherNumbering(entities);
}

bool isPiece(const Block& block) {
    Notes notes = notesOf(block.entities);
    notes.erase("units");
    notes.erase("unit");
    notes.erase("material");
    return hasAamaLayers(block.entities, !notes.empty());
}

void readPieces(const File& file, const ImportOptions& options, PatternFile& pattern,
                Intake& intake) {
    std::vector<Entry> entries = listEntries(file, intake);
    const std::set<std::string> sizes = listSizes(entries, options, pattern, intake);
    completeMaterials(entries, valueOf(notesOf(file.entities), "material"));
    keepChosenMaterial(entries, options, pattern, intake);
    std::map<std::string, const Entry*> samples;
    std::map<std::string, std::set<std::string>> sizesOf;
    for (const Entry& entry : entries) {
        if (sizeKey(entry.size) == sizeKey(pattern.sampleSize) || !samples.contains(entry.name)) {
            samples[entry.name] = &entry;
        }
        sizesOf[entry.name].insert(sizeKey(entry.size));
    }
    const auto named = [&](const Entry& entry) { return isWanted(entry.name, options); };

    Tracer tracer(file, options, true, intake);
    for (const Entry& entry : entries) {
        const std::size_t line = entry.insert != nullptr ? entry.insert->line() : entry.block->line;
        if (!named(entry) || !(entry.size.empty() || sizes.contains(sizeKey(entry.size)))) {
            pattern.otherParts.insert(folded(entry.name));
            intake.skip(coded("skipped_piece"),
                        named(entry) ? coded("skipped_other_size") : coded("skipped_not_asked_for"),
                        line);
            continue;
        }
        const Entry& sample = *samples.at(entry.name);
        Drawing piece = draw(entry, tracer, pattern.scale.unit, intake.budget);
        if (entry.quantity || sample.quantity) {
            const Note& note = entry.quantity ? *entry.quantity : *sample.quantity;
            piece.quantity = parseCopies(note.value, note.line);
        }
        if (entry.size != sample.size && !hasNotches(piece)) {
            Intake unreported;  // the sample is read only for its notches
            unreported.budget = intake.budget;
            Tracer quiet(file, options, true, unreported);
            const Drawing model = draw(sample, quiet, pattern.scale.unit, unreported.budget);
            intake.budget = unreported.budget;
            if (hasNotches(model)) {
                copyNotches(model, piece, intake);
            }
        }
        pattern.drawings.push_back(std::move(piece));
    }
    tracer.requireRulesMatched();
    for (const auto& [name, own] : sizesOf) {
        for (auto size = sizes.begin(); size != sizes.end() && named(*samples.at(name)); ++size) {
            if (!own.contains(*size) && !own.contains("")) {
                intake.ask(Doubt::Sizes, samples.at(name)->block->line,
                           coded("import_piece_lacks_size", name, *size));
            }
        }
    }
    if (!pattern.drawings.empty() &&
        std::ranges::all_of(pattern.drawings,
                            [](const Drawing& piece) { return piece.quantity.total() == 0; })) {
        intake.warn(coded("import_all_quantities_zero"));
        for (Drawing& piece : pattern.drawings) {
            piece.quantity = {1, 0};
        }
    }
}

}  // namespace ark::protocol::dxf
