// What a pattern file shows, in millimetres, before its lines are joined into parts.
#pragma once

#include <array>
#include <map>
#include <set>
#include <string>

#include "core/model/part.h"
#include "core/pattern/path.h"
#include "core/pattern/questions.h"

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

/// Why a line has its role.
enum class RoleSource {
    Usual,  ///< nothing says; its looks and its place may change it
    Name,   ///< its layer's name
    Rule,   ///< the user's word, which is final
};

/// What the file says about a line beside its shape.
struct Look {
    RoleSource source = RoleSource::Usual;
    /// Empty if it has none.
    std::string layer;
    /// Of the line and of the area within, as "#ff0000"; empty where the file gives none.
    std::string colour;
    std::string fill;
    /// False for an area that is filled and has no line round it.
    bool stroked = true;
    bool dashed = false;
    /// Its layer's name, or the like, says that it is one of these.
    bool seam = false;
    bool lettering = false;
    bool frame = false;
    /// Shared by the rings of one compound shape; 0 where the format has none.
    std::size_t shape = 0;
};

struct Stroke {
    /// One vertex for a point.
    Path path;
    Role role = Role::Cut;
    /// Where it stands in the file.
    std::size_t line = 0;
    /// Of its block, group or layer, if that may name a part.
    std::string name;
    /// Of a notch given as a point, or the diameter of a drill hole; 0 where the file does not say.
    double depth = 0;
    Point heading;
    int quality = 0;
    /// Left as it is when a half piece is unfolded.
    bool oneSided = false;
    /// The gaps that were closed to make it.
    std::vector<Segment> gaps;
    /// How many strokes were drawn before it; many may share a line.
    std::size_t sequence = 0;
    Look look;
    /// It was put together from several lines.
    bool joined = false;
    /// All of it was drawn twice.
    bool doubled = false;
    /// The part of a tile that it is shown in, where it may go on over other tiles.
    std::optional<Box> printArea = std::nullopt;
};

struct Label {
    Point at;
    std::string text;
    std::size_t line = 0;
    std::string layer;
    /// Set where the text gives its part's quantity and no name.
    std::optional<Copies> quantity;
};

/// One named piece, or a sheet of any number of parts if `name` is empty.
struct Drawing {
    std::vector<Stroke> strokes;
    std::vector<Label> labels;
    std::string name;
    std::string size;
    Copies quantity{1, 0};
    std::size_t line = 1;
    /// The paper that it is drawn on, where the format has any.
    std::vector<Box> pages;
    /// Lines that were left out on reading; kept only for a preview.
    std::vector<Path> unused;

    /// Drops an empty path. Throws InputError for one that is absurdly far off, or over budget.
    void add(Stroke stroke, Budget& budget);
};

/// Things of one kind that were left out for one reason.
struct Skipped {
    Message what;
    Message why;
    std::size_t count = 0;
    /// The first few.
    std::vector<std::size_t> lines;
};

/// Lines that the user can give a role together: a layer, a colour, or the subject of a guess.
struct LayerUse {
    std::string name;
    /// That of its first line.
    Role role = Role::Cut;
    int quality = 0;
    std::size_t count = 0;
};

/// Lines whose role is inferred from their looks and their place.
enum class Guess {
    Frame,
    Scale,
    Sliver,
    Lettering,
    Shading,
    Filled,
    Dashed,
    Allowance,
    Stitch,
    Shared,
    Clipped,
    Stray,
    Unseen,
    Covered
};
/// What a layer rule calls them, in the same sequence.
constexpr std::array<std::string_view, 14> guessNames{
    "@frame",     "@scale",  "@sliver", "@lettering", "@shading", "@filled", "@dashed",
    "@allowance", "@stitch", "@shared", "@clipped",   "@stray",   "@unseen", "@covered"};

/// All that the user is told about a file, and what it has cost so far.
class Intake {
public:
    Budget budget;
    /// The user's word on guesses.
    std::map<Guess, Role> rulings;
    Questions questions;
    /// The number of the drawing that is being made into parts, and the millimetres in its unit.
    std::size_t sheet = 0;
    double unit = 1;
    /// A test square has shown the scale to be right, or wrong.
    bool scaleTested = false;
    /// Of text that is not Unicode, where neither the file nor the user names one.
    std::string detectedEncoding;

    /// The role that the user has ruled, or else `usual`. Then the first guess of its kind gets a
    /// warning, which says `what` was done and names the rule that gives the role `otherwise`.
    /// A guess that may well be wrong gives its place as `doubtful`, and is asked about instead.
    Role guess(Guess kind, Role usual, std::size_t line, const Message& what,
               std::string_view otherwise, std::optional<Point> doubtful = std::nullopt);
    /// It becomes a warning if its kind is accepted. Its line, unless 0, is put before it.
    void ask(Question question);
    void ask(Doubt kind, std::size_t line, const Message& what,
             std::optional<Point> at = std::nullopt, std::vector<Answer> others = {});
    void countLine(std::string_view layer, Role role, int quality = 0);
    /// Corrects the role of a layer that has been counted.
    void relist(std::string_view layer, Role role);
    const std::vector<LayerUse>& layers() const { return layers_; }

    void warn(const Message& warning);
    void warn(std::size_t line, const Message& warning);
    void skip(const Message& what, const Message& why, std::size_t line);

    Messages warnings() const;
    std::vector<Skipped> skipped() const;

private:
    Skipped& entryFor(const Message& what, const Message& why);

    Messages warnings_;
    Messages warningTexts_;
    std::size_t unsaid_ = 0;
    std::vector<Skipped> skipped_;
    /// Into `skipped_`, by codes and values, since wording every skipped line would be slow.
    std::map<std::string, std::size_t> skippedPlaces_;
    std::vector<LayerUse> layers_;
    std::map<std::string, std::size_t, std::less<>> layerPlaces_;
    std::set<std::pair<Guess, Role>> guessed_;
};

/// For Intake::guess().
inline std::optional<Point> doubtfulIf(bool doubtful, Point at) {
    return doubtful ? std::optional(at) : std::nullopt;
}

}  // namespace ark
