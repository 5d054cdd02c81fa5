#include "core/pattern/drawing.h"

namespace ark {
namespace {

constexpr std::size_t mostWarnings = 100;
constexpr std::size_t mostSkippedKinds = 200;
constexpr std::size_t mostListedLayers = 500;
constexpr std::size_t mostSkippedLines = 1'000;

void appendKey(const Message& message, std::string& key) {
    key.append(message.code().empty() ? message.text() : message.code()) += '\n';
    for (const Message& value : message.values()) {
        appendKey(value, key);
    }
}

/// To the nanometre, which takes off the noise of sines and scales.
void settle(Point& p, std::size_t line) {
    if (!(std::abs(p.x) < 1e9 && std::abs(p.y) < 1e9)) {
        failAt(line, coded("pattern_point_too_far"));
    }
    p = {std::round(p.x * 1e6) / 1e6 + 0.0, std::round(p.y * 1e6) / 1e6 + 0.0};
}

}  // namespace

void Drawing::add(Stroke stroke, Budget& budget) {
    if (stroke.path.empty()) {
        return;
    }
    budget.at(stroke.line);
    budget.stroke();
    budget.points(stroke.path.size());
    for (Vertex& vertex : stroke.path) {
        settle(vertex.to, stroke.line);
        if (vertex.arc) {
            settle(vertex.arc->apex, stroke.line);
        }
    }
    stroke.sequence = strokes.size();
    strokes.push_back(std::move(stroke));
}

void Intake::warn(const Message& warning) {
    budget.steps(500);
    if (warnings_.size() >= mostWarnings) {
        ++unsaid_;
    } else if (std::ranges::find(warnings_, warning) == warnings_.end()) {
        // Values that differ may still be rounded to the same words.
        if (std::string text = warning.text(); std::ranges::count(warningTexts_, text) == 0) {
            warningTexts_.push_back(std::move(text));
            warnings_.push_back(warning);
        }
    }
}

void Intake::warn(std::size_t line, const Message& warning) {
    warn(atLine(line, warning));
}

void Intake::ask(Question question) {
    budget.steps(500);
    question.sheet = sheet;
    question.what = question.line > 0 ? atLine(question.line, question.what) : question.what;
    if (!questions.ask(question)) {
        warn(question.what);
    }
}

void Intake::ask(Doubt kind, std::size_t line, const Message& what, std::optional<Point> at,
                 std::vector<Answer> others) {
    ask({what, doubtName(kind), std::move(others), at, line});
}

Role Intake::guess(Guess kind, Role usual, std::size_t line, const Message& what,
                   std::string_view otherwise, std::optional<Point> doubtful) {
    const std::string_view name = guessNames.at(static_cast<std::size_t>(kind));
    const auto ruling = rulings.find(kind);
    const Role role = ruling == rulings.end() ? usual : ruling->second;
    countLine(name, role);
    if (ruling == rulings.end() && doubtful) {
        ask({what, name, {layerAnswer(name, otherwise)}, doubtful, line});
    } else if (ruling == rulings.end() && guessed_.emplace(kind, usual).second) {
        // Past the limit of warnings too, since there are few kinds and each changes the cut.
        warnings_.push_back(
            atLine(line, joined({what, coded("pattern_overrule_guess", name, otherwise)}, "; ")));
    }
    return role;
}

void Intake::countLine(std::string_view layer, Role role, int quality) {
    auto place = layerPlaces_.find(layer);
    if (place == layerPlaces_.end()) {
        if (layers_.size() >= mostListedLayers && !layer.starts_with('@')) {
            return;
        }
        place = layerPlaces_.emplace(layer, layers_.size()).first;
        layers_.push_back({std::string(layer), role, quality});
    }
    ++layers_[place->second].count;
}

void Intake::relist(std::string_view layer, Role role) {
    if (const auto place = layerPlaces_.find(layer); place != layerPlaces_.end()) {
        layers_[place->second].role = role;
    }
}

Skipped& Intake::entryFor(const Message& what, const Message& why) {
    std::string key;
    appendKey(what, key);
    appendKey(why, key);
    if (const auto known = skippedPlaces_.find(key); known != skippedPlaces_.end()) {
        return skipped_[known->second];
    }
    const Message tooMany = coded("skipped_too_many_kinds");
    if (skipped_.size() >= mostSkippedKinds && why != tooMany) {
        return entryFor(coded("skipped_other"), tooMany);
    }
    // An SVG's tag "line" and our word for a line are one kind.
    Skipped fresh{what, why};
    const auto same = std::ranges::find_if(skipped_, [&](const Skipped& other) {
        return other.what == fresh.what && other.why == fresh.why;
    });
    const std::size_t place = skippedPlaces_[key] = same - skipped_.begin();
    return place < skipped_.size() ? skipped_[place] : skipped_.emplace_back(std::move(fresh));
}

void Intake::skip(const Message& what, const Message& why, std::size_t line) {
    budget.steps(150);
    Skipped& entry = entryFor(what, why);
    ++entry.count;
    if (entry.lines.size() < mostSkippedLines) {
        entry.lines.push_back(line);
    }
}

Messages Intake::warnings() const {
    Messages all = warnings_;
    if (unsaid_ > 0) {
        all.push_back(coded("pattern_more_warnings", unsaid_));
    }
    return all;
}

std::vector<Skipped> Intake::skipped() const {
    std::vector<Skipped> all = skipped_;
    std::ranges::sort(all, {},
                      [](const Skipped& s) { return std::pair(s.what.text(), s.why.text()); });
    for (Skipped& entry : all) {
        std::vector<std::size_t>& lines = entry.lines;
        std::ranges::sort(lines);
        lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
    }
    return all;
}

}  // namespace ark
