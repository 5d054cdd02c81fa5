// Which tool makes what on a part before its outline is cut.
#pragma once

#include "core/toolpath/tool.h"

namespace ark {

/// What one tool makes, as paths of its tip on the table. A punched hole is a path of one point.
struct ToolWork {
    std::uint8_t tool = 0;
    std::vector<std::vector<Point>> paths;
};

/// In the order of working.
struct InnerWork {
    /// The pen comes first, while the leather is whole. No entry is empty.
    std::vector<ToolWork> tools;
    /// What is left to the knife: marks on the table, then indices into the holes of the shape.
    std::vector<Mark> marks;
    std::vector<std::size_t> holes;
};

/// Without a pen the label is left out, and so is a numbered one without `pair`. Throws InputError
/// for a punch mark without its punch.
InnerWork assignInnerWork(const Part& part, const Pose& pose, const std::vector<Tool>& tools,
                          std::optional<int> pair);

}  // namespace ark
