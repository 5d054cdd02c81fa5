#include "app/arkctl/pattern/import_report.h"

#include <fmt/format.h>

#include "app/arkctl/pattern/matching_arguments.h"
#include "app/arkctl/pattern/named_parts.h"
#include "app/cli/console.h"
#include "core/model/cut_list.h"
#include "protocol/import/text/words.h"
#include "protocol/json/field.h"
#include "protocol/json/message_json.h"
#include "protocol/text/encoding.h"
#include "protocol/text/table.h"

namespace ark::app {
namespace {

using namespace protocol;

json::value listOf(const auto& items) {
    return json::array(items.begin(), items.end());
}

json::value layersOf(const std::vector<LayerUse>& layers) {
    return jsonList(layers, [](const LayerUse& use) {
        return json::object{
            {"name", use.name}, {"role", roleName(use.role, use.quality)}, {"count", use.count}};
    });
}

json::object inBothLanguages(const Message& message) {
    json::object said{{"code", causeCode(message)}};
    said["words"] = json::object{{"en", printable(message.in(Language::English, Medium::Page))},
                                 {"ru", printable(message.in(Language::Russian, Medium::Page))}};
    return said;
}

json::object questionForPage(const Question& question) {
    json::object shown;
    shown["what"] = inBothLanguages(question.what);
    shown["answers"] = jsonList(question.answers(), [](const Answer& answer) {
        json::object choice{{"option", answer.option}, {"value", answer.value}};
        choice["label"] = inBothLanguages(answer.words);
        return choice;
    });
    return shown;
}

std::string asJsonLine(const ImportReport& report, const json::object& found) {
    const auto skip = [](const Skipped& s) {
        json::object kind;
        putMessage(kind, "what", s.what);
        putMessage(kind, "why", s.why);
        kind["count"] = s.count;
        kind["lines"] = listOf(s.lines);
        return kind;
    };
    json::object whole{{"file_format", report.format}, {"unit", report.scale.unit}};
    putMessage(whole, "unit_source", report.scale.source);
    whole["sizes"] = listOf(report.sizes);
    whole["sample_size"] = report.sampleSize;
    whole["materials"] = listOf(report.materials);
    whole["material"] = report.material;
    whole.insert(found.begin(), found.end());
    whole["layers"] = layersOf(report.layers);
    whole["skipped"] = jsonList(report.skipped, skip);
    putWarnings(whole, report.warnings);
    return toJsonLine(whole) + "\n";
}

std::string asText(const ImportReport& report, std::vector<TableRow> found) {
    std::string text = printable(localText("report_unit", report.format,
                                           unitName(report.scale.unit), report.scale.source)) +
                       "\n";
    if (!report.sizes.empty()) {
        text +=
            printable(localText("report_sizes", commaSeparated(report.sizes), report.sampleSize)) +
            "\n";
    }
    if (!report.material.empty()) {
        text += printable(localText("report_material", report.material)) + "\n";
    }
    text += "\n" + formatTable(std::move(found));
    if (report.layers.size() > 1) {
        std::vector<TableRow> layers{headings({"layer", "layer_role", "line_count"})};
        for (const LayerUse& use : report.layers) {
            layers.push_back(
                {use.name, roleName(use.role, use.quality), std::to_string(use.count)});
        }
        text += "\n" + formatTable(std::move(layers));
    }
    std::vector<TableRow> skipped{headings({"skipped", "skipped_count", "why_skipped",
                                            report.format == "PDF" ? "on_pages" : "at_lines"})};
    for (const Skipped& s : report.skipped) {
        const auto shown = std::min<std::ptrdiff_t>(std::ssize(s.lines), 4);
        skipped.push_back(
            {inLocalWords(s.what), std::to_string(s.count), inLocalWords(s.why),
             fmt::format("{}{}", fmt::join(s.lines.begin(), s.lines.begin() + shown, ", "),
                         shown < std::ssize(s.lines) ? ", ..." : "")});
    }
    return report.skipped.empty() ? text : text + "\n" + formatTable(std::move(skipped));
}

std::string describePunches(const Order& order) {
    std::set<std::string> diameters;
    for (const Part& part : order.parts()) {
        for (const Mark& mark : part.spec().marks) {
            if (mark.kind == MarkKind::Punch) {
                diameters.insert(fmt::format("{:.3g}", mark.diameter));
            }
        }
    }
    return diameters.empty() ? ""
                             : "\n" + localText("report_punches", commaSeparated(diameters)) + "\n";
}

/// A row for each part, and a column for each kind of rule that any has.
std::string describeRules(const std::vector<PartRule>& rules) {
    std::vector<TableRow> rows{headings({"part_name"})};
    for (const PartRule& rule : rules) {
        const auto column =
            static_cast<std::size_t>(std::ranges::find(rows[0], rule.name()) - rows[0].begin());
        if (column == rows[0].size()) {
            rows[0].emplace_back(rule.name());
        }
        auto row = std::find_if(rows.begin() + 1, rows.end(), [&](const TableRow& own) {
            return folded(own[0]) == folded(rule.part);
        });
        row = row == rows.end() ? rows.insert(row, TableRow(1, rule.part)) : row;
        row->resize(std::max(row->size(), column + 1));
        (*row)[column] = rule.value;
    }
    for (TableRow& row : rows) {
        row.resize(rows[0].size());
    }
    return rules.empty() ? "" : "\n" + formatTable(std::move(rows));
}

}  // namespace

std::string describeImport(const ImportReport& report, const Order& order,
                           const std::vector<PartRule>& rules, bool asJson) {
    const CutList list(order);
    const NamedParts names(order.spec(), report.sizes);
    json::array parts;
    std::vector<TableRow> rows{
        headings({"part_name", "width_mm", "height_mm", "area_mm2", "outline_mm2", "holes", "marks",
                  "grain", "drawn_quantity", "mirrored_quantity"})};
    for (const Part& part : order.parts()) {
        const PartSpec& spec = part.spec();
        const Box box = contourBounds(spec.outline);
        const double outlineArea = std::abs(contourArea(spec.outline));
        double area = outlineArea;
        for (const Contour& hole : spec.holes) {
            area -= std::abs(contourArea(hole));
        }
        const Kit* kit = list.kitOf(parts.size());
        const bool sameHide =
            kit != nullptr && std::ranges::find(kit->items, spec.id, &KitItem::part)->sameHide;
        parts.push_back(json::object{
            {"id", spec.id},
            {"name", names.nameOf(spec.id)},
            {"width", box.width()},
            {"height", box.height()},
            {"area", area},
            {"outline_area", outlineArea},
            {"holes", spec.holes.size()},
            {"marks", spec.marks.size()},
            {"zones", spec.zones.size()},
            {"grain", spec.grain ? json::value(*spec.grain) : nullptr},
            {"quantity", spec.quantity.drawn},
            {"mirrored_quantity", spec.quantity.mirrored},
            {"same_hide", sameHide},
            {"mate_within", spec.mateWithin ? json::value(*spec.mateWithin) : nullptr}});
        rows.push_back(
            {spec.id, fmt::format("{:.1f}", box.width()), fmt::format("{:.1f}", box.height()),
             fmt::format("{:.1f}", area), fmt::format("{:.1f}", outlineArea),
             std::to_string(spec.holes.size()), std::to_string(spec.marks.size()),
             spec.grain ? fmt::format("{:.1f}", *spec.grain) : "-",
             std::to_string(spec.quantity.drawn), std::to_string(spec.quantity.mirrored)});
    }
    if (!asJson) {
        return asText(report, std::move(rows)) + describePunches(order) + describeRules(rules) +
               describeMatching(order);
    }
    json::object found;
    found["parts"] = std::move(parts);
    found["rules"] = jsonList(rules, [](const PartRule& rule) {
        return json::object{{"part", rule.part}, {"rule", rule.name()}, {"value", rule.value}};
    });
    return asJsonLine(report, found);
}

std::string describeImport(const ImportReport& report, const Hide& hide, bool asJson) {
    const Box& box = hide.bounds();
    if (asJson) {
        json::object found;
        found["hide"] = json::object{{"id", hide.id()},
                                     {"width", box.width()},
                                     {"height", box.height()},
                                     {"usable_area", hide.usableArea()},
                                     {"defects", hide.defects().size()},
                                     {"zones", hide.zones().size()}};
        return asJsonLine(report, found);
    }
    return asText(report,
                  {headings({"hide_name", "width_mm", "height_mm", "usable_mm2", "defect_count",
                             "zone_count"}),
                   {hide.id(), fmt::format("{:.1f}", box.width()),
                    fmt::format("{:.1f}", box.height()), fmt::format("{:.1f}", hide.usableArea()),
                    std::to_string(hide.defects().size()), std::to_string(hide.zones().size())}});
}

std::string describePreview(const Survey& survey, const std::vector<Question>& questions) {
    const PatternPreview preview = survey.preview();
    // Whole hundredths of a millimetre keep the text short.
    const auto hundredths = [](double mm) { return std::llround(100 * mm); };
    json::array inks;
    for (const InkStyle& style : inkStyles) {
        inks.push_back(json::object{{"name", style.name},
                                    {"colour", style.colour},
                                    {"fill", style.fill},
                                    {"lines", json::array()}});
    }
    for (const PatternPreview::Line& line : preview.lines) {
        json::array points;
        for (const Point p : line.points) {
            points.insert(points.end(), {hundredths(p.x), hundredths(p.y)});
        }
        inks[static_cast<std::size_t>(line.ink)].at("lines").as_array().push_back(
            std::move(points));
    }
    const auto name = [&](const PatternPreview::Name& n) {
        return json::object{{"x", hundredths(n.at.x)}, {"y", hundredths(n.at.y)}, {"text", n.text}};
    };
    json::object whole{{"layers", layersOf(survey.layers)},
                       {"names", jsonList(preview.names, name)}};
    whole["materials"] = listOf(survey.materials);
    whole["inks"] = std::move(inks);
    whole["questions"] = jsonList(questions, questionForPage);
    whole["question_marks"] = jsonList(preview.questions, name);
    return toJsonLine(whole) + "\n";
}

}  // namespace ark::app
