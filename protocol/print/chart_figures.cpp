#include "protocol/print/chart_figures.h"

#include <algorithm>

#include "core/model/part_name.h"
#include "core/schemes/scheme.h"

namespace ark::protocol {
namespace {

/// To a tenth, and never "-0.0".
double tenths(double value) {
    return std::round(value * 10) / 10 + 0.0;
}

void describeLeather(const Job& job, std::vector<ChartLine>& lines) {
    const Hide& hide = job.hide;
    const Box& box = hide.bounds();
    const bool sheet = hide.usableArea() > box.width() * box.height() - 1;
    lines.push_back({sheet ? coded("chart_sheet", tenths(box.width()), tenths(box.height()))
                           : coded("chart_hide", hide.id(), hide.usableArea() / 1e4)});
    lines.push_back({coded("chart_clearances", job.list.gap(), job.list.margin())});
    if (hide.stretch().size() == 1 && !hide.stretch()[0].allowsAnyAngle()) {
        lines.push_back({coded("chart_material_grain", hide.stretch()[0].direction,
                               hide.stretch()[0].tolerance)});
    }
}

void describeSteps(const Chart& chart, std::vector<ChartLine>& lines) {
    const Placement* const first = firstPlacement(chart);
    if (first == nullptr) {
        return;
    }
    const CutList& list = chart.job.list;
    const auto row = [&](const Message& name, Point v) {
        lines.push_back(
            {name, {coded("chart_tenths", tenths(v.x)), coded("chart_tenths", tenths(v.y))}});
    };
    const Point corner = chart.job.hide.bounds().low;
    lines.push_back({});
    lines.push_back({coded("chart_first_part"), {"x", "y"}, true});
    row(coded("chart_first_pole"), poleOf(list, *first) - corner);
    row(coded("chart_first_edges"), bounds(placedShape(list, *first).outline).low - corner);
    const auto member = [&](std::size_t part, bool mirrored, double angle) {
        lines.push_back({coded("chart_member", partName(list, part) + (mirrored ? "*" : ""),
                               tenths(normalAngle(angle)))});
    };
    if (!chart.lattice) {
        member(first->part, first->pose.mirrored, first->pose.angle);
        return;
    }
    const auto& [motif, basis] = *chart.lattice;
    lines.push_back({});
    lines.push_back({coded("chart_steps"), {"x", "y"}, true});
    row("a1", basis.a1);
    row("a2", basis.a2);
    if (motif.size() == 2) {
        row("g", basis.g);
    }
    lines.push_back(
        {coded("chart_lattice", coded("picture_lattice." + latticeKindName(kindOf(motif))),
               100 * density(list, *chart.lattice))});
    for (const Member& each : motif) {
        member(each.part, each.mirrored, each.angle);
    }
}

void describeCounts(const Chart& chart, std::vector<ChartLine>& lines) {
    const CutList& list = chart.job.list;
    std::map<std::size_t, Copies> counts;
    Copies total;
    for (const Placement& placement : chart.placements) {
        ++counts[originalOf(list, placement.part)].of(placement.pose.mirrored);
        ++total.of(placement.pose.mirrored);
    }
    const auto figures = [](Copies copies) {
        return Messages{messageValue(copies.drawn), messageValue(copies.mirrored)};
    };
    lines.push_back({});
    lines.push_back({coded("chart_parts"), {coded("chart_drawn"), coded("chart_mirrored")}, true});
    for (const auto& [part, number] : numberParts(chart)) {
        lines.push_back({coded("chart_numbered", number, partName(list, part)),
                         figures(counts[part]), false, part});
    }
    lines.push_back({coded("chart_total", total.total()), figures(total), true});
}

}  // namespace

std::map<std::size_t, std::size_t> numberParts(const Chart& chart) {
    std::map<std::size_t, std::size_t> numbers;
    for (const Placement& placement : chart.placements) {
        numbers.try_emplace(originalOf(chart.job.list, placement.part));
    }
    for (std::size_t next = 0; auto& [part, number] : numbers) {
        number = ++next;
    }
    return numbers;
}

const Placement* firstPlacement(const Chart& chart) {
    const Job& job = chart.job;
    const Point target =
        chart.lattice && !chart.placements.empty()
            ? firstPoleOf(job.list, {job.hide, {chart.placements}, 1, 1, chart.lattice})
            : job.hide.bounds().low;
    const auto first = std::ranges::min_element(chart.placements, {}, [&](const Placement& p) {
        return distance(poleOf(job.list, p), target);
    });
    return first == chart.placements.end() ? nullptr : &*first;
}

std::vector<ChartLine> describeChart(const Chart& chart) {
    std::vector<ChartLine> lines = chart.preface;
    lines.push_back({coded("chart_yield", yieldPercent(chart.job, chart.placements)), {}, true});
    describeLeather(chart.job, lines);
    describeSteps(chart, lines);
    describeCounts(chart, lines);
    return lines;
}

}  // namespace ark::protocol
