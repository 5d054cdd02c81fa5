#include "protocol/import/svg/svg_reader.h"

#include <fmt/core.h>

#include "protocol/import/svg/svg_page.h"
#include "protocol/import/svg/svg_syntax.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

using namespace svg;

/// Gives an error in an element's attributes the element's place.
template <class Read>
auto inElement(const Document& document, Node node, Read&& read) {
    try {
        return read();
    } catch (const InputError& error) {
        if (std::string_view(error.what()).starts_with("line ")) {
            throw;
        }
        failAt(document.lineOf(node), fmt::format("<{}>: {}", asName(tagOf(node)), error.what()));
    }
}

/// A name that somebody typed, unlike path3304 or Layer_1.
std::string nameOf(Node node) {
    for (const char* given :
         {node.attribute("inkscape:label").value(), node.attribute("data-name").value(),
          node.child("title").child_value(), node.attribute("id").value()}) {
        std::string name = asName(given);
        const std::string stem = folded(name.substr(0, name.find_last_not_of("0123456789-_ ") + 1));
        if (!isAmong(stem,
                     "|g|path|rect|circle|ellipse|line|polygon|polyline|use|svg|layer|слой|"
                     "ebene|group|surface|xmlid|layer_x")) {
            return name;
        }
    }
    return "";
}

class Tracer {
public:
    struct Context {
        Frame frame;
        Style style;
        std::string name;
        /// Set where a layer gives the role.
        std::optional<Stroke> blank;
    };

    Tracer(const Document& document, const ImportOptions& options, Intake& intake)
        : document_(document), options_(options), intake_(intake) {}

    Drawing trace(const Frame& page) {
        const Node root = document_.root();
        pageArea_ = page.size.x * page.size.y * std::abs(cross(page.place.xAxis, page.place.yAxis));
        traceChildren(root, {page, document_.styleOf(root, {}, intake_.budget)});
        if (background_ && drawing_.strokes.empty()) {
            drawing_.add(*background_, intake_.budget);
        } else if (background_) {
            intake_.skip("rect", "the page's background", background_->line);
        }
        return std::move(drawing_);
    }

private:
    void traceChildren(Node parent, const Context& context) {
        for (const Node child : parent) {
            intake_.budget.steps(20);
            if (child.type() == pugi::node_element) {
                trace(child, context);
            }
        }
    }

    void trace(Node node, const Context& outer, Node user = {}) {
        const std::string_view tag = tagOf(node);
        const std::size_t line = document_.lineOf(node);
        intake_.budget.at(line);
        intake_.budget.steps(600 + 5 * tag.size());
        if (isAmong(tag,
                    "defs|style|title|desc|metadata|sodipodi:namedview|marker|clipPath|mask|"
                    "pattern|linearGradient|radialGradient|filter") ||
            (tag == "symbol" && !user)) {
            return;
        }
        if (std::ranges::find(open_, node) != open_.end()) {
            failAt(line, fmt::format("<{}> is used inside itself", asName(tag)));
        }
        if (open_.size() == Budget::deepestNesting) {
            failAt(line, fmt::format("uses are nested over {} deep", Budget::deepestNesting));
        }
        open_.push_back(node);
        inElement(document_, node,
                  [&] { traceElement(node, enter(node, outer, user), user, line); });
        open_.pop_back();
    }

    Context enter(Node node, Context context, Node user) {
        context.style = document_.styleOf(node, std::move(context.style), intake_.budget);
        context.frame.place = context.frame.place * parseTransform(context.style.transform);
        intake_.budget.steps(10 * std::distance(node.begin(), node.end()) +
                             std::string_view(node.child("title").child_value()).size());
        const std::string name = nameOf(node);
        std::optional<Stroke> blank = name.empty() ? std::nullopt : strokeOnLayer(name, options_);
        if (blank && (tagOf(node) == "g" || options_.layers.contains(folded(name)))) {
            context.blank = std::move(blank);
        } else if (!name.empty() && (!user || nameOf(user).empty())) {
            context.name = name;
        }
        return context;
    }

    void traceElement(Node node, Context context, Node user, std::size_t line) {
        const std::string tag = asName(tagOf(node));
        Frame& frame = context.frame;
        if (!node.attribute("clip-path").empty() || !node.attribute("mask").empty()) {
            intake_.warn("clip paths and masks are ignored: shapes are read whole");
        }
        if (context.style.display == "none") {
            intake_.skip(tag, "not shown", line);
        } else if (isAmong(tag, "g|a|switch")) {
            traceChildren(node, context);
        } else if (tag == "svg" || tag == "symbol") {
            frame.place = frame.place * Affine::shift({frame.x(node, "x"), frame.y(node, "y")});
            frame = viewport(node, frame,
                             {frame.x(user, "width", frame.x(node, "width", frame.size.x)),
                              frame.y(user, "height", frame.y(node, "height", frame.size.y))});
            traceChildren(node, context);
        } else if (tag == "use") {
            frame.place = frame.place * Affine::shift({frame.x(node, "x"), frame.y(node, "y")});
            use(node, context, line);
        } else if (tag == "text") {
            label(node, frame, line);
        } else if (std::optional<std::vector<Path>> paths = pathsOf(node, frame, intake_.budget)) {
            if (paths->empty()) {
                intake_.skip(tag, "has no length", line);
            }
            for (Path& path : *paths) {
                add(std::move(path), context, tag, line);
            }
        } else {
            intake_.skip(tag, "not a line to cut or draw", line);
        }
    }

