// The one place where a line gets its role. A reader says how the line appears, and no more.
#pragma once

#include "protocol/import/options.h"
#include "protocol/import/roles/layer_names.h"

namespace ark::protocol {

/// A layer, a group or a pen.
struct Layer {
    std::string name;
    /// By the user's rule, or else by its name.
    std::optional<Meaning> meaning;

    bool isRuled() const { return meaning && meaning->source == RoleSource::Rule; }
    bool mayNameAPart() const { return !meaning || !meaning->firm; }
};

struct Appearance {
    /// The innermost layer, and the one of those round it that gives the role.
    const Layer* layer = nullptr;
    const Layer* deciding = nullptr;
    /// Its colours, dashes and the like.
    Look look;

    void enter(const Layer& inner);
};

class LineRoles {
public:
    LineRoles(const ImportOptions& options, Intake& intake);

    /// Tells of a layer that the file has. The result lasts as long as this does.
    const Layer& layer(std::string_view name);
    /// Lists a layer whose lines the file does not show, so that the user can still choose it.
    void hide(const Layer& layer);
    /// Whether a hide is being read, and the layer, if any, holds its outline, flaws or zones.
    bool holdsFlaws(const Layer* layer) const;
    /// Whether a layer that the file does not show is read all the same: by a rule, or because
    /// switching it off takes no flaw out of the leather.
    bool bringsBack(const Layer& hidden);
    /// On a hide, asks about a layer that is not read, unless its name rules out flaws.
    void askOfFlaws(const Layer& hidden);
    /// A stroke without a path. A rule for its colour comes first, then its layer, then its dashes.
    Stroke strokeFor(const Appearance& appearance);
    bool isRuled(const std::string& colour) const { return colourRules_.contains(colour); }

    /// Throws InputError for a rule that has matched nothing, and lists what the file has.
    void requireRulesMatched() const;

private:
    std::optional<Meaning> colourRule(const std::string& colour);

    const ImportOptions& options_;
    Intake& intake_;
    std::map<std::string, Layer, std::less<>> layers_;
    /// The rules that name a colour, by that colour.
    std::multimap<std::string, std::string> colourRules_;
    std::set<std::string> matched_;
};

/// Keeps the paths that `trace` returns, of lines that are left out, if a preview is wanted. They
/// have a budget of their own, so that a preview never changes what is read.
class UnusedLines {
public:
    explicit UnusedLines(const ImportOptions& options) : wanted_(options.preview) {}

    void keep(Drawing& drawing, const std::function<std::vector<Path>(Budget&)>& trace);

private:
    bool wanted_;
    Budget budget_;
};

}  // namespace ark::protocol
