#include "app/page/importer.h"

#include <fmt/core.h>

#include <utility>

#include "app/service/storage_queue.h"
#include "app/tasks/report_tasks.h"
#include "hal/process/work_folder.h"
#include "hal/storage/files.h"
#include "protocol/json/message_json.h"

namespace ark::app {
namespace {

using End = hal::ChildOutcome::End;
using protocol::Field;

constexpr int mostWaiting = 2;
constexpr std::size_t mostRules = 1000;
constexpr std::size_t longestName = 200;
constexpr std::size_t longestOption = 2000;

/// What is to be run.
struct Import {
    std::vector<std::string> arguments;
    std::string pattern;
    std::string table;
    std::size_t tableBytes = 0;
};

std::string optionText(const Field& field) {
    std::string text = field.text();
    if (text.empty() || text.size() > longestOption || text.find('\0') != std::string::npos) {
        field.fail(coded("importer_text_length", longestOption));
    }
    return text;
}

/// The file keeps its name, which the order and the messages take up.
std::string fileName(const Field& field) {
    std::string name = optionText(field);
    if (name.size() > longestName || name.find('/') != std::string::npos || name == "." ||
        name == "..") {
        field.fail(coded("importer_file_name", longestName));
    }
    // Else it would pass for an option.
    return name[0] == '-' || name[0] == '+' ? "_" + name : name;
}

/// A request's members that stand for flags of `arkctl`.
constexpr std::array<std::string_view, 20> singleOptions{
    "units",      "sizes",    "pairs",  "quantity",  "inner",     "gap",       "margin",
    "close_gaps", "encoding", "accept", "material",  "sheet",     "rows",      "article",
    "thickness",  "colour",   "norm",   "area_unit", "price_per", "drawn_foot"};

constexpr std::array<std::pair<std::string_view, std::string_view>, 6> listOptions{
    {{"layers", "--layer="},
     {"same_hide", "--same-hide="},
     {"mate_within", "--mate-within="},
     {"without", "--without="},
     {"rules", "--rule="},
     {"default_rules", "--default-rule="}}};

Import importOf(const Request& request, std::size_t bytes) {
    std::vector<std::string_view> keys{"name", "table", "table_bytes", "delivery", "order_id"};
    keys.insert(keys.end(), singleOptions.begin(), singleOptions.end());
    std::ranges::transform(listOptions, std::back_inserter(keys),
                           [](const auto& option) { return option.first; });
    request.expectKeys(keys);
    const Field fields = request.fields();
    const bool delivery = fields.flag("delivery", false);
    Import import{.pattern = fileName(fields["name"])};
    import.arguments = {delivery ? "delivery" : "import", import.pattern};
    if (!delivery) {
        import.arguments.emplace_back("--preview=../preview");
    }
    if (const auto id = fields.find("order_id")) {
        import.arguments.push_back("--id=" + optionText(*id));
    }
    for (const std::string_view key : singleOptions) {
        if (const auto value = fields.find(key)) {
            std::string flag = fmt::format("--{}=", key);
            std::ranges::replace(flag, '_', '-');
            import.arguments.push_back(flag + optionText(*value));
        }
    }
    for (const auto& [key, flag] : listOptions) {
        const std::vector<Field> rules = fields.elementsOf(key);
        if (rules.size() > mostRules) {
            fields[key].fail(coded("importer_too_many_rules", mostRules));
        }
        for (const Field& rule : rules) {
            import.arguments.push_back(std::string(flag) + optionText(rule));
        }
    }
    if (const auto table = fields.find("table")) {
        import.table = fileName(*table);
        import.table += import.table == import.pattern ? ".csv" : "";
        import.tableBytes = fields["table_bytes"].count();
        if (import.tableBytes > bytes) {
            fields["table_bytes"].fail(coded("importer_table_bytes"));
        }
        import.arguments.push_back((delivery ? "--hides=" : "--quantities=") + import.table);
    }
    return import;
}

Message refusalOf(const TaskFailure& failure, const hal::ChildLimits& limits) {
    if (failure.end() == End::TimedOut) {
        return coded("importer_too_slow", limits.seconds);
    }
    if (failure.end() == End::WroteTooMuch) {
        return coded("importer_too_large", limits.fileBytes >> 20);
    }
    return failure.message();
}

json::object run(const Import& import, std::string files, TaskControl control) {
    const hal::WorkFolder folder;
    const std::filesystem::path inputs = folder.path() / ImportTask::inputs;
    std::filesystem::create_directory(inputs);
    const std::size_t patternBytes = files.size() - import.tableBytes;
    hal::writeFile(inputs / import.pattern, std::string_view(files).substr(0, patternBytes));
    if (!import.table.empty()) {
        hal::writeFile(inputs / import.table, std::string_view(files).substr(patternBytes));
    }
    std::string().swap(files);
    control.folder = folder.path();
    control.limits = {};
    ImportResult result;
    try {
        result = runTask(ImportTask{import.arguments}, control);
    } catch (const TaskFailure& failure) {
        result.refusal = refusalOf(failure, control.limits);
    }
    if (protocol::causeCode(result.refusal) == "out_of_memory") {
        result.refusal = coded("importer_out_of_memory", control.limits.memoryBytes >> 20);
    }
    json::object answer;
    protocol::putWarnings(answer, result.warnings);
    if (result.preview) {
        answer["preview"] = *result.preview;
    }
    if (result.refusal.empty()) {
        answer["report"] = result.report;
        answer["order"] = result.order;
    } else {
        protocol::putMessage(answer, "refusal", result.refusal);
    }
    return answer;
}

/// Gives what the pattern dialog has kept for a file of this name, or keeps `settings` for it.
/// Only the page reads them.
void patternSettings(const Request& request, const Reply& reply, StorageQueue& queue) {
    constexpr std::size_t mostBytes = 256 << 10;
    std::optional<std::string> settings;
    if (const auto given = request.fields().find("settings")) {
        settings = given->text();
        if (settings->size() > mostBytes) {
            given->fail(coded("importer_text_length", mostBytes));
        }
    }
    queue.attempt(
        [key = "pattern:" + fileName(request.fields()["name"]),
         settings](const hal::Storage& storage) {
            if (settings) {
                storage.notes.set(key, *settings);
            }
            return json::object{{"settings", storage.notes.get(key)}};
        },
        [reply](const json::object& answer) { reply.ok(answer); }, reply);
}

}  // namespace

CommandDeclarations patternCommands() {
    return {{.name = "pattern_settings",
             .run = patternSettings,
             .arguments = {member("name"), member("settings")}}};
}

void Importer::read(const Request& request, std::string files, const Reply& reply) {
    Import import = importOf(request, files.size());
    if (waiting_ == mostWaiting) {
        throw protocol::Refusal(coded("importer_busy"));
    }
    ++waiting_;
    tasks_.attempt(
        [import = std::move(import), files = std::move(files)](const TaskControl& control) mutable {
            return run(import, std::exchange(files, {}), control);
        },
        [this, reply](const json::object& answer) {
            reply.ok(answer);
            --waiting_;
        },
        [this, reply](const std::exception& error) {
            --waiting_;
            reply(error);
        });
}

}  // namespace ark::app