    void use(Node node, const Context& context, std::size_t line) {
        std::string_view link;
        for (const pugi::xml_attribute attribute : node.attributes()) {
            link = std::string_view(attribute.name()).ends_with("href") ? attribute.value() : link;
        }
        if (!link.starts_with('#')) {
            intake_.skip("use", "refers to another file", line);
        } else if (link.starts_with("#glyph")) {
            intake_.skip("use", "a letter of a text", line);  // as Cairo writes text
        } else if (const Node target = document_.byId(link.substr(1))) {
            trace(target, context, node);
        } else {
            failAt(line, fmt::format("<use> names {}, which the file lacks", inQuotes(link)));
        }
    }

    void label(Node node, const Frame& frame, std::size_t line) {
        const Node holder = trimmed(node.child_value()).empty() ? node.child("tspan") : node;
        const auto coordinate = [&](const char* name) {
            std::string_view text = holder.attribute(name).as_string(node.attribute(name).value());
            return takeNumber(text).value_or(0);
        };
        intake_.budget.stroke();
        intake_.budget.steps(std::string_view(holder.child_value()).size() +
                             10 *
                                 std::distance(holder.attributes_begin(), holder.attributes_end()));
        if (const std::string words = asName(holder.child_value()); !words.empty()) {
            drawing_.labels.push_back(
                {frame.place({coordinate("x"), coordinate("y")}), words, line});
        } else {
            intake_.skip("text", "names no part", line);
        }
    }

    void add(Path path, const Context& context, const std::string& tag, std::size_t line) {
        const Style& style = context.style;
        Stroke stroke = context.blank.value_or(Stroke{});
        if (const auto rule = options_.layers.find(style.stroke); rule != options_.layers.end()) {
            stroke.role = rule->second;
        } else if (!context.blank && style.dashes.find_first_of("123456789") != std::string::npos) {
            stroke.role = Role::Line;
        }
        if (isAmong(style.visibility, "hidden|collapse") ||
            (style.fill == "none" && style.stroke == "none")) {
            intake_.skip(tag, "not shown", line);
            return;
        }
        if (stroke.role == Role::Skip) {
            intake_.skip(tag, "on a layer or in a colour not for cutting", line);
            return;
        }
        const bool fillOnly = style.fill != "none" && isAmong(style.stroke, "|none");
        if (fillOnly && path.size() > 3 && stroke.role == Role::Cut && !style.fill.empty()) {
            lineTo(path, path.front().to);  // a fill closes its path
        }
        stroke.path = std::move(path);
        stroke.line = line;
        stroke.name = context.name;
        if (fillOnly && tag == "rect" && pageArea_ > 0 && drawing_.strokes.empty() &&
            !background_ && isAmong(style.fill, "white|#fff|#ffffff") &&
            std::abs(contourArea(stroke.path)) > 0.999 * pageArea_) {
            background_ = std::move(stroke);
        } else {
            drawing_.add(std::move(stroke), intake_.budget);
        }
    }

    const Document& document_;
    const ImportOptions& options_;
    Intake& intake_;
    Drawing drawing_;
    double pageArea_ = 0;
    std::optional<Stroke> background_;
    std::vector<Node> open_;
};

}  // namespace

PatternFile readSvg(std::string_view bytes, const ImportOptions& options, Intake& intake) {
    const Document document(bytes, options.encoding, intake);
    PatternFile pattern{"SVG"};
    const Frame page = inElement(document, document.root(),
                                 [&] { return pageFrame(document, options, pattern.scale); });
    if (pattern.scale.assumed) {
        intake.warn(
            "the file gives no size in mm and names no exporter, so its pixels are read at "
            "96 dpi; check a size, and import with --dpi or --units if it is wrong");
    }
    if (pattern.scale.source.ends_with("Inkscape") &&
        document.mentions("Generator: Adobe Illustrator")) {
        intake.warn(
            "the file was made in Illustrator and saved by Inkscape, whose 96 dpi are taken; if it "
            "was not resized there, import with --dpi 72");
    }
    pattern.drawings.push_back(Tracer(document, options, intake).trace(page));
    return pattern;
}

}  // namespace ark::protocol
