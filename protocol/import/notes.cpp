#include "protocol/import/notes.h"

#include "core/model/limits.h"
#include "core/pattern/figures.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {

namespace {

/// Where it starts and ends. Chinese programs write a wide one.
std::pair<std::size_t, std::size_t> colonOf(std::string_view text) {
    constexpr std::string_view wide = "：";
    const std::size_t at = std::min(text.find(':'), text.find(wide));
    return {at, at + (at != text.find(':') ? wide.size() : 1)};
}

bool namesMaterial(std::string_view key) {
    return isAmong(key,
                   "material|materials|piecematerial|materialname|materialtype|materialcode|mat|"
                   "mat.") ||
           isAmong(key, "fabric|fabrics|fabricname|fabrictype|fabriccode|материал|ткань") ||
           isAmong(key,
                   "materiale|matériau|matière|tissu|tessuto|tejido|tecido|stoff|材料|面料|布料");
}

}  // namespace

std::string noteKey(std::string_view text) {
    const std::size_t colon = colonOf(text).first;
    std::string key = colon < 40 ? folded(text.substr(0, colon)) : "";
    std::erase_if(key, [](char c) { return c == ' ' || c == '_'; });
    if (namesMaterial(key)) {
        return "material";
    }
    return isAmong(key, "piecename|size|sizename|quantity|stylename|samplesize|units|unit") ? key
                                                                                            : "";
}

std::string noteValue(std::string_view text) {
    return asName(text.substr(colonOf(text).second));
}

Copies parseCopies(std::string_view text, std::size_t line) {
    const std::vector<std::string_view> words = split(text, ',');
    Copies copies;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const double count = words[i].empty() ? 0 : parseNumber(words[i]).value_or(-1);
        if (i > 1 || count < 0 || count > limits::quantity || count != std::floor(count)) {
            failAt(line, coded("import_quantity_invalid", inQuotes(text)));
        }
        copies.of(i == 1) = static_cast<int>(count);
    }
    return copies;
}

std::vector<Label> takeMaterialNotes(Drawing& sheet) {
    std::vector<Label> taken;
    std::erase_if(sheet.labels, [&](const Label& label) {
        const bool material = noteKey(label.text) == "material";
        if (material && !noteValue(label.text).empty()) {
            taken.push_back({label.at, noteValue(label.text), label.line});
        }
        return material;
    });
    return taken;
}

std::vector<std::string> materialsOfParts(const std::vector<Label>& notes,
                                          const std::vector<Ring>& outlines, Intake& intake) {
    std::vector<std::string> materials(outlines.size());
    std::vector<const Label*> stray;
    for (const Label& note : notes) {
        std::optional<std::size_t> owner;
        for (std::size_t i = 0; i < outlines.size(); ++i) {
            intake.budget.steps(3 * outlines[i].size());
            if (contains(outlines[i], note.at) &&
                (!owner ||
                 std::abs(signedArea(outlines[i])) < std::abs(signedArea(outlines[*owner])))) {
                owner = i;
            }
        }
        if (owner) {
            materials[*owner] += (materials[*owner].empty() ? "" : ";") + note.text;
        } else {
            stray.push_back(&note);
        }
    }
    // One note beside the parts is of them all; several may each stand by its own.
    const bool several = std::ranges::any_of(
        stray, [&](const Label* note) { return folded(note->text) != folded(stray[0]->text); });
    for (std::size_t i = 0; i < outlines.size() && !stray.empty(); ++i) {
        if (!materials[i].empty()) {
            continue;
        }
        intake.budget.steps(10 * stray.size() + outlines[i].size());
        const Label* nearest =
            std::ranges::min(stray, {}, [box = bounds(outlines[i])](const Label* note) {
                return distanceToBox(box, note->at);
            });
        materials[i] = nearest->text;
        if (several) {
            intake.ask(Doubt::Materials, nearest->line,
                       coded("material_stray", inQuotes(nearest->text)), nearest->at);
        }
    }
    return materials;
}

void readNotes(Drawing& sheet, bool aama, Intake& intake) {
    if (!aama && std::ranges::none_of(
                     sheet.labels, [](const Label& l) { return noteKey(l.text) == "piecename"; })) {
        return;
    }
    std::vector<Label> kept;
    for (Label& label : sheet.labels) {
        const std::string key = noteKey(label.text);
        label.text = noteValue(label.text);
        if (key == "quantity" && !label.text.empty()) {
            label.quantity = parseCopies(label.text, label.line);
        }
        if (label.quantity || (key == "piecename" && !label.text.empty())) {
            kept.push_back(std::move(label));
        }
    }
    const auto count = [&](auto&& test) { return std::ranges::count_if(kept, test); };
    if (const auto given = count([](const Label& l) { return l.quantity.has_value(); });
        given > 0 && given == count([](const Label& l) { return l.quantity == Copies{}; })) {
        intake.warn(coded("import_all_quantities_zero"));
        std::erase_if(kept, [](const Label& l) { return l.quantity.has_value(); });
    }
    sheet.labels = std::move(kept);
}

}  // namespace ark::protocol
