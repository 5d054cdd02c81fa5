// The options that say what is nested on what.
#pragma once

#include "app/cli/command_line.h"
#include "core/costing/provenance.h"
#include "core/model/layout.h"

namespace ark::app {

/// A hide that is offered, with the whole order.
struct Offer {
    Job job;
    /// Empty for --sheet.
    std::string file;
    Provenance provenance;
};

struct JobArguments {
    std::vector<std::string> hides;
    std::optional<std::string> sheet;
    std::string order;
    std::optional<double> gap;
    std::optional<double> margin;
    std::optional<double> defectMargin;
    std::optional<std::string> table;
    std::optional<std::string> colour;
    bool anyLeather = false;
    /// As for printWarnings().
    Messages* record = nullptr;

    void addTo(Command command);
    /// For commands that take a pile.
    void addColourTo(Command command);
    /// Just the hide, or the sheet.
    void addLeatherTo(Command command);
    /// Just the order, which it returns, and its clearances.
    Option addOrderTo(Command command);
    std::vector<std::string> files() const;
    /// With the clearances asked for. Throws InputError.
    Order wantedOrder() const;
    /// Throws InputError, also for leather that the order must not be cut from.
    std::vector<Offer> load() const;
    /// For commands that take just one hide.
    Job loadOne() const;
};

}  // namespace ark::app
