#include "protocol/import/lightburn/lightburn_reader.h"

#include <fmt/core.h>

#include "core/pattern/captions.h"
#include "protocol/import/lightburn/lightburn_paths.h"
#include "protocol/import/roles/line_roles.h"
#include "protocol/import/svg/svg_syntax.h"
#include "protocol/import/text/words.h"
#include "protocol/import/xml/xml_file.h"

namespace ark::protocol {
namespace {

using lightburn::numberAt;
using Node = pugi::xml_node;

constexpr int firstToolLayer = 30;

std::string_view valueOf(Node setting, const char* name) {
    return setting.child(name).attribute("Value").value();
}

Path rectangle(Node shape) {
    const Point half{std::abs(numberAt(shape, "W")) / 2, std::abs(numberAt(shape, "H")) / 2};
    const double corner = shape.attribute("Cr").empty() ? 0 : numberAt(shape, "Cr");
    const double r = std::min({std::abs(corner), half.x, half.y});
    Path path;
    for (const Point side : {Point{1, -1}, {1, 1}, {-1, 1}, {-1, -1}}) {
        const Point at{side.x * half.x, side.y * half.y};
        const Point alongX = at - Point{side.x * r, 0};
        const Point alongY = at - Point{0, side.y * r};
        lineTo(path, side.x == side.y ? alongY : alongX);
        // A negative radius bends the corner inwards.
        bulgeTo(path, side.x == side.y ? alongX : alongY,
                std::copysign(std::numbers::sqrt2 - 1, corner));
    }
    lineTo(path, path.front().to);
    return path;
}

class Project {
public:
    Project(const XmlFile& file, const ImportOptions& options, Intake& intake)
        : file_(file), intake_(intake), roles_(options, intake), unused_(options) {}

    Drawing read(double unit) {
        const Node root = file_.root();
        for (const Node child : root) {
            intake_.budget.steps(100);
            if (std::string_view(child.name()).starts_with("CutSetting")) {
                settings_[child.child("index").attribute("Value").as_int()] = child;
            }
        }
        // The axes of a machine whose origin is at the right or the back point the other way.
        const auto sense = [&](const char* axis) {
            return root.attribute(axis).as_bool() ? -unit : unit;
        };
        readShapes(root, Affine::scale(sense("MirrorX"), sense("MirrorY")), 0);
        roles_.requireRulesMatched();
        askOfWeakLayers();
        return std::move(drawing_);
    }

private:
    struct Pen {
        Layer layer;
        /// Why it is left out, if it is.
        Message skipped;
    };

    /// How deep a layer burns, beside the others.
    double doseOf(int index) {
        const auto value = [&](const char* name) {
            return std::max(parseNumber(valueOf(settings_[index], name)).value_or(1), 1e-3);
        };
        return value("maxPower") * value("numPasses") / value("speed");
    }

    /// One that burns less deep than another may only score.
    void askOfWeakLayers() {
        double strongest = 0;
        for (const auto& [index, first] : cutLayers_) {
            strongest = std::max(strongest, doseOf(index));
        }
        for (const auto& [index, first] : cutLayers_) {
            const Stroke& stroke = drawing_.strokes[first];
            const std::string& name = stroke.look.layer;
            if (stroke.look.source == RoleSource::Usual && doseOf(index) < 0.8 * strongest) {
                intake_.ask({coded("lightburn_several_cut_layers", inQuotes(name)),
                             {},
                             {layerAnswer(name, "cut"), layerAnswer(name, "draw")},
                             stroke.path[0].to,
                             stroke.line});
            }
        }
    }

