#include "app/cli/messages_file.h"

#include <CLI/CLI.hpp>
#include <filesystem>

#include "hal/storage/files.h"
#include "protocol/json/json_text.h"
#include "protocol/json/message_json.h"

namespace ark::app {
namespace {

constexpr const char* messagesFlag = "--messages";

void expectOwnFile(const CLI::App& command, const std::string& path) {
    for (const CLI::Option* other : command.get_options()) {
        for (const std::string& value : other->results()) {
            std::error_code absent;
            if (other->get_name() != messagesFlag &&
                std::filesystem::is_regular_file(path, absent) &&
                std::filesystem::equivalent(path, value, absent)) {
                throw Error(coded("output_in_use", path));
            }
        }
    }
}

}  // namespace

void addMessagesOption(CLI::App& command) {
    command.add_option(messagesFlag)
        ->description("Write the warnings and any error as JSON too")
        ->type_name("FILE");
}

void writeMessagesFile(const CLI::App& program, const Messages& warnings, const Message& error) {
    const CLI::App* command = &program;
    while (!command->get_subcommands().empty()) {
        command = command->get_subcommands().front();
    }
    // The raw value is there even if the rest of the command line was refused.
    const CLI::Option* option = command->get_option_no_throw(messagesFlag);
    if (option == nullptr || option->results().empty()) {
        return;
    }
    const std::string& path = option->results().back();
    expectOwnFile(*command, path);
    protocol::json::object said;
    protocol::putWarnings(said, warnings);
    if (!error.empty()) {
        protocol::putMessage(said, "error", error);
    }
    hal::writeFile(path, protocol::toJsonLine(said) + '\n');
}

}  // namespace ark::app
