// Pattern files, as parts and as a hide. Seeds and dictionary choose the format.
#include <set>

#include "protocol/import/import.h"
#include "protocol/text/encoding.h"
#include "tools/fuzz/fuzz.h"

namespace ark::fuzz {

void feed(std::string_view bytes) {
    // The length chooses, so that every input stays a file that arkctl can be given.
    const std::size_t choice = bytes.size() % 8;
    protocol::ImportOptions options;
    Messages warnings;
    if (choice == 0) {
        const Hide hide(protocol::importHide(bytes, options).scan, warnings);
        require(std::isfinite(hide.usableArea()), "a hide has an area");
        return;
    }
    if (choice == 1) {
        options.sizes = {"all"};
    } else if (choice < 4) {
        options.assembly.inner = choice == 2 ? InnerLines::Cut : InnerLines::Draw;
    }
    if (choice == 4) {
        for (const std::string_view guess : guessNames) {
            options.layers[std::string(guess)] = Role::Cut;
        }
    }
    protocol::Survey survey;
    const protocol::ImportedPattern pattern =
        protocol::importPattern(bytes, options, choice == 5 ? &survey : nullptr);
    require(!protocol::firstInvalidUtf8(protocol::previewToSvg(survey.preview(), "")),
            "the preview is UTF-8");
    require(!pattern.pieces.empty(), "a file without parts is refused");
    std::set<std::pair<std::string, std::string>> names;
    for (const protocol::Piece& piece : pattern.pieces) {
        require(!piece.spec.id.empty() && names.emplace(piece.spec.id, piece.size).second,
                "each part has a name of its own");
        require(!protocol::firstInvalidUtf8(piece.spec.id + piece.size), "names are UTF-8");
        const Part part(piece.spec, warnings);
        require(std::isfinite(contourArea(part.spec().outline)), "a part has an area");
    }
}

}  // namespace ark::fuzz