    const Pen& penOf(int index) {
        const auto [entry, fresh] = pens_.try_emplace(index);
        Pen& pen = entry->second;
        if (!fresh) {
            return pen;
        }
        const Node setting = settings_[index];
        intake_.budget.steps(50 * std::distance(setting.begin(), setting.end()));
        const std::string_view type = setting.attribute("type").value();
        const std::string number = index >= firstToolLayer
                                       ? fmt::format("T{}", index - firstToolLayer + 1)
                                       : fmt::format("C{:02}", index);
        const std::string name = asName(valueOf(setting, "name"));
        pen.layer = roles_.layer(name.empty() ? number : name);
        if (const Layer& numbered = roles_.layer(number); numbered.isRuled()) {
            pen.layer.meaning = numbered.meaning;
        }
        if (pen.layer.isRuled() || roles_.holdsFlaws(&pen.layer)) {
            pen.skipped =
                pen.layer.meaning->role == Role::Skip ? coded("skipped_not_for_cutting") : "";
        } else if (type == "Tool" || index >= firstToolLayer) {
            pen.skipped = coded("skipped_tool_layer");
        } else if (valueOf(setting, "doOutput") == "0") {
            pen.skipped = coded("skipped_output_off");
        } else if (!isAmong(type, "|Cut")) {
            pen.skipped = coded("skipped_engraved");
        } else if (pen.layer.meaning && pen.layer.meaning->role == Role::Skip) {
            pen.skipped = coded("skipped_not_for_cutting");
        } else if (pen.layer.mayNameAPart() &&
                   (valueOf(setting, "perforate") == "1" || valueOf(setting, "dotMode") == "1")) {
            dashed_.insert(index);
        }
        return pen;
    }

    void readShapes(Node parent, const Affine& place, std::size_t depth) {
        for (const Node shape : parent.children("Shape")) {
            const std::size_t line = file_.lineOf(shape);
            intake_.budget.at(line);
            intake_.budget.steps(600 + 20 * std::distance(shape.begin(), shape.end()));
            if (depth == Budget::deepestNesting) {
                failAt(line, coded("lightburn_groups_too_deep", Budget::deepestNesting));
            }
            try {
                readShape(shape, place * transformOf(shape), depth, line);
            } catch (const InputError& error) {
                if (namesLine(error.message())) {
                    throw;
                }
                failAt(line,
                       placed(coded("lightburn_shape", inQuotes(shape.attribute("Type").value())),
                              error.message()));
            }
        }
    }

    static Affine transformOf(Node shape) {
        const std::vector<double> v = svg::parseNumbers(shape.child("XForm").child_value());
        if (!v.empty() && v.size() != 6) {
            throw InputError(coded("lightburn_transform_invalid"));
        }
        return v.empty() ? Affine{} : Affine{{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}};
    }

    /// Copies of a path share its lists by number, and only the first holds them.
    static std::string_view listOf(Node shape, const char* element, const char* number,
                                   std::map<std::string_view, std::string_view>& shared) {
        const std::string_view id = shape.attribute(number).value();
        if (const Node own = shape.child(element)) {
            return shared[id] = own.child_value();
        }
        const auto earlier = shared.find(id);
        if (id.empty() || earlier == shared.end()) {
            throw InputError(coded("lightburn_list_missing", element));
        }
        return earlier->second;
    }

    void readShape(Node shape, const Affine& place, std::size_t depth, std::size_t line) {
        const std::string type = asName(shape.attribute("Type").value());
        const int index = shape.attribute("CutIndex").as_int();
        if (type == "Group") {
            readShapes(shape.child("Children"), place, depth + 1);
            return;
        }
        if (type == "Text") {
            label(shape, place, line);
            return;
        }
        std::function<std::vector<Path>(Budget&)> trace;
        if (type == "Rect") {
            trace = [&](Budget&) { return std::vector<Path>{place(rectangle(shape))}; };
        } else if (type == "Ellipse") {
            trace = [&](Budget&) {
                return std::vector<Path>{
                    place(ellipse({}, {numberAt(shape, "Rx"), 0}, {0, numberAt(shape, "Ry")}))};
            };
        } else if (type == "Path" && !shape.child("V").empty()) {
            trace = [&](Budget& budget) { return lightburn::parseElements(shape, place, budget); };
        } else if (type == "Path") {
            trace = [&, vertices = listOf(shape, "VertList", "VertID", vertices_),
                     primitives =
                         listOf(shape, "PrimList", "PrimID", primitives_)](Budget& budget) {
                return lightburn::parseLists(vertices, primitives, place, budget);
            };
        } else if (type == "Polygon") {
            if (penOf(index).skipped.empty()) {
                intake_.ask(Doubt::Unread, line, coded("lightburn_polygon_turn"), place.origin);
            }
            trace = [&](Budget& budget) {
                return std::vector<Path>{place(polygon(shape, budget))};
            };
        } else {
            if (type != "Bitmap") {
                intake_.ask(Doubt::Unread, line, coded("lightburn_shape_unread", inQuotes(type)),
                            place.origin);
            }
            intake_.skip(type, coded("skipped_not_a_line"), line);
            return;
        }
        add(trace, index, type, line);
    }

