// Small pattern files for tests.
#pragma once

#include "protocol/import/import.h"

namespace ark::test {

/// DXF groups on one line: "0 LINE|10 0|20 0|".
std::string dxf(const std::string& entities, const std::string& blocks = "",
                const std::string& header = "", const std::string& layers = "");
std::string line(Point from, Point to, const std::string& layer = "0");
std::string polyline(const Ring& points, bool closed, const std::string& layer = "0");
std::string box(double x, double y, double width, double height, const std::string& layer = "0");
std::string text(const std::string& words, Point at = {}, const std::string& layer = "1");
std::string block(const std::string& name, const std::string& entities);
std::string insert(const std::string& name, const std::string& groups = "");

/// Options with these layer rules.
protocol::ImportOptions ruled(const std::vector<std::string>& rules);

/// Imported whatever is asked, with every piece checked as a Part.
struct Imported {
    std::vector<PartSpec> parts;
    protocol::ImportReport report;
    Questions questions;

    explicit Imported(std::string_view bytes, const protocol::ImportOptions& options = {});

    double area(std::size_t part = 0) const;
    Box bounds(std::size_t part = 0) const;
    std::vector<Mark> marks(MarkKind kind, std::size_t part = 0) const;
    /// A line for each question, with its flags.
    std::string asked() const;
    /// All the warnings, and a line "2 POINT: why" for each kind skipped.
    std::string said() const;
};

}  // namespace ark::test
