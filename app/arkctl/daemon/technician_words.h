// The answers to a technician's commands, as people read them.
#pragma once

#include "protocol/json/field.h"

namespace ark::app {

/// Of anything that has "traffic".
std::string traceWords(const protocol::Field& answer);
/// One fault, with at most so many of the last reads and writes before it.
std::string faultWords(const protocol::Field& fault, std::size_t mostLines);
std::string faultListWords(const protocol::Field& answer);
std::string testCutWords(const protocol::Field& answer);
std::string controllerSettingWords(const protocol::Field& answer);

}  // namespace ark::app
