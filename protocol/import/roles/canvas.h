// The one place that decides what can be seen of a shape. A reader says how it is painted.
#pragma once

#include "core/pattern/window.h"
#include "protocol/import/roles/line_roles.h"

namespace ark::protocol {

struct PaintedShape {
    std::vector<Path> paths;
    Appearance appearance;
    /// What the list of skipped things calls it, and where it stands in the file.
    Message what;
    std::size_t line = 0;
    /// As in Stroke.
    std::string name = {};
    double depth = 0;
    Point heading = {};
    std::optional<Box> printArea = std::nullopt;

    /// Neither it nor its layer is switched off.
    bool shown = true;
    /// It has a line or a fill that leaves any trace.
    bool inked = true;
    /// Its fill hides what was painted before.
    bool opaque = false;
    /// It has no style at all, so it may be meant as a line though it shows as an area.
    bool unstyled = false;
    FillRule rule = FillRule::EvenOdd;
    std::shared_ptr<const Window> window = nullptr;
};

class Canvas {
public:
    /// On paper, white cannot be seen; a CAD program has no such ground.
    enum class Ground { Paper, None };

    Canvas(LineRoles& roles, const ImportOptions& options, Intake& intake, Ground ground)
        : roles_(roles),
          asHide_(options.asHide),
          intake_(intake),
          ground_(ground),
          unused_(options) {}

    /// Adds what can be seen of it to the drawing, with its role. Throws InputError.
    void paint(PaintedShape shape, Drawing& drawing);

    /// Tells of a picture, on which white can be seen.
    void addPicture(const Box& box) { tinted_.push_back(box); }
    void turnPage() { tinted_.clear(); }

    /// For what a reader leaves out by itself.
    UnusedLines& unused() { return unused_; }

private:
    bool isWhiteOnWhite(const PaintedShape& shape, const Box& box) const;
    /// Cut leaves the line its own role.
    Role roleIfUnseen(const PaintedShape& shape, const Path& path, bool white, bool isEdge);
    std::vector<bool> edgesOfFill(const PaintedShape& shape) const;
    void add(Stroke stroke, const PaintedShape& shape, Drawing& drawing);
    void cover(const std::vector<Path>& fill, const Box& box, std::size_t first, Drawing& drawing);
    void leaveOut(const PaintedShape& shape, const Path& path, const Message& why,
                  Drawing& drawing);

    LineRoles& roles_;
    bool asHide_;
    Intake& intake_;
    Ground ground_;
    UnusedLines unused_;
    std::vector<Box> tinted_;
};

}  // namespace ark::protocol
