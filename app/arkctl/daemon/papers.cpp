// arkctl report and arkctl hand-over.
#include "protocol/json/papers.h"

#include <fmt/chrono.h>

#include <ctime>

#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/daemon/shift_commands.h"
#include "app/cli/console.h"
#include "protocol/text/encoding.h"
#include "protocol/text/table.h"

namespace ark::app {
namespace {

struct ReportChoices {
    std::optional<std::string> from;
    std::optional<std::string> to;
    std::optional<std::string> order;
    std::optional<std::string> lot;
    std::string by = "order";
    bool csv = false;
    std::optional<std::string> excel;
};

/// Seconds since 1970 of a local time. A date alone means the day's start, or with `end` its end.
double localMoment(const std::string& option, std::string text, bool end) {
    std::ranges::replace(text, 'T', ' ');
    const bool dateAlone = text.find(' ') == std::string::npos;
    if (text == "today") {
        text = fmt::format("{:%F}", fmt::localtime(std::time(nullptr)));
    }
    std::tm given{};
    const char* const rest =
        strptime(text.c_str(), dateAlone ? "%Y-%m-%d" : "%Y-%m-%d %H:%M", &given);
    const std::chrono::year_month_day date(std::chrono::year(given.tm_year + 1900),
                                           std::chrono::month(given.tm_mon + 1),
                                           std::chrono::day(given.tm_mday));
    if (rest == nullptr || *rest != '\0' || !date.ok() || given.tm_year < 70) {
        throw InputError(coded("option_not_moment", option, text));
    }
    given.tm_mday += dateAlone && end ? 1 : 0;
    given.tm_isdst = -1;
    return static_cast<double>(std::mktime(&given));
}

/// A figure in each line, and a few of the report's rows side by side.
std::string reportWords(const protocol::Field& answer) {
    constexpr std::size_t sideBySide = 5;
    std::vector<protocol::Field> columns = answer["rows"].elements();
    if (columns.empty()) {
        return localText("report_nothing");
    }
    const bool hasTotal = columns.size() > 1;
    if (hasTotal) {
        columns.insert(columns.begin(), answer["total"]);
    }
    const auto figures =
        protocol::fromValue<std::vector<protocol::ReportFigure>>(answer["figures"]);
    std::string words;
    for (std::size_t first = 0; first < columns.size(); first += sideBySide) {
        std::vector<protocol::TableRow> lines{{""}};
        for (const protocol::ReportFigure& figure : figures) {
            lines.push_back({inLocalWords(figure.label)});
        }
        for (std::size_t i = first; i < std::min(columns.size(), first + sideBySide); ++i) {
            lines[0].push_back(hasTotal && i == 0 ? localText("report_in_all")
                                                  : columns[i]["name"].text());
            for (std::size_t line = 0; line < figures.size(); ++line) {
                const auto value = columns[i].find(figures[line].key);
                lines[line + 1].push_back(
                    value ? fmt::format("{:.{}f}", value->number(), figures[line].decimals) : "");
            }
        }
        words += (first > 0 ? "\n" : "") + protocol::formatTable(std::move(lines));
    }
    return words;
}

int showReport(const Daemon& daemon, const ReportChoices& chosen) {
    json::object request{{"by", chosen.by}};
    if (chosen.from) {
        request["from"] = localMoment("--from", *chosen.from, false);
    }
    if (chosen.to) {
        request["to"] = localMoment("--to", *chosen.to, true);
    }
    if (chosen.order) {
        request["order"] = *chosen.order;
    }
    if (chosen.lot) {
        request["lot"] = *chosen.lot;
    }
    if (chosen.csv || chosen.excel) {
        request["csv"] = chosen.excel.value_or(localLanguage() == Language::Russian ? "ru" : "en");
    }
    const json::value answer = daemon.ask("report", request);
    const protocol::Field fields(answer);
    return daemon.print(answer, fields.find("csv") ? fields["csv"].text() : reportWords(fields));
}

std::string handName(const protocol::PartCount& some) {
    return some.side.empty() ? some.part
                             : some.part + ' ' + inLocalWords(Message("side." + some.side, {}));
}

std::string bundleContents(const protocol::Ticket& ticket) {
    return ticket.mends ? localText("ticket_mends", *ticket.mends)
                        : localText("ticket_pairs", ticket.count);
}

std::string ticketWords(const protocol::Ticket& ticket) {
    using protocol::printable;
    std::vector<protocol::TableRow> parts{headings({"placed_part", "piece_count"})};
    for (const protocol::PartCount& some : ticket.parts) {
        parts.push_back({handName(some), std::to_string(some.count)});
    }
    const std::string issued =
        fmt::format("{:%F %R}", fmt::localtime(static_cast<std::time_t>(ticket.issued)));
    return localText("ticket", ticket.number, issued, printable(ticket.order),
                     printable(ticket.kit), printable(ticket.size), bundleContents(ticket),
                     ticket.pairs, printable(ticket.lot), printable(ticket.colour),
                     printable(commaSeparated(ticket.hides))) +
           protocol::formatTable(std::move(parts)) + localText("ticket_foot");
}

std::string readyWords(const std::vector<protocol::Ticket>& ready) {
    std::vector<protocol::TableRow> rows{
        headings({"order_name", "kit_name", "pair_numbers", "hide_lot", "in_bundle"})};
    for (const protocol::Ticket& bundle : ready) {
        rows.push_back(
            {bundle.order, bundle.kit, bundle.pairs, bundle.lot, bundleContents(bundle)});
    }
    return ready.empty() ? localText("hand_over_none_ready")
                         : localText("hand_over_ready") + protocol::formatTable(std::move(rows));
}

std::string lackWords(const std::vector<protocol::Pairs>& lacking) {
    std::vector<protocol::TableRow> rows{
        headings({"order_name", "kit_name", "pair_numbers", "each_lacks"})};
    for (const protocol::Pairs& pairs : lacking) {
        std::vector<std::string> parts;
        parts.reserve(pairs.parts.size());
        for (const protocol::PartCount& some : pairs.parts) {
            parts.push_back(fmt::format("{} x {}", handName(some), some.count));
        }
        rows.push_back({pairs.order, pairs.kit, pairs.pairs, commaSeparated(parts)});
    }
    return lacking.empty()
               ? localText("hand_over_none_lacking")
               : localText("hand_over_lacking") + protocol::formatTable(std::move(rows));
}

struct HandOverChoices {
    std::optional<std::string> order;
    std::optional<int> bundle;
    std::optional<int> ticket;
    bool issue = false;
};

int showHandOver(const Daemon& daemon, const HandOverChoices& chosen) {
    json::object request{{"issue", chosen.issue}};
    if (chosen.order) {
        request["order"] = *chosen.order;
    }
    if (chosen.bundle) {
        request["bundle"] = *chosen.bundle;
    }
    if (chosen.ticket) {
        request["ticket"] = *chosen.ticket;
    }
    const json::value answer = daemon.ask("hand_over", request);
    const auto paper = protocol::fromValue<protocol::HandOver>(protocol::Field(answer));
    std::string words;
    if (chosen.ticket || (chosen.issue && !paper.tickets.empty())) {
        for (const protocol::Ticket& ticket : paper.tickets) {
            words += ticketWords(ticket);
        }
    } else {
        words = readyWords(paper.ready);
    }
    return daemon.print(answer, chosen.ticket ? words : words + '\n' + lackWords(paper.lacking));
}

}  // namespace

void addReportCommand(Command arkctl, const SharedDaemon& daemon) {
    const auto chosen = std::make_shared<ReportChoices>();
    Command report =
        daemon->command(arkctl, "report", "Report pairs, leather, waste, cost and times");
    report.option("--from", chosen->from, "A date, a date and a time, or today").shownAs("WHEN");
    report.option("--to", chosen->to, "The same; a date counts to its end").shownAs("WHEN");
    report.option("--order", chosen->order, "Only this order").shownAs("ID");
    report.option("--lot", chosen->lot, "Only hides of this lot").shownAs("LOT");
    report.option("--by", chosen->by, "Figures for each").oneOf({"order", "lot"}).showDefault();
    report.flag("--csv", chosen->csv, "Print CSV, for an Excel in the language of the locale");
    report.option("--excel", chosen->excel, "Print CSV, for an Excel in this language")
        .oneOf({"en", "ru"});
    report.examples({"arkctl report --from today",
                     "arkctl report --from 2027-03-01T06:00 --to 2027-03-01T14:00",
                     "arkctl report --by lot --excel ru > lots.csv"});
    report.action([daemon, chosen] { return showReport(*daemon, *chosen); });
}

void addHandOverCommand(Command arkctl, const SharedDaemon& daemon) {
    const auto chosen = std::make_shared<HandOverChoices>();
    Command handOver = daemon->command(arkctl, "hand-over",
                                       "List the bundles of complete pairs, and what others lack");
    Option issue =
        handOver.flag("--issue", chosen->issue, "Give each bundle a ticket, and print it");
    handOver.option("--bundle", chosen->bundle, "Pairs in a bundle; 10 if absent").shownAs("N");
    handOver.option("--order", chosen->order, "Only this order").shownAs("ID");
    handOver.option("--ticket", chosen->ticket, "Print this ticket again")
        .shownAs("N")
        .excludes(issue);
    handOver.examples({"arkctl hand-over", "arkctl hand-over --issue --bundle 12 | lp"});
    handOver.action([daemon, chosen] { return showHandOver(*daemon, *chosen); });
}

}  // namespace ark::app
