#include "app/arkctl/pattern/arguments.h"

#include <iostream>

#include "app/arkctl/files/inputs.h"
#include "core/model/limits.h"
#include "protocol/import/text/words.h"

namespace ark::app {

using protocol::Demand;
using protocol::inQuotes;

std::vector<std::string> parseList(const std::string& text, const std::string& flag) {
    std::vector<std::string> items;
    for (const std::string_view item : protocol::split(text, ',')) {
        if (item.empty()) {
            throw InputError(coded("option_empty_item", flag, inQuotes(text)));
        }
        items.emplace_back(item);
    }
    return items;
}

std::vector<double> parseRun(const std::string& text, double step, const std::string& flag) {
    constexpr double mostItems = 200;
    std::vector<double> run;
    for (const std::string& item : parseList(text, flag)) {
        std::string_view rest = item;
        const std::optional<double> first = protocol::takeNumber(rest);
        const std::optional<double> last = rest.empty()     ? first
                                           : rest[0] == '-' ? protocol::parseNumber(rest.substr(1))
                                                            : std::nullopt;
        if (!first || !last || *last < *first || std::max(-*first, *last) > 10'000) {
            throw InputError(coded("option_run_invalid", flag, inQuotes(item)));
        }
        if (static_cast<double>(run.size()) + (*last - *first) / step >= mostItems) {
            throw InputError(coded("option_run_too_long", flag, mostItems));
        }
        for (int i = 0; *first + i * step <= *last + 1e-9; ++i) {
            run.push_back(std::round((*first + i * step) * 1e6) / 1e6);
        }
    }
    return run;
}

void QuantityArguments::addTo(Command command) {
    const Option byPairs =
        command.option("--pairs", pairs, "Pairs of shoes: one count, or one for each of --sizes")
            .shownAs("N[,N]");
    const Option bySets =
        command
            .option("--quantity", sets,
                    "Sets of all parts as drawn: one count, or one for each of --sizes")
            .shownAs("N[,N]")
            .excludes(byPairs);
    command.option("--quantities", table, "A size run or a table of parts, as CSV or .xlsx")
        .shownAs("FILE")
        .excludes(byPairs)
        .excludes(bySets);
    command.option("--sheet", sheet, "The workbook's sheet, if several hold quantities")
        .shownAs("NAME");
    command.option("--rows", rows, "The model or colour to read from a table of several, or all")
        .shownAs("NAME");
    command
        .option("--encoding", encoding, "The code page of text that is not Unicode, such as cp866")
        .shownAs("NAME");
    command
        .option("--accept", accepted,
                "Answer the questions of these kinds: the file is read rightly")
        .shownAs("KIND");
}

Questions QuantityArguments::questions() const {
    std::vector<std::string_view> kinds(doubtNames.begin(), doubtNames.end());
    kinds.insert(kinds.end(), guessNames.begin(), guessNames.end());
    Questions list;
    for (const std::string& several : accepted) {
        for (const std::string& kind : parseList(several, "--accept")) {
            if (std::ranges::count(kinds, kind) == 0) {
                throw InputError(
                    coded("option_accept_unknown", inQuotes(kind), commaSeparated(kinds)));
            }
            list.accepted.insert(kind);
        }
    }
    return list;
}

std::vector<protocol::TableEntry> QuantityArguments::fromTable(Questions& open) const {
    return loadEntries(table, protocol::parseQuantities, {encoding, sheet}, open, record);
}

std::vector<protocol::TableEntry> loadEntries(const std::string& path, EntryParser parse,
                                              const protocol::TableOptions& options,
                                              Questions& open, Messages* record) {
    if (path.empty()) {
        return {};
    }
    open.source = path;
    std::vector<protocol::TableEntry> entries = loadWith(
        path,
        [&](std::string_view bytes, Messages& warnings) {
            return parse(bytes, options, warnings, &open);
        },
        record);
    for (protocol::TableEntry& entry : entries) {
        for (Demand& demand : entry.demands) {
            demand.place = placed(path, demand.place);
        }
        for (protocol::PartRule& rule : entry.rules) {
            rule.place = placed(path, rule.place);
        }
    }
    return entries;
}

std::vector<Demand> QuantityArguments::fromFlags(const std::vector<std::string>& sizes) const {
    const std::string flag = pairs.empty() ? "--quantity" : "--pairs";
    const std::vector<std::string> counts = parseList(pairs.empty() ? sets : pairs, flag);
    if (counts.size() > 1 && counts.size() != sizes.size()) {
        throw InputError(joined({coded("option_counts_mismatch", flag, counts.size(), sizes.size()),
                                 commaSeparated(sizes)},
                                ": "));
    }
    std::vector<Demand> demands;
    for (std::size_t i = 0; !counts.empty() && i < std::max<std::size_t>(sizes.size(), 1); ++i) {
        const std::string& word = counts[counts.size() > 1 ? i : 0];
        const double count = protocol::parseNumber(word).value_or(-1);
        if (count < 0 || count > limits::quantity || count != std::floor(count)) {
            throw InputError(coded("option_count_invalid", flag, inQuotes(word), limits::quantity));
        }
        Demand demand{.size = sizes.empty() ? "" : sizes[i], .place = flag};
        (pairs.empty() ? demand.quantity : demand.pairs) = static_cast<int>(count);
        demands.push_back(demand);
    }
    return demands;
}

void Output::addTo(Command command, bool always) {
    path = always ? "-" : "";
    command
        .option("--out", path,
                always ? "Where the order goes; standard output if absent"
                       : "Where the result goes, or - for standard output; only a report if absent")
        .shownAs("FILE");
}

void Output::write(std::string_view result) const {
    if (!path.empty()) {
        writeResult(path, result);
    }
}

void Output::report(std::string_view text) const {
    (path == "-" ? std::cerr : std::cout) << text;
}

}  // namespace ark::app
