// What the pattern commands share: lists, quantities, and where results go.
#pragma once

#include "app/cli/command_line.h"
#include "protocol/import/order/row_choice.h"

namespace ark::app {

/// The items of "a,b,c". Throws InputError for an empty one.
std::vector<std::string> parseList(const std::string& text, const std::string& flag);
/// Numbers and ranges: "38-41,43". Throws InputError.
std::vector<double> parseRun(const std::string& text, double step, const std::string& flag);

struct QuantityArguments {
    std::string pairs;
    std::string sets;
    std::string table;
    std::string sheet;
    std::string rows;
    std::string encoding;
    std::vector<std::string> accepted;
    /// As for printWarnings().
    Messages* record = nullptr;

    void addTo(Command command);
    /// An empty list, which knows what is accepted. Throws InputError.
    Questions questions() const;
    /// The rows of the table, if there is one. Throws InputError.
    std::vector<protocol::TableEntry> fromTable(Questions& open) const;
    /// One count stands for every size; a list goes with `sizes`. Throws InputError.
    std::vector<protocol::Demand> fromFlags(const std::vector<std::string>& sizes) const;
};

using EntryParser = decltype(&protocol::parseQuantities);

/// Nothing for an empty path. Their places name the file. Throws InputError.
std::vector<protocol::TableEntry> loadEntries(const std::string& path, EntryParser parse,
                                              const protocol::TableOptions& options,
                                              Questions& open, Messages* record);

/// An order that is written, and a report on it.
struct Output {
    std::string path;
    bool json = false;

    /// Without `--out` the order goes to standard output if `always`, and otherwise nowhere.
    void addTo(Command command, bool always);
    void write(std::string_view result) const;
    /// To standard output, unless the result went there.
    void report(std::string_view text) const;
};

}  // namespace ark::app
