#include "protocol/import/order/grading_json.h"

#include "core/model/checks.h"
#include "protocol/json/field.h"

namespace ark::protocol {
namespace {

constexpr double nearVertex = 1;  // mm

std::size_t readVertex(const Field& vertex, const Contour& outline) {
    if (!vertex.value().is_array()) {
        if (vertex.count() >= outline.size()) {
            vertex.fail(coded("grading_no_such_vertex", outline.size() - 1));
        }
        return vertex.count();
    }
    const Point at = vertex.point();
    const auto nearest =
        std::ranges::min_element(outline, {}, [&](const Vertex& v) { return distance(v.to, at); });
    if (distance(nearest->to, at) > nearVertex) {
        vertex.fail(coded("grading_no_vertex_there", describe(nearest->to)));
    }
    return nearest - outline.begin();
}

Point readMove(const Field& rule, std::string_view key) {
    const std::optional<Field> move = rule.find(key);
    if (move && !(length(move->point()) <= 1000)) {
        move->fail(coded("grading_step_too_large"));
    }
    return move ? move->point() : Point{};
}

}  // namespace

Grading parseGrading(std::string_view bytes, const Order& order, Messages& /*warnings*/) {
    const json::value tree = parseJson(bytes);
    const Field root(tree);
    root.expectFormat("ark-grading", 1);
    root.expectKeys({"format", "base_size", "base_width", "parts"});
    Grading grading;
    if (const auto size = root.find("base_size")) {
        grading.baseSize = size->number();
    }
    if (const auto width = root.find("base_width")) {
        grading.baseWidth = width->number();
    }
    for (const Field& part : root["parts"].elements()) {
        part.expectKeys({"id", "rules"});
        const std::string id = part["id"].text();
        const std::optional<std::size_t> index = order.find(id);
        if (!index || grading.rules.contains(id)) {
            part["id"].fail(index ? coded("grading_part_repeated") : coded("order_no_such_part"));
        }
        const Contour& outline = order.parts()[*index].spec().outline;
        std::vector<GradeRule>& rules = grading.rules[id];
        for (const Field& rule : part["rules"].elements()) {
            rule.expectKeys({"vertex", "per_size", "per_width"});
            if (rules.size() == outline.size()) {
                rule.fail(coded("grading_too_many_rules"));
            }
            rules.push_back({readVertex(rule["vertex"], outline), readMove(rule, "per_size"),
                             readMove(rule, "per_width")});
        }
    }
    return grading;
}

}  // namespace ark::protocol
