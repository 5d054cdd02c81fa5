// Exceptions that keep their message's code.
#pragma once

#include <memory>
#include <stdexcept>

#include "core/message/message.h"

namespace ark {

/// what() is the message in English.
class Error : public std::runtime_error {
public:
    explicit Error(const Message& message);

    const Message& message() const { return *message_; }

private:
    /// Shared, since copying an exception must not throw.
    std::shared_ptr<const Message> message_;
};

/// The input is at fault; the message names the cause and the place. Programs exit with 2.
class InputError : public Error {
public:
    using Error::Error;
};

/// A library's exception gives its own text.
Message messageOf(const std::exception& error);

}  // namespace ark
