#include "app/cli/command_line.h"

#include <CLI/CLI.hpp>
#include <iostream>

#include "app/cli/console.h"
#include "app/cli/local_help.h"
#include "app/cli/messages_file.h"
#include "app/cli/usage_error.h"
#include "app/cli/values.h"
#include "core/model/input_error.h"
#include "protocol/text/encoding.h"

namespace ark::app {

namespace {

struct Ending {
    int status = exitDone;
    /// Empty if the command has said all there is to say.
    Message error;
};

Ending parseAndAct(CLI::App& app, int argc, const char* const* argv) {
    try {
        app.parse(argc, argv);
        if (!std::cout.flush() || std::fflush(stdout) != 0) {
            return {exitFailed, coded("output_stdout_failed")};
        }
        return {};
    } catch (const CLI::RuntimeError& status) {
        return {status.get_exit_code()};
    } catch (const CLI::Success& request) {
        return {app.exit(request)};
    } catch (const CLI::ParseError& error) {
        return {exitBadInput, coded("usage_see_help", usageError(app, error, argv[argc - 1]))};
    } catch (const InputError& error) {
        return {exitBadInput, error.message()};
    } catch (const std::exception& error) {
        return {exitFailed, messageOf(error)};
    }
}

}  // namespace

Option Option::required() {
    return Option(option_->required());
}

Option Option::shownAs(const std::string& name) {
    return Option(option_->type_name(name));
}

Option Option::showDefault() {
    return Option(option_->capture_default_str());
}

Option Option::oneOf(const std::vector<std::string>& choices) {
    return Option(option_->type_name("")->check(CLI::IsMember(choices)));
}

Option Option::oneAtATime() {
    return Option(option_->allow_extra_args(false));
}

Option Option::excludes(Option other) {
    return Option(option_->excludes(other.option_));
}

Option Option::fromEnvironment(const std::string& variable) {
    return Option(option_->envname(variable));
}

Command Command::subcommand(const std::string& name, const std::string& summary) {
    return {app_->add_subcommand(name, summary)->fallthrough()->footer(""), warnings_};
}

template <class Value>
Option Command::option(const std::string& name, Value& value, const std::string& help) {
    CLI::Option* added = app_->add_option(name, value, help);
    if constexpr (std::is_same_v<Value, std::uint64_t> ||
                  std::is_same_v<Value, std::optional<std::uint64_t>>) {
        // Unchecked, -1 would wrap round to the largest number.
        added->each([added](const std::string& text) {
            if (text.starts_with('-')) {
                throw InputError(
                    coded("usage_see_help", coded("usage_negative", added->get_name(), text)));
            }
        });
    }
    if constexpr (std::is_same_v<Value, double> || std::is_same_v<Value, std::optional<double>>) {
        added->transform(
            [added](const std::string& text) { return withDecimalPoint(added->get_name(), text); });
    }
    return Option(added);
}

using Text = const std::string&;
template Option Command::option(Text, std::string&, Text);
template Option Command::option(Text, double&, Text);
template Option Command::option(Text, int&, Text);
template Option Command::option(Text, unsigned&, Text);
template Option Command::option(Text, std::uint64_t&, Text);
template Option Command::option(Text, std::optional<std::string>&, Text);
template Option Command::option(Text, std::optional<double>&, Text);
template Option Command::option(Text, std::optional<int>&, Text);
template Option Command::option(Text, std::optional<unsigned>&, Text);
template Option Command::option(Text, std::optional<std::uint64_t>&, Text);
template Option Command::option(Text, std::vector<std::string>&, Text);
template Option Command::option(Text, std::vector<double>&, Text);

Option Command::flag(const std::string& name, bool& value, const std::string& help) {
    return Option(app_->add_flag(name, value, help));
}

Messages* Command::messagesOption() {
    addMessagesOption(*app_);
    return warnings_;
}

void Command::examples(const std::vector<std::string>& lines) {
    std::string footer = "Examples:";
    for (const std::string& line : lines) {
        footer.append("\n  ").append(line);
    }
    app_->footer(footer);
}

void Command::requireSubcommand() {
    app_->require_subcommand(1);
}

void Command::action(std::function<int()> run) {
    app_->callback([app = app_, run = std::move(run)] {
        const int status = app->get_subcommands().empty() ? run() : exitDone;
        if (status != exitDone) {
            throw CLI::RuntimeError(status);
        }
    });
}

Program::Program(const std::string& name, const std::string& summary)
    : app_(std::make_unique<CLI::App>(summary, name)) {
    app_->set_version_flag("--version", name + " " + ARK_VERSION);
    if (const Language language = localLanguage(); language != Language::English) {
        translateHelp(*app_, language);
    }
}

Program::~Program() = default;

int Program::run(int argc, const char* const* argv) {
    const auto complain = [&](const Message& error) {
        std::cerr << app_->get_name() << ": " << protocol::printable(inLocalWords(error)) << '\n';
    };
    const auto [status, error] = parseAndAct(*app_, argc, argv);
    if (!error.empty()) {
        complain(error);
    }
    try {
        writeMessagesFile(*app_, warnings_, error);
    } catch (const std::exception& failure) {
        complain(messageOf(failure));
        return status == exitDone ? exitFailed : status;
    }
    return status;
}

}  // namespace ark::app
