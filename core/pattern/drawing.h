// What a pattern file shows, in millimetres, before its lines are joined into parts.
#pragma once

#include <map>
#include <string>

#include "core/model/part.h"
#include "core/pattern/path.h"

namespace ark {

/// What a line is for.
enum class Role {
    Cut,     ///< an outline or a hole, as its place among the others tells
    Cutout,  ///< inside a part: a hole if closed, a slit if open
    Line,    ///< drawn, never cut
    Notch,
    Drill,
    Grain,
    Fold,  ///< the mirror line of a half piece
    Hide,  ///< a hide's outline
    Defect,
    Zone,  ///< poorer leather, of the stroke's `quality`
    Skip,
};

struct Stroke {
    /// One vertex for a point.
    Path path;
    Role role = Role::Cut;
    /// Where it stands in the file.
    std::size_t line = 0;
    /// Of its block, group or layer, if that may name a part.
    std::string name;
    /// Of a notch given as a point; 0 where the file does not say.
    double depth = 0;
    Point heading;
    int quality = 0;
    /// Left as it is when a half piece is unfolded.
    bool oneSided = false;
    /// The gaps that were closed to make it.
    std::vector<Segment> gaps;
    /// How many strokes were drawn before it; many may share a line.
    std::size_t sequence = 0;
};

struct Label {
    Point at;
    std::string text;
    std::size_t line = 0;
};

/// One named piece, or a sheet of any number of parts if `name` is empty.
struct Drawing {
    std::vector<Stroke> strokes;
    std::vector<Label> labels;
    std::string name;
    std::string size;
    Copies quantity{1, 0};
    std::size_t line = 1;

    /// Drops an empty path. Throws InputError for one that is absurdly far off, or over budget.
    void add(Stroke stroke, Budget& budget);
};

/// Things of one kind that were left out for one reason.
struct Skipped {
    std::string what;
    std::string why;
    std::size_t count = 0;
    /// The first few.
    std::vector<std::size_t> lines;
};

/// All that the user is told about a file, and what it has cost so far.
class Intake {
public:
    Budget budget;

    void warn(std::string warning);
    void warn(std::size_t line, std::string_view warning);
    void skip(std::string_view what, std::string_view why, std::size_t line);

    Warnings warnings() const;
    std::vector<Skipped> skipped() const;

private:
    Warnings warnings_;
    std::size_t unsaid_ = 0;
    std::map<std::string, Skipped> skipped_;
};

}  // namespace ark
