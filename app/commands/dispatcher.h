// Takes a request to the function that is declared for it.
#pragma once

#include "app/commands/declaration.h"
#include "app/service/bookkeeper.h"

namespace ark::app {

class Dispatcher {
public:
    /// Of two commands with one name, the first is run.
    Dispatcher(const Parts& parts, CommandDeclarations commands);

    /// Parses one line, off the loop's thread if it is long. What `next` throws is the answer.
    void parse(std::string line, std::function<void(const Request&)> next,
               const Reply& reply) const;
    /// Null if there is none of this name.
    const CommandDeclaration* find(std::string_view name) const;
    /// Runs {"command": NAME, ...}. Never throws.
    void run(const Request& request, const Reply& reply) const;

private:
    const CommandDeclaration& named(const std::string& name) const;

    spdlog::logger& log_;
    Background& background_;
    Bookkeeper& books_;
    CommandDeclarations commands_;
    /// One for each of those.
    std::vector<Handler::Bound> handlers_;
};

}  // namespace ark::app
