#include "hal/controller/template_message.h"

#include <boost/crc.hpp>

#include "core/toolpath/inner_work.h"
#include "protocol/json/layout_json.h"
#include "protocol/json/order_json.h"

namespace ark::hal {

namespace json = protocol::json;

TemplateMessage::TemplateMessage(const PartTask& task) : gantry_(task.cut.knife().gantry) {
    const Knife& knife = task.cut.knife();
    const Pose& pose = task.placement().pose;
    const Part& part = task.list().parts().at(task.placement().part);
    const Polygon shape = placedShape(task.list(), task.placement());
    const InnerWork work = assignInnerWork(part, pose, knife.tools, task.placement().pair);
    slack_ += knife.kind == KnifeKind::Drag ? knife.dragOffset : 0;

    const auto describeMark = [&](MarkKind kind, const std::vector<Point>& path) {
        return json::object{{"kind", protocol::markName(kind)}, {"path", trace(path, false)}};
    };
    json::array marks = protocol::jsonList(
        work.marks, [&](const Mark& mark) { return describeMark(mark.kind, mark.path); });
    if (task.step + 1 == task.cut.sequence().size()) {
        for (const Segment& cut : task.cut.remnantCuts()) {
            marks.emplace_back(describeMark(MarkKind::Slit, {cut.from, cut.to}));
        }
    }
    const auto describeHole = [&](std::size_t hole) { return trace(shape.holes[hole], true); };
    members_ = {{"id", part.id()},
                {"piece", task.piece()},
                {"pose", json::object{{"x", pose.shift.x},
                                      {"y", pose.shift.y},
                                      {"angle", pose.angle},
                                      {"mirrored", pose.mirrored}}},
                {"feed", task.feeds.cut},
                {"outline", trace(knife.marksOnly ? Ring() : shape.outline, true)},
                {"holes", protocol::jsonList(work.holes, describeHole)},
                {"marks", std::move(marks)}};

    const auto describeTool = [&](const ToolWork& own) {
        const Tool& tool = knife.tools.at(own.tool);
        const ToolFeeds feeds = task.feeds.of(own.tool);
        json::object described{{"name", tool.name},
                               {"kind", tool.kind == ToolKind::Pen ? "pen" : "punch"},
                               {"offset", protocol::toJson(tool.offset)},
                               {"plunge_feed", feeds.plunge}};
        if (tool.kind == ToolKind::Pen) {
            described["feed"] = feeds.draw;
        } else {
            described["diameter"] = tool.diameter;
        }
        described["paths"] = protocol::jsonList(own.paths, [&](const std::vector<Point>& path) {
            return trace(path, false, tool.offset);
        });
        return described;
    };
    if (!work.tools.empty()) {
        members_["tools"] = protocol::jsonList(work.tools, describeTool);
    }
}

json::value TemplateMessage::trace(std::vector<Point> path, bool closed, Point offset) {
    for (Point& p : path) {
        p = gantry_.commanded(p - offset) + offset;
        p = Point{std::round(p.x * 1000), std::round(p.y * 1000)} / 1000;
    }
    for (std::size_t i = 0; i < path.size(); ++i) {
        const std::size_t next = i + 1 < path.size() ? i + 1 : closed ? 0 : i;
        lines_.push_back({path[i] - offset, path[next] - offset});
    }
    return protocol::toJson(path);
}

bool TemplateMessage::passesThrough(Point axis) const {
    return std::ranges::any_of(lines_, [&](const Segment& line) {
        return squaredDistance(line, axis) <= slack_ * slack_;
    });
}

std::string requestLine(std::uint64_t seq, std::string_view type, const json::object& members) {
    json::object message{{"seq", seq}, {"type", type}};
    message.insert(members.begin(), members.end());
    std::string line = protocol::toJsonLine(message);
    line.pop_back();
    boost::crc_32_type sum;
    sum.process_bytes(line.data(), line.size());
    return line + ",\"crc32\":" + std::to_string(sum.checksum()) + "}\n";
}

}  // namespace ark::hal
