#include "core/toolpath/inner_work.h"

namespace ark {

InnerWork assignInnerWork(const Part& part, const Pose& pose, const std::vector<Tool>& tools,
                          std::optional<int> pair) {
    const Motion place(pose);
    const ToolIndex pen = findPen(tools);
    InnerWork work;
    for (std::size_t i = 0; i < tools.size(); ++i) {
        work.tools.push_back({static_cast<std::uint8_t>(i), {}});
    }
    if (const std::optional<LabelPlace>& label = part.labelPlace();
        pen && label && (pair || !label->isNumbered())) {
        work.tools[*pen].paths = labelLines(*label, pose, pair.value_or(0));
    }
    for (Mark mark : part.spec().marks) {
        std::ranges::transform(mark.path, mark.path.begin(), place);
        if (mark.kind == MarkKind::Punch) {
            work.tools[punchForMark(tools, part, mark)].paths.push_back(std::move(mark.path));
        } else if (mark.kind == MarkKind::Line && pen && tools[*pen].drawsLines) {
            work.tools[*pen].paths.push_back(std::move(mark.path));
        } else {
            work.marks.push_back(std::move(mark));
        }
    }
    const std::vector<Ring>& holes = part.shape().holes;
    for (std::size_t i = 0; i < holes.size(); ++i) {
        if (const ToolIndex punch = punchForHole(tools, holes[i])) {
            work.tools[*punch].paths.push_back({place(centroid(holes[i]))});
        } else {
            work.holes.push_back(i);
        }
    }
    std::erase_if(work.tools, [](const ToolWork& own) { return own.paths.empty(); });
    std::stable_partition(work.tools.begin(), work.tools.end(),
                          [&](const ToolWork& own) { return own.tool == pen; });
    return work;
}

}  // namespace ark
