// Pattern files of any format to parts, or to a hide. All functions throw InputError.
#pragma once

#include "core/model/order.h"
#include "protocol/import/options.h"
#include "protocol/import/survey.h"

namespace ark::protocol {

constexpr std::size_t mostPatternBytes = std::size_t{32} << 20;

/// One size of a part.
struct Piece {
    /// Its id is its name, which its other sizes share.
    PartSpec spec;
    std::string size;
    /// What one set needs, where the quantity is already that of many.
    std::optional<Copies> perSet;
};

/// What to tell the user about a file.
struct ImportReport {
    std::string format;
    Scale scale;
    std::string style;
    std::vector<std::string> sizes;
    std::string sampleSize;
    std::vector<Skipped> skipped;
    Messages warnings;
    std::vector<LayerUse> layers;
    /// As in PatternFile.
    std::vector<std::string> materials = {};
    std::string material = {};
    std::set<std::string> otherParts = {};
};

struct ImportedPattern {
    std::vector<Piece> pieces;
    ImportReport report;
};

struct ImportedHide {
    HideScan scan;
    ImportReport report;
};

/// By its content: false for JSON, and for what is no format at all. A table counts, so that its
/// import can say what it is.
bool isPatternFile(std::string_view bytes);

/// A `survey` is filled with what a preview needs; it changes nothing that is read. What is in
/// doubt is added to `questions`, even if the import fails, and the caller must not use the result
/// while any is open. Without that list, they are thrown.
ImportedPattern importPattern(std::string_view bytes, const ImportOptions& options,
                              Survey* survey = nullptr, Questions* questions = nullptr);
ImportedHide importHide(std::string_view bytes, const ImportOptions& options,
                        Survey* survey = nullptr, Questions* questions = nullptr);

}  // namespace ark::protocol
