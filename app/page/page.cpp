#include "app/page/page.h"

#include "app/page/assets.h"
#include "protocol/json/page_wording.h"

namespace ark::app {
namespace {

/// Nothing for another command. Only a short line is parsed here, on the loop's thread.
std::optional<Request> patternRequest(const std::string& line) {
    constexpr std::size_t longestLine = 65'536;
    if (line.size() > longestLine) {
        throw InputError(coded("page_takes_no_file"));
    }
    const Request request(protocol::parseJson(line));
    return request.fields()["command"].text() == "read_pattern" ? std::optional(request)
                                                                : std::nullopt;
}

/// A file goes to the daemon as it is, so that it is read as `arkctl` would read it.
Request withOrderFile(const std::string& line, const std::string& file) {
    json::value body = protocol::parseJson(line);
    const std::string command = protocol::Field(body)["command"].text();
    if (command != "load_order" && command != "add_order" && command != "amend_order") {
        throw InputError(coded("page_takes_no_file"));
    }
    body.as_object()["order"] = protocol::parseMessage(file, protocol::mostRequestValues);
    return Request(std::move(body));
}

Parts withContext(Parts parts, PageContext& context) {
    parts.offer(context);
    return parts;
}

/// The page's own, and then those of the control socket that it may send.
CommandDeclarations pageCommands() {
    CommandDeclarations all;
    for (const auto declare : {viewCommands, editCommands, benchCommands, patternCommands}) {
        std::ranges::move(declare(), std::back_inserter(all));
    }
    std::ranges::copy_if(allCommands(), std::back_inserter(all), &CommandDeclaration::onPage);
    return all;
}

}  // namespace

Page::Page(const Parts& parts)
    : context_(parts),
      background_(parts.get<Background>()),
      longRequests_(parts.get<LongRequests>()),
      dispatcher_(withContext(parts, context_), pageCommands()),
      importer_(parts.get<hal::EventLoop>()),
      server_(parts.get<hal::EventLoop>(), context_.settings.page.server, pageAssets(),
              [this](hal::WebRequest message) { take(std::move(message)); }) {
    parts.get<StatusFeed>().observe([this] {
        publish();
        return true;
    });
}

void Page::run(const Request& request, const Reply& reply) {
    const std::string name = request.fields()["command"].text();
    if (name == "read_pattern") {
        throw InputError(coded("page_file_empty"));
    }
    const CommandDeclaration* const command = dispatcher_.find(name);
    if (command == nullptr) {
        request.fields()["command"].fail(coded("page_no_such_command"));
    }
    // The page must say which layout the operator saw.
    if (context_.session.job.record() &&
        std::ranges::count(command->arguments, "revision", &Argument::key) > 0) {
        request.fields()["revision"].count();
    }
    context_.editor.follow();
    dispatcher_.run(request, reply);
}

void Page::take(hal::WebRequest message) {
    const Reply::Send send = [answer = std::move(message.answer)](const json::object& members) {
        answer(protocol::toPageLine(members));
    };
    try {
        if (const auto request =
                message.attachment.empty() ? std::nullopt : patternRequest(message.line)) {
            importer_.read(*request, std::move(message.attachment), Reply(send));
            return;
        }
    } catch (const std::exception& error) {
        send(protocol::errorAnswer(error));
        return;
    }
    const std::size_t bytes = message.line.size() + message.attachment.size();
    longRequests_.take(
        bytes, send,
        [this, line = std::move(message.line), file = std::move(message.attachment)](
            const Reply& reply) mutable { parse(std::move(line), std::move(file), reply); });
}

void Page::parse(std::string line, std::string file, const Reply& reply) {
    const auto next = [this, reply](const Request& request) { run(request, reply); };
    if (file.empty()) {
        dispatcher_.parse(std::move(line), next, reply);
        return;
    }
    background_.attempt(
        [line = std::move(line), file = std::move(file)]() mutable {
            return withOrderFile(line, std::exchange(file, {}));
        },
        next, reply);
}

void Page::publish() {
    context_.editor.follow();
    if (context_.benchRevision != context_.session.job.revision()) {
        context_.benchWork.request_stop();
        context_.variants.reset();
    }
    json::object status = server_.hasPages() ? pageStatus(context_) : json::object();
    if (status != published_) {
        server_.notify(protocol::toPageLine(status));
        published_ = std::move(status);
    }
}

}  // namespace ark::app
