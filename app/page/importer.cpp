#include "app/page/importer.h"

#include <fmt/core.h>

#include <utility>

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

Import importOf(const Request& request, std::size_t bytes) {
    request.expectKeys({"name", "table", "table_bytes", "layers", "units", "sizes", "pairs",
                        "quantity", "inner", "gap", "margin", "close_gaps", "encoding", "accept",
                        "same_hide", "mate_within"});
    const Field fields = request.fields();
    Import import{.pattern = fileName(fields["name"])};
    import.arguments.push_back(import.pattern);
    for (const std::string_view key : {"units", "sizes", "pairs", "quantity", "inner", "gap",
                                       "margin", "close_gaps", "encoding", "accept"}) {
        if (const auto value = fields.find(key)) {
            import.arguments.push_back(fmt::format(
                "--{}={}", key == "close_gaps" ? "close-gaps" : key, optionText(*value)));
        }
    }
    for (const auto& [key, flag] :
         {std::pair("layers", "--layer="), std::pair("same_hide", "--same-hide="),
          std::pair("mate_within", "--mate-within=")}) {
        const std::vector<Field> rules = fields.elementsOf(key);
        if (rules.size() > mostRules) {
            fields[key].fail(coded("importer_too_many_rules", mostRules));
        }
        for (const Field& rule : rules) {
            import.arguments.push_back(flag + optionText(rule));
        }
    }
    if (const auto table = fields.find("table")) {
        import.table = fileName(*table);
        import.table += import.table == import.pattern ? ".csv" : "";
        import.tableBytes = fields["table_bytes"].count();
        if (import.tableBytes > bytes) {
            fields["table_bytes"].fail(coded("importer_table_bytes"));
        }
        import.arguments.push_back("--quantities=" + import.table);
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

}  // namespace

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
