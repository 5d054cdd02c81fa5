// Clip paths: what is left to see of a line that is shown through one.
#pragma once

#include <memory>

#include "core/pattern/drawing.h"
#include "core/pattern/fill_rule.h"

namespace ark {

/// One shape of a clip path.
struct ClipShape {
    std::vector<Path> paths;
    FillRule rule = FillRule::NonZero;
};

/// The area that any of some shapes would fill, and inside the window round it.
class Window {
public:
    Window(std::vector<ClipShape> shapes, std::shared_ptr<const Window> outer, Budget& budget);

    /// A filled area and an open line are trimmed. A closed line is no part once it is trimmed,
    /// so it stays whole, with a question.
    std::vector<Stroke> show(Stroke stroke, Intake& intake) const;

private:
    struct Pane {
        Path path;
        Ring ring;
        std::vector<Pane> holes;
    };

    std::vector<Stroke> trim(Stroke stroke, Intake& intake) const;
    std::vector<Path> filledWithin(const Ring& ring, Budget& budget) const;

    std::vector<Pane> panes_;
    bool rectangle_ = false;
    Box box_;
    std::shared_ptr<const Window> outer_;
    std::size_t depth_ = 1;
};

}  // namespace ark
