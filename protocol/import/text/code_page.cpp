#include "protocol/import/text/code_page.h"

#include <uchardet/uchardet.h>

#include <algorithm>
#include <memory>

#include "protocol/import/text/words.h"
#include "protocol/text/encoding.h"

namespace ark::protocol {
namespace {

constexpr std::size_t mostSampledBytes = std::size_t{1} << 20;

/// Empty if uchardet cannot tell.
std::string detectEncoding(std::string_view bytes) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
}

void unifyLineEnds(std::string& text) {
    std::size_t size = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        // CR CR LF comes of a transfer in text mode.
        const std::string_view rest = std::string_view(text).substr(i, 3);
        if (text[i] != '\r' || !(rest.starts_with("\r\n") || rest == "\r\r\n")) {
            text[size++] = text[i] == '\r' ? '\n' : text[i];
        }
    }
    text.resize(size);
}

}  // namespace

std::string readText(std::string_view bytes, const std::string& chosen, const std::string& declared,
                     Intake& intake) {
    // A DXF since 2007 is UTF-8 whatever it declares, and `chosen` may be meant for the other file.
    const std::optional<std::size_t> foreign =
        hasByteOrderMark(bytes) ? std::nullopt : firstInvalidUtf8(bytes);
    const bool wide = !chosen.empty() && bytes.find('\0') != std::string_view::npos;
    std::string encoding = !foreign && !wide ? "UTF-8" : chosen.empty() ? declared : chosen;
    if (foreign && encoding.empty()) {
        if (intake.detectedEncoding.empty()) {
            intake.detectedEncoding =
                detectEncoding(bytes.substr(bytes.rfind('\n', *foreign) + 1, mostSampledBytes));
        }
        encoding = intake.detectedEncoding;
        intake.warn(coded("import_code_page_guessed", encoding));
    }
    try {
        std::string text = decodeText(bytes, encoding);
        unifyLineEnds(text);
        return text;
    } catch (const InputError& error) {
        throw InputError(
            coded("import_encoding_unknown",
                  encoding.empty() && foreign
                      ? placed(placeOfOffset(bytes, firstInvalidUtf8(bytes).value_or(0)),
                               coded("text_not_in_encoding", "UTF-8"))
                      : error.message()));
    }
}

bool isAscii(std::string_view text) {
    return std::ranges::none_of(text, [](char c) { return (c & 0x80) != 0; });
}

Message withEncodingAdvice(const Message& unmatched, std::string_view others) {
    const bool plain =
        isAscii(others) && std::ranges::all_of(unmatched.values(), [](const Message& value) {
            return isAscii(value.text());
        });
    return plain ? unmatched : joined({unmatched, coded("import_encoding_advice")}, "; ");
}

std::vector<Answer> encodingAnswers(const std::string& detected) {
    std::vector<Answer> answers;
    for (const std::string& name :
         std::array<std::string, 5>{detected, "WINDOWS-1251", "IBM866", "WINDOWS-1252", "GBK"}) {
        if (!name.empty() && std::ranges::count(answers, name, &Answer::value) == 0) {
            answers.push_back({coded("answer_encoding", name), "encoding", name});
        }
    }
    return answers;
}

}  // namespace ark::protocol
