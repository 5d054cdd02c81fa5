// Reads a pattern or a supplier's list for the page, just as `arkctl` does.
#include "app/arkctl/pattern/commands.h"
#include "app/arkworker/perform.h"
#include "hal/storage/files.h"

namespace ark::app {

ImportResult perform(const ImportTask& task, const Caller& /*caller*/) {
    std::filesystem::current_path(ImportTask::inputs);
    std::vector<const char*> words{"arkctl"};
    std::ranges::transform(task.arguments, std::back_inserter(words), &std::string::c_str);
    words.insert(words.end(), {"--json", "--out=../order", "--messages=../said"});
    if (std::freopen("../report", "w", stdout) == nullptr) {
        throw std::system_error(errno, std::generic_category());
    }
    Program program("arkctl", "");
    addImportCommand(program.command());
    addDeliveryCommand(program.command());
    const bool done = program.run(static_cast<int>(words.size()), words.data()) == exitDone;
    std::fflush(stdout);

    const protocol::json::value said = protocol::parseJson(hal::readFile("../said"));
    ImportResult result;
    result.warnings = protocol::warningsIn(protocol::Field(said));
    if (std::filesystem::exists("../preview")) {
        result.preview = hal::readFile("../preview");
    }
    if (done) {
        result.report = hal::readFile("../report");
        result.order = hal::readFile("../order");
    } else {
        result.refusal = protocol::messageIn(protocol::Field(said), "error");
    }
    return result;
}

}  // namespace ark::app
