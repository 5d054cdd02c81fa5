#include "app/cli/usage_error.h"

#include <fmt/format.h>

#include <algorithm>

namespace ark::app {
namespace {

using Options = std::vector<CLI::Option*>;

/// Those of the commands that were named, in the order in which CLI11 checks them.
Options optionsOf(CLI::App& command) {
    Options options = command.get_options();
    for (CLI::App* named : command.get_subcommands()) {
        std::ranges::copy(optionsOf(*named), std::back_inserter(options));
    }
    return options;
}

std::string valuesOf(const CLI::Option& option) {
    return fmt::to_string(fmt::join(option.results(), ","));
}

Message missing(const Options& options) {
    for (const CLI::Option* option : options) {
        if (option->get_required() && option->empty()) {
            return coded("usage_option_missing", option->get_name());
        }
    }
    return coded("usage_subcommand_missing");
}

Message clash(const Options& options) {
    for (const CLI::Option* option : options) {
        for (const CLI::Option* other : option->get_excludes()) {
            if (!option->empty() && !other->empty()) {
                return coded("usage_options_clash", option->get_name(), other->get_name());
            }
        }
    }
    return {};
}

/// Checking stops at a value that is not listed, before it is converted.
Message unlisted(const Options& options) {
    for (CLI::Option* option : options) {
        if (!option->empty() && !option->get_callback_run()) {
            return coded("usage_value_unlisted", option->get_name(), valuesOf(*option),
                         option->get_validator(0)->get_description());
        }
    }
    return {};
}

Message unconverted(const Options& options) {
    const auto last =
        std::find_if(options.rbegin(), options.rend(), std::mem_fn(&CLI::Option::get_callback_run));
    return last == options.rend()
               ? Message()
               : coded("usage_value_invalid", (*last)->get_name(), valuesOf(**last));
}

/// An option takes whatever follows it, so only the last word can lack its value.
Message miscounted(const Options& options, const std::string& lastWord) {
    for (const CLI::Option* option : options) {
        const auto most = static_cast<std::size_t>(option->get_items_expected_max());
        if (most > 0 && option->count() > most) {
            return coded("usage_option_repeated", option->get_name(), most, option->count());
        }
    }
    for (const CLI::Option* option : options) {
        if (option->check_name(lastWord.substr(0, lastWord.find('=')))) {
            return coded("usage_value_missing", option->get_name(), 1, option->get_type_name());
        }
    }
    return {};
}

Message causeOf(CLI::ExitCodes kind, const Options& options, const std::string& lastWord) {
    switch (kind) {
        case CLI::ExitCodes::RequiredError:
            return missing(options);
        case CLI::ExitCodes::ExcludesError:
            return clash(options);
        case CLI::ExitCodes::ValidationError:
            return unlisted(options);
        case CLI::ExitCodes::ConversionError:
            return unconverted(options);
        case CLI::ExitCodes::ArgumentMismatch:
            return miscounted(options, lastWord);
        default:
            return {};
    }
}

}  // namespace

Message usageError(CLI::App& program, const CLI::ParseError& error, const std::string& lastWord) {
    if (const std::vector<std::string> unknown = program.remaining(true); !unknown.empty()) {
        return coded("usage_not_understood", unknown.front());
    }
    const Message cause =
        causeOf(static_cast<CLI::ExitCodes>(error.get_exit_code()), optionsOf(program), lastWord);
    return cause.empty() ? Message(error.what()) : cause;
}

}  // namespace ark::app