    Path polygon(Node shape, Budget& budget) {
        const double sides = numberAt(shape, "N");
        if (sides < 3 || sides > 1000) {
            throw InputError(coded("lightburn_sides_invalid"));
        }
        const int count = static_cast<int>(sides);
        budget.steps(100 * count);

        const Point radii{numberAt(shape, "Rx"), numberAt(shape, "Ry")};
        Path path;
        for (int i = 0; i <= count; ++i) {
            const Point way = direction(360.0 * (i % count) / count);
            lineTo(path, {radii.x * way.x, radii.y * way.y});
        }
        return path;
    }

    void label(Node shape, const Affine& place, std::size_t line) {
        // A text's outline may hold the lists that later shapes share.
        if (const Node outline = shape.child("BackupPath");
            !outline.child("VertList").empty() && !outline.child("PrimList").empty()) {
            listOf(outline, "VertList", "VertID", vertices_);
            listOf(outline, "PrimList", "PrimID", primitives_);
        }
        const Pen& pen = penOf(shape.attribute("CutIndex").as_int());
        if (pen.skipped.empty() && pen.layer.mayNameAPart()) {
            intake_.warn(coded("lightburn_texts_not_cut"));
        }
        const std::vector<std::string_view> lines =
            split(trimmed(shape.attribute("Str").value()), '\n');
        for (std::size_t i = 0; i < lines.size(); ++i) {
            intake_.budget.steps(2000);
            if (const std::string name = asName(lines[i]);
                !name.empty() && (i == 0 || bearsOnCopies(name))) {
                intake_.budget.stroke();
                drawing_.labels.push_back({place.origin, name, line, pen.layer.name});
            }
        }
    }

    void add(const std::function<std::vector<Path>(Budget&)>& trace, int index,
             const std::string& type, std::size_t line) {
        const Pen& pen = penOf(index);
        if (!pen.skipped.empty()) {
            roles_.hide(pen.layer);
            roles_.askOfFlaws(pen.layer);
            intake_.skip(type, coded("skipped_layer", pen.layer.name, pen.skipped), line);
            unused_.keep(drawing_, trace);
            return;
        }
        Appearance appearance{.look = {.dashed = dashed_.contains(index)}};
        appearance.enter(pen.layer);
        Stroke stroke = roles_.strokeFor(appearance);
        stroke.line = line;
        const std::size_t first = drawing_.strokes.size();
        for (Path& path : trace(intake_.budget)) {
            stroke.path = std::move(path);
            drawing_.add(stroke, intake_.budget);
        }
        if (stroke.role == Role::Cut && first < drawing_.strokes.size()) {
            cutLayers_.emplace(index, first);
        }
    }

    const XmlFile& file_;
    Intake& intake_;
    LineRoles roles_;
    UnusedLines unused_;
    Drawing drawing_;
    std::map<int, Node> settings_;
    std::map<int, Pen> pens_;
    std::set<int> dashed_;
    std::map<int, std::size_t> cutLayers_;  // each with its first stroke
    std::map<std::string_view, std::string_view> vertices_;
    std::map<std::string_view, std::string_view> primitives_;
};

}  // namespace

PatternFile readLightBurn(std::string_view bytes, const ImportOptions& options, Intake& intake) {
    const XmlFile file(bytes, options.encoding, intake);
    if (std::string_view(file.root().name()) != "LightBurnProject") {
        failAt(file.lineOf(file.root()),
               coded("lightburn_wrong_root", inQuotes(file.root().name())));
    }
    PatternFile pattern{"LightBurn", options.unit ? scaleFrom("--units", *options.unit)
                                                  : scaleFrom(coded("unit_of_format"), 1)};
    pattern.drawings.push_back(Project(file, options, intake).read(pattern.scale.unit));
    return pattern;
}

}  // namespace ark::protocol
