#include "protocol/import/roles/line_roles.h"

#include "protocol/import/roles/colour.h"
#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"
#include "protocol/text/spelling.h"

namespace ark::protocol {
namespace {

constexpr std::size_t mostNamesShown = 40;

Meaning ruleOf(const std::string& key, const ImportOptions& options) {
    const auto quality = options.qualities.find(key);
    return {options.layers.at(key), quality == options.qualities.end() ? 0 : quality->second,
            RoleSource::Rule, true};
}

}  // namespace

void Appearance::enter(const Layer& inner) {
    layer = &inner;
    if (inner.meaning && (inner.meaning->firm || deciding == nullptr || !deciding->meaning->firm)) {
        deciding = &inner;
    }
}

LineRoles::LineRoles(const ImportOptions& options, Intake& intake)
    : options_(options), intake_(intake) {
    for (const auto& [key, role] : options.layers) {
        if (const std::optional<std::string> colour = parseColour(key)) {
            colourRules_.emplace(*colour, key);
        }
    }
}

const Layer& LineRoles::layer(std::string_view name) {
    intake_.budget.steps(50);
    if (const auto known = layers_.find(name); known != layers_.end()) {
        return known->second;
    }
    intake_.budget.steps(2000 + 50 * name.size());
    Layer fresh{std::string(name), meaningOfName(name, options_.asHide)};
    // Some programs write a space in a name as an underscore.
    std::string spaced = folded(name);
    std::ranges::replace(spaced, '_', ' ');
    for (const std::string& key : {std::string(trimmed(spaced)), folded(name)}) {
        if (options_.layers.contains(key)) {
            matched_.insert(key);
            fresh.meaning = ruleOf(key, options_);
        }
    }
    return layers_.emplace(name, std::move(fresh)).first->second;
}

void LineRoles::hide(const Layer& layer) {
    intake_.countLine(layer.name, Role::Skip);
}

bool LineRoles::holdsFlaws(const Layer* layer) const {
    const Role role = layer != nullptr && layer->meaning ? layer->meaning->role : Role::Cut;
    return options_.asHide && (role == Role::Defect || role == Role::Zone || role == Role::Cutout ||
                               role == Role::Hide);
}

bool LineRoles::bringsBack(const Layer& hidden) {
    if (!hidden.isRuled() && holdsFlaws(&hidden)) {
        intake_.warn(coded("import_hidden_flaws_read", inQuotes(hidden.name)));
        return true;
    }
    return hidden.isRuled();
}

void LineRoles::askOfFlaws(const Layer& hidden) {
    if (options_.asHide && !hidden.isRuled() &&
        (!hidden.meaning || hidden.meaning->role == Role::Line)) {
        intake_.ask({coded("drawing_hidden_flaws", inQuotes(hidden.name)),
                     {},
                     {layerAnswer(hidden.name, "defect"), layerAnswer(hidden.name, "skip")}});
    }
}

std::optional<Meaning> LineRoles::colourRule(const std::string& colour) {
    std::optional<Meaning> meaning;
    for (auto [rule, end] = colourRules_.equal_range(colour); rule != end; ++rule) {
        matched_.insert(rule->second);
        meaning = ruleOf(rule->second, options_);
    }
    return meaning;
}

Stroke LineRoles::strokeFor(const Appearance& appearance) {
    intake_.budget.steps(100);
    const Look& look = appearance.look;
    const std::string& colour = look.stroked ? look.colour : look.fill;
    std::optional<Meaning> ruled = colourRule(colour);
    if (const std::optional<Meaning> unlined = look.stroked ? std::nullopt : colourRule("none");
        !ruled) {
        ruled = unlined;
    }
    const Meaning meaning =
        ruled.value_or(appearance.deciding != nullptr ? *appearance.deciding->meaning : Meaning{});
    const bool drawn = look.dashed && !meaning.firm;
    Stroke stroke{
        .role = drawn ? Role::Line : meaning.role, .quality = meaning.quality, .look = look};
    stroke.look.source = drawn ? RoleSource::Usual : meaning.source;
    stroke.look.seam = meaning.seam;
    stroke.look.lettering = look.lettering || meaning.lettering;
    stroke.look.frame = meaning.frame;
    if (const Layer* named = meaning.firm && appearance.deciding != nullptr ? appearance.deciding
                                                                            : appearance.layer) {
        stroke.look.layer = named->name;
        const Meaning own = named->meaning.value_or(Meaning{});
        intake_.countLine(named->name, own.role, own.quality);
    }
    if (!colour.empty()) {
        intake_.countLine(colour, stroke.role, stroke.quality);
    }
    return stroke;
}

void LineRoles::requireRulesMatched() const {
    for (const auto& [key, role] : options_.layers) {
        if (matched_.contains(key) || std::ranges::count(guessNames, key) > 0) {
            continue;
        }
        std::vector<std::string_view> names;
        for (const LayerUse& use : intake_.layers()) {
            names.emplace_back(use.name);
        }
        std::vector<std::string> shown(std::min(names.size(), mostNamesShown));
        std::transform(names.begin(), names.begin() + std::ssize(shown), shown.begin(), inQuotes);
        const std::optional<std::string_view> meant = likelyMeant(key, names);
        throw InputError(withEncodingAdvice(coded(
            "import_layer_unknown", inQuotes(key), names.empty() ? coded("import_no_layers") : "",
            commaSeparated(shown), names.size() > shown.size() ? coded("import_and_more") : "",
            meant ? coded("import_did_you_mean", inQuotes(*meant)) : "")));
    }
}

void UnusedLines::keep(Drawing& drawing, const std::function<std::vector<Path>(Budget&)>& trace) {
    if (!wanted_) {
        return;
    }
    try {
        budget_.stroke();
        Drawing checked;
        for (Path& path : trace(budget_)) {
            checked.add({std::move(path)}, budget_);
        }
        for (Stroke& stroke : checked.strokes) {
            drawing.unused.push_back(std::move(stroke.path));
        }
    } catch (const InputError&) {
        // What is left out anyway may be malformed or too much; it is then not shown.
    }
}

}  // namespace ark::protocol
