// A request and the way to answer it, whatever carries them.
#pragma once

#include <functional>
#include <span>

#include "protocol/control/messages.h"

namespace ark::app {

namespace json = protocol::json;

/// Where one answer goes: on the loop's thread, at once or later. Cheap to copy.
class Reply {
public:
    using Send = std::function<void(const json::object&)>;

    explicit Reply(Send send) : send_(std::move(send)) {}

    void ok(const json::object& members = {}, const Messages& warnings = {}) const {
        send_(protocol::okAnswer(members, warnings));
    }
    /// Answers with the error; so a Reply can be given to a Worker as its `failed`.
    void operator()(const std::exception& error) const { send_(protocol::errorAnswer(error)); }
    const Send& sender() const { return send_; }

private:
    Send send_;
};

/// Cheap to copy, and safe to read from any thread.
class Request {
public:
    explicit Request(json::value body) : body_(std::make_shared<json::value>(std::move(body))) {}

    protocol::Field fields() const { return protocol::Field(*body_); }
    /// Throws InputError for a key that is not listed: a command must not be half understood.
    void expectKeys(const std::vector<std::string_view>& known) const;

private:
    std::shared_ptr<const json::value> body_;
};

/// The member's text, or the first choice if it is absent. Throws InputError for any other.
std::string choiceIn(const protocol::Field& fields, std::string_view key,
                     const std::vector<std::string>& choices);

}  // namespace ark::app
