#include "protocol/import/dxf/aama.h"

#include <fmt/format.h>

#include <set>

#include "core/model/limits.h"
#include "protocol/import/dxf/dxf_shapes.h"
#include "protocol/import/dxf/dxf_tracer.h"
#include "protocol/import/text/words.h"

namespace ark::protocol::dxf {
namespace {

constexpr std::string_view keys =
    "piecename|size|sizename|quantity|stylename|samplesize|units|unit";
constexpr std::size_t mostSizes = 1000;

/// One size of one piece.
struct Entry {
    const Block* block = nullptr;
    /// Absent in files that only define their blocks.
    const Entity* insert = nullptr;
    std::string name;
    std::string size;
    std::optional<Note> quantity;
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
    if (!valueOf(notes, "quantity").empty()) {
        entry.quantity = notes.at("quantity");
    }
    return entry;
}

/// "2", or "1,1" for right and left.
Copies parseCopies(const Note& note) {
    const std::vector<std::string_view> words = split(note.value, ',');
    Copies copies;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const double count = words[i].empty() ? 0 : parseNumber(words[i]).value_or(-1);
        if (i > 1 || count < 0 || count > limits::quantity || count != std::floor(count)) {
            failAt(note.line, fmt::format("the quantity {} is not a count, or two as in 1,1",
                                          inQuotes(note.value)));
        }
        copies.of(i == 1) = static_cast<int>(count);
    }
    return copies;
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
            intake.skip(asName(entity.type()), "outside every piece", entity.line());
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

/// The keys of the sizes to read.
std::set<std::string> chooseSizes(const std::vector<Entry>& entries, const ImportOptions& options,
                                  PatternFile& pattern, Intake& intake) {
    std::set<std::string> all;
    for (const Entry& entry : entries) {
        if (!entry.size.empty() && all.insert(sizeKey(entry.size)).second) {
            pattern.sizes.push_back(entry.size);
        }
        if (all.size() > mostSizes) {
            failAt(entry.block->line, fmt::format("more than {} sizes", mostSizes));
        }
    }
    if (!all.empty() && !all.contains(sizeKey(pattern.sampleSize))) {
        const auto counted = std::ranges::find_if(
            entries, [](const Entry& e) { return e.quantity && !e.size.empty(); });
        pattern.sampleSize = counted != entries.end() ? counted->size : pattern.sizes[0];
        if (all.size() > 1 && options.sizes.empty()) {
            intake.warn(
                fmt::format("the file names none of its sizes as the sample; size {} is "
                            "read, and --sizes chooses others",
                            pattern.sampleSize));
        }
    }
    std::set<std::string> chosen;
    for (const std::string& size : options.sizes) {
        if (folded(size) == "all") {
            return all;
        }
        if (!all.empty() && !all.contains(sizeKey(size))) {
            throw InputError(fmt::format("the file has no size {}; it has {}", inQuotes(size),
                                         fmt::join(pattern.sizes, ", ")));
        }
        chosen.insert(sizeKey(size));
    }
    return chosen.empty() ? std::set{sizeKey(pattern.sampleSize)} : chosen;
}

Drawing draw(const Entry& entry, Tracer& tracer, double unit, Budget& budget) {
    Drawing piece{.name = entry.name, .size = entry.size, .line = entry.block->line};
    tracer.trace(
        entry.insert != nullptr ? std::span(entry.insert, 1) : std::span(entry.block->entities),
        Affine::scale(unit, unit), piece);
    // "NM" on an inner line of a half piece says that it is not mirrored.
    for (const Label& label : piece.labels) {
        if (label.text != "NM") {
            continue;
        }
        budget.steps(3 * piece.strokes.size());
        for (Stroke& stroke : piece.strokes) {
            if (stroke.role == Role::Line && distance(stroke.path.front().to, label.at) < 0.01) {
                stroke.oneSided = true;
            }
        }
    }
    std::erase_if(piece.labels, [](const Label& label) {
        std::string key = folded(label.text.substr(0, label.text.find(':')));
        std::erase(key, ' ');
        return isAmong(key, keys);
    });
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
        intake.warn(piece.line,
                    fmt::format("size {} of \"{}\" gets no notches: it has none, and its "
                                "boundary does not match the sample's point for point",
                                piece.size, piece.name));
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

}  // namespace

Notes notesOf(std::span<const Entity> entities) {
    Notes notes;
    for (const Entity& entity : entities) {
        const std::string words = isAmong(entity.type(), "TEXT|MTEXT") ? wordsOf(entity) : "";
        for (const std::string_view line : split(words, '\n')) {
            const std::size_t colon = line.find(':');
            std::string key = colon < 40 ? folded(line.substr(0, colon)) : "";
            std::erase_if(key, [](char c) { return c == ' ' || c == '_'; });
            if (!key.empty() && isAmong(key, keys)) {
                notes.emplace(key, Note{asName(line.substr(colon + 1)), entity.line()});
            }
        }
    }
    return notes;
}

bool isPiece(const Block& block) {
    const auto has = [&](std::string_view layers, std::string_view types) {
        return std::ranges::any_of(block.entities, [&](const Entity& entity) {
            return isAmong(entity.text(8), layers) && isAmong(entity.type(), types);
        });
    };
    return has("1", "POLYLINE|LWPOLYLINE|LINE|ARC|CIRCLE|ELLIPSE|SPLINE") &&
           (!notesOf(block.entities).empty() || has("7", "LINE") || has("2|3|4", "POINT") ||
            has("84", "POLYLINE|LWPOLYLINE"));
}

void readPieces(const File& file, const ImportOptions& options, PatternFile& pattern,
                Intake& intake) {
    const std::vector<Entry> entries = listEntries(file, intake);
    const std::set<std::string> sizes = chooseSizes(entries, options, pattern, intake);
    std::map<std::string, const Entry*> samples;
    std::map<std::string, std::set<std::string>> sizesOf;
    for (const Entry& entry : entries) {
        if (sizeKey(entry.size) == sizeKey(pattern.sampleSize) || !samples.contains(entry.name)) {
            samples[entry.name] = &entry;
        }
        sizesOf[entry.name].insert(sizeKey(entry.size));
    }
    const auto named = [&](const Entry& entry) {
        return options.parts.empty() ||
               std::ranges::any_of(options.parts, [&](const std::string& name) {
                   return folded(name) == folded(entry.name);
               });
    };
    Tracer tracer(file, options, true, intake);
    for (const Entry& entry : entries) {
        const std::size_t line = entry.insert != nullptr ? entry.insert->line() : entry.block->line;
        if (!named(entry) || !(entry.size.empty() || sizes.contains(sizeKey(entry.size)))) {
            intake.skip("piece", named(entry) ? "of another size" : "not asked for", line);
            continue;
        }
        const Entry& sample = *samples.at(entry.name);
        Drawing piece = draw(entry, tracer, pattern.scale.unit, intake.budget);
        if (entry.quantity || sample.quantity) {
            piece.quantity = parseCopies(entry.quantity ? *entry.quantity : *sample.quantity);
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
    for (const auto& [name, own] : sizesOf) {
        for (auto size = sizes.begin(); size != sizes.end() && named(*samples.at(name)); ++size) {
            if (!own.contains(*size) && !own.contains("")) {
                intake.warn(fmt::format("the piece \"{}\" has no size {}", name, *size));
            }
        }
    }
    if (!pattern.drawings.empty() &&
        std::ranges::all_of(pattern.drawings,
                            [](const Drawing& piece) { return piece.quantity.total() == 0; })) {
        intake.warn("every piece has quantity 0 in the file; one of each is taken");
        for (Drawing& piece : pattern.drawings) {
            piece.quantity = {1, 0};
        }
    }
}

}  // namespace ark::protocol::dxf
