// What the user may say about a pattern file, and what each format's reader gives back.
#pragma once

#include "core/pattern/assemble.h"

namespace ark::protocol {

struct ImportOptions {
    /// Millimetres in one of the file's units, whatever the file says.
    std::optional<double> unit;
    /// Of an SVG's pixels.
    std::optional<double> dpi;
    /// For text that is not UTF-8.
    std::string encoding;
    /// Of a graded file; the sample size if empty, and every size for "all".
    std::vector<std::string> sizes;
    /// The names of the pieces to read; all if empty.
    std::vector<std::string> parts;
    /// By folded layer name, pen number or stroke colour.
    std::map<std::string, Role> layers;
    Assembly assembly;
    /// Of the layers that are given the role Zone.
    std::map<std::string, int> qualities;
    /// The names of pieces to leave out.
    std::vector<std::string> without = {};
    /// As for MaterialChoice.
    std::string material = {};
    /// Pairs, sets or a table's quantities are ordered, and not just the file's own pieces.
    bool counted = false;
    /// `sizes` may list some that the file lacks.
    bool sizesMayLack = false;
    /// For the readers; importPattern() and importHide() set these two.
    bool asHide = false;
    bool preview = false;
};

struct Scale {
    /// Millimetres in one of the file's units.
    double unit = 1;
    /// Where that comes from: "$INSUNITS".
    Message source;
    bool assumed = false;
    /// If the largest part is smaller than this, the file may mean centimetres.
    double centimetresBelow = 0;
    /// Why nothing proves the unit, however believable the sizes are, and what else it may be.
    Message doubt = {};
    std::vector<double> rivals = {};
};

Scale scaleFrom(const Message& source, double unit, bool assumed = false);

struct PatternFile {
    std::string format;
    Scale scale;
    std::vector<Drawing> drawings;
    /// Of a graded file.
    std::string style;
    std::vector<std::string> sizes;
    std::string sampleSize;

    /// All that it names, and the one that was read.
    std::vector<std::string> materials = {};
    std::string material = {};
    /// The folded names of pieces that were passed over.
    std::set<std::string> otherParts = {};
};

/// A name stands for "vamp-42" too.
bool isCalled(const std::string& id, std::string_view name);
/// Whether --part and --without leave the piece in.
bool isWanted(const std::string& id, const ImportOptions& options);

/// "mm", "inch" and the like, or a number of millimetres. Throws InputError.
double parseUnit(std::string_view text);
std::string unitName(double unit);
/// Reads "NAME=ROLE" into the options. Throws InputError.
void addLayerRule(ImportOptions& options, std::string_view rule);
/// As a layer rule spells it: "draw", "zone:2".
std::string roleName(Role role, int quality);

/// Folded, and "42,50" as "42.5".
std::string sizeKey(std::string_view size);
/// The keys of the file's sizes that are to be read. If it names none of them as the sample,
/// `likelySample` becomes that, with a question. Throws InputError.
std::set<std::string> chooseSizes(PatternFile& file, const std::string& likelySample,
                                  const ImportOptions& options, Intake& intake);

}  // namespace ark::protocol
