#include "tests/protocol/import/files.h"

#include <fmt/core.h>

namespace ark::test {

std::string dxf(const std::string& entities, const std::string& blocks, const std::string& header,
                const std::string& layers) {
    std::string groups = "0 SECTION|2 HEADER|" + header + "0 ENDSEC|0 SECTION|2 TABLES|" + layers +
                         "0 ENDSEC|0 SECTION|2 BLOCKS|" + blocks +
                         "0 ENDSEC|0 SECTION|2 ENTITIES|" + entities + "0 ENDSEC|0 EOF|";
    bool inCode = true;
    for (char& c : groups) {
        if (c == (inCode ? ' ' : '|')) {
            c = '\n';
            inCode = !inCode;
        }
    }
    return groups;
}

std::string line(Point from, Point to, const std::string& layer) {
    return fmt::format("0 LINE|8 {}|10 {}|20 {}|11 {}|21 {}|", layer, from.x, from.y, to.x, to.y);
}

std::string polyline(const Ring& points, bool closed, const std::string& layer) {
    std::string groups = fmt::format("0 POLYLINE|8 {}|70 {}|", layer, closed ? 1 : 0);
    for (const Point p : points) {
        groups += fmt::format("0 VERTEX|10 {}|20 {}|", p.x, p.y);
    }
    return groups + "0 SEQEND|";
}

std::string box(double x, double y, double width, double height, const std::string& layer) {
    return polyline(toRing({{x, y}, {x + width, y + height}}), true, layer);
}

std::string text(const std::string& words, Point at, const std::string& layer) {
    return fmt::format("0 TEXT|8 {}|10 {}|20 {}|1 {}|", layer, at.x, at.y, words);
}

std::string block(const std::string& name, const std::string& entities) {
    return "0 BLOCK|2 " + name + "|" + entities + "0 ENDBLK|";
}

std::string insert(const std::string& name, const std::string& groups) {
    return "0 INSERT|2 " + name + "|" + groups;
}

protocol::ImportOptions ruled(const std::vector<std::string>& rules) {
    protocol::ImportOptions options;
    for (const std::string& rule : rules) {
        protocol::addLayerRule(options, rule);
    }
    return options;
}

Imported::Imported(std::string_view bytes, const protocol::ImportOptions& options) {
    protocol::ImportedPattern pattern =
        protocol::importPattern(bytes, options, nullptr, &questions);
    report = std::move(pattern.report);
    for (const protocol::Piece& piece : pattern.pieces) {
        parts.push_back(Part(piece.spec, report.warnings).spec());
    }
}

double Imported::area(std::size_t part) const {
    return std::abs(contourArea(parts.at(part).outline));
}

Box Imported::bounds(std::size_t part) const {
    return contourBounds(parts.at(part).outline);
}

std::vector<Mark> Imported::marks(MarkKind kind, std::size_t part) const {
    std::vector<Mark> found = parts.at(part).marks;
    std::erase_if(found, [&](const Mark& mark) { return mark.kind != kind; });
    return found;
}

std::string Imported::asked() const {
    std::string all;
    for (const Question& question : questions.open) {
        all += question.inFull().text() + "\n";
    }
    return all;
}

std::string Imported::said() const {
    std::string all;
    for (const Message& said : report.warnings) {
        const std::string warning = said.text();
        all += warning + "\n";
    }
    for (const Skipped& kind : report.skipped) {
        all += fmt::format("{} {}: {}\n", kind.count, kind.what.text(), kind.why.text());
    }
    return all;
}

}  // namespace ark::test
