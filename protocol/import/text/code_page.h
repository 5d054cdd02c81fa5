// Which encoding a pattern file or a table is in.
#pragma once

#include "core/pattern/drawing.h"

namespace ark::protocol {

/// UTF-8, with lines that end in a line feed. Text that is not Unicode is read in the encoding that
/// the user has `chosen`, or else the one the file has `declared`, or else the one that uchardet
/// detects, with a warning. Throws InputError.
std::string readText(std::string_view bytes, const std::string& chosen, const std::string& declared,
                     Intake& intake);

bool isAscii(std::string_view text);
/// For a message on a name that matched nothing: it names `--encoding` too, unless all its names
/// and the `others` are ASCII.
Message withEncodingAdvice(const Message& unmatched, std::string_view others = "");
/// The usual encodings, after the one that was detected, if any.
std::vector<Answer> encodingAnswers(const std::string& detected = "");

}  // namespace ark::protocol
