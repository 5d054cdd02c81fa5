#include "protocol/import/svg/svg_reader.h"

#include <fmt/core.h>

#include "core/pattern/captions.h"
#include "core/pattern/figures.h"
#include "core/pattern/frames.h"
#include "core/pattern/window.h"
#include "protocol/import/roles/line_roles.h"
#include "protocol/import/svg/svg_names.h"
#include "protocol/import/svg/svg_page.h"
#include "protocol/import/svg/svg_paint.h"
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
        if (namesLine(error.message())) {
            throw;
        }
        failAt(document.lineOf(node),
               placed(fmt::format("<{}>", asName(tagOf(node))), error.message()));
    }
}

std::string_view linkOf(Node use) {
    std::string_view link;
    for (const pugi::xml_attribute attribute : use.attributes()) {
        link = std::string_view(attribute.name()).ends_with("href") ? attribute.value() : link;
    }
    return link;
}

bool isDefinition(std::string_view tag) {
    return isAmong(tag,
                   "defs|style|title|desc|metadata|sodipodi:namedview|marker|clipPath|mask|pattern|"
                   "linearGradient|radialGradient|filter");
}

/// As for a viewer in English that has no extensions.
bool conditionsHold(Node node) {
    const pugi::xml_attribute languages = node.attribute("systemLanguage");
    return node.attribute("requiredExtensions").empty() &&
           (languages.empty() ||
            std::ranges::any_of(split(languages.value(), ','),
                                [](std::string_view l) { return l.starts_with("en"); }));
}

class Tracer {
public:
    struct Context {
        Frame frame;
        Style style;
        std::string name;
        Appearance appearance;
        std::shared_ptr<const Window> window;
    };

    Tracer(const Document& document, const ImportOptions& options, Intake& intake)
        : document_(document),
          options_(options),
          intake_(intake),
          roles_(options, intake),
          unused_(options) {}

    Drawing trace(const Frame& page) {
        const Node root = document_.root();
        if (const std::optional<Box> view = viewBoxOf(root);
            view || (page.size.x > 0 && page.size.y > 0)) {
            drawing_.pages = {
                contourBounds(page.place(toContour(toRing(view.value_or(Box{{}, page.size})))))};
        }
        traceChildren(root, {page, document_.styleOf(root, {}, intake_.budget)});
        fillUnstyled();
        roles_.requireRulesMatched();
        return std::move(drawing_);
    }

private:
    /// Beside shapes that have a stroke, one without any style is what it shows as: a black area.
    void fillUnstyled() {
        if (std::ranges::all_of(drawing_.strokes,
                                [](const Stroke& s) { return s.look.colour.empty(); })) {
            return;
        }
        for (Stroke& stroke : drawing_.strokes) {
            if (unstyled_.contains(stroke.look.shape) && isClosed(stroke.path)) {
                stroke.look.stroked = false;
                stroke.look.fill = "#000000";
            }
        }
    }

    /// The lines of an element whatever their role, or of its children, at no cost to the report.
    std::vector<Path> pathsIn(Node node, bool children, const Context& context,
                              Budget& budget) const {
        const ImportOptions plain;
        Intake unreported;
        unreported.budget = budget;
        Tracer tracer(document_, plain, unreported);
        tracer.open_ = open_;
        tracer.shapesOnly_ = true;
        const Context bare{context.frame, context.style};
        try {
            if (children) {
                tracer.traceChildren(node, bare);
            } else {
                tracer.traceShown(node, bare, {}, document_.lineOf(node));
            }
        } catch (const InputError&) {
            budget = unreported.budget;
            throw;
        }
        budget = unreported.budget;
        return std::move(tracer.shapes_);
    }

    void traceChildren(Node parent, const Context& context) {
        bool chosen = false;  // a switch shows one child only
        for (const Node child : parent) {
            intake_.budget.steps(20);
            if (child.type() != pugi::node_element || isDefinition(tagOf(child))) {
                continue;
            }
            if (chosen || !conditionsHold(child)) {
                intake_.skip(asName(tagOf(child)), coded("skipped_alternative"),
                             document_.lineOf(child));
            } else {
                chosen = tagOf(parent) == "switch" && tagOf(child) != "foreignObject";
                trace(child, context);
            }
        }
    }

    void trace(Node node, const Context& outer, Node user = {}) {
        const std::string_view tag = tagOf(node);
        const std::size_t line = document_.lineOf(node);
        intake_.budget.at(line);
        intake_.budget.steps(600 + 5 * tag.size());
        if (isDefinition(tag) || (tag == "symbol" && !user)) {
            return;
        }
        if (std::ranges::find(open_, node) != open_.end()) {
            failAt(line, coded("svg_use_recursive", asName(tag)));
        }
        if (open_.size() >= Budget::deepestNesting) {
            failAt(line, coded("svg_uses_too_deep", Budget::deepestNesting));
        }
        open_.push_back(node);
        inElement(document_, node, [&] { traceElement(node, outer, user, line); });
        open_.pop_back();
    }

    /// Returns the layer that the element is, if any.
    const Layer* enter(Node node, Context& context, Node user) {
        intake_.budget.steps(10 * std::distance(node.begin(), node.end()) +
                             std::string_view(node.child("title").child_value()).size());
        const std::string name = nameOf(node);
        const std::string layerName = layerNameOf(node);
        const Layer* layer = layerName.empty() ? nullptr : &roles_.layer(layerName);
        // A rule may also give the id as the file spells it, or a class.
        const auto consider = [&](std::string_view other) {
            const Layer& known = roles_.layer(asName(other));
            const bool says = known.isRuled() || (known.meaning && known.meaning->seam &&
                                                  (layer == nullptr || !layer->meaning));
            layer = says && (layer == nullptr || !layer->isRuled()) ? &known : layer;
        };
        if (const std::string id = asName(node.attribute("id").value());
            options_.layers.contains(folded(id))) {
            consider(id);
        }
        std::ranges::for_each(split(node.attribute("class").value(), ' '), consider);
        // The name of a single shape is a part's name, unless it can hardly be one.
        const bool counts =
            layer != nullptr &&
            (tagOf(node) == "g" || layer->isRuled() ||
             (layer->meaning && (layer->meaning->seam || layer->meaning->frame ||
                                 (layer->meaning->role == Role::Skip &&
                                  folded(name).find("square") != std::string::npos))));
        if (counts) {
            context.appearance.enter(*layer);
        }
        if (!name.empty() && (!counts || layer->mayNameAPart()) &&
            (!user || nameOf(user).empty())) {
            context.name = name;
        }
        context.appearance.look.lettering =
            context.appearance.look.lettering || isOutlinedText(node);
        return counts ? layer : nullptr;
    }

    void traceElement(Node node, const Context& outer, Node user, std::size_t line) {
        Context context = outer;
        context.style = document_.styleOf(node, outer.style, intake_.budget);
        context.frame.place = context.frame.place * transformOf(node, context);
        const Layer* layer = shapesOnly_ ? nullptr : enter(node, context, user);
        if (isHidden(context.style) && (layer == nullptr || !roles_.bringsBack(*layer)) &&
            !roles_.holdsFlaws(context.appearance.deciding)) {
            intake_.skip(asName(tagOf(node)), coded("skipped_not_shown"), line);
            if (layer != nullptr) {
                roles_.hide(*layer);
                roles_.askOfFlaws(*layer);
            } else if (!isAmong(tagOf(node), "text|image")) {
                askOfHiddenFlaw(context, line);
            }
            unused_.keep(drawing_,
                         [&](Budget& spare) { return pathsIn(node, false, context, spare); });
            return;
        }
        if (!isAmong(context.style.mask, "|none")) {
            intake_.ask(Doubt::Unread, line, coded("import_masks_ignored"));
        }
        if (!isAmong(context.style.clip, "|none") && !shapesOnly_) {
            clipTo(context, line);
        }
        traceShown(node, std::move(context), user, line);
    }

    Affine transformOf(Node node, const Context& context) {
        const Style& style = context.style;
        const Affine transform = parseTransform(style.transform, context.frame.dpi);
        const bool ownBox = isAmong(style.originBox, "fill-box|stroke-box|content-box|border-box");
        if (style.transform.empty() || (style.origin.empty() && !ownBox)) {
            return transform;
        }
        Box box = ownBox ? Box{} : Box{{}, context.frame.size};
        if (ownBox) {
            for (const Path& path :
                 pathsIn(node, false, {{{}, context.frame.size, context.frame.dpi}, style},
                         intake_.budget)) {
                box.add(contourBounds(path));
            }
        }
        const Point origin = box.empty() ? Point{} : originIn(box, style.origin, context.frame.dpi);
        return Affine::shift(origin) * transform * Affine::shift(-origin);
    }

    void askOfHiddenFlaw(const Context& context, std::size_t line) {
        if (options_.asHide && context.appearance.deciding == nullptr) {
            intake_.ask(Doubt::Unread, line, coded("svg_hidden_flaw"));
        }
    }

    void clipTo(Context& context, std::size_t line) {
        std::string id = context.style.clip.substr(context.style.clip.find('#') + 1);
        id.resize(std::min(id.find_first_of(")\"' "), id.size()));
        const Node clip = document_.byId(id);
        if (tagOf(clip) != "clipPath") {
            intake_.warn(line,
                         coded("svg_use_dangling", "clip-path", inQuotes(context.style.clip)));
            return;
        }
        if (std::string_view(clip.attribute("clipPathUnits").value()) == "objectBoundingBox") {
            intake_.ask(Doubt::Unread, line,
                        coded("svg_clip_unread", inQuotes(context.style.clip)));
            return;
        }
        Context inside{context.frame, document_.styleOf(clip, {}, intake_.budget)};
        inside.frame.place =
            inside.frame.place * parseTransform(inside.style.transform, inside.frame.dpi);
        std::vector<Path> paths = pathsIn(clip, true, inside, intake_.budget);
        // What lies off the page is read like the rest.
        const auto isPage = [&](const Path& path) {
            return path.size() > 3 && isRectangle(path) && !drawing_.pages.empty() &&
                   contourBounds(path).grown(1).contains(drawing_.pages[0]);
        };
        if (std::ranges::none_of(paths, isPage)) {
            context.window =
                std::make_shared<Window>(std::move(paths), context.window, intake_.budget);
        }
    }

    void traceShown(Node node, Context context, Node user, std::size_t line) {
        const std::string tag = asName(tagOf(node));
        Frame& frame = context.frame;
        if (isAmong(tag, "g|a|switch")) {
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
            label(node, context, line);
        } else if (std::optional<std::vector<Path>> paths = pathsOf(node, frame, intake_.budget)) {
            if (paths->empty()) {
                intake_.skip(tag, coded("skipped_no_length"), line);
            }
            context.appearance.look.shape = ++shapeCount_;
            if (context.style.fill.empty() && context.style.stroke.empty() &&
                context.style.dashes.empty()) {
                unstyled_.insert(shapeCount_);
            }
            for (Path& path : *paths) {
                add(std::move(path), context, tag, line);
            }
        } else {
            intake_.skip(tag, coded("skipped_not_a_line"), line);
        }
    }

    void use(Node node, const Context& context, std::size_t line) {
        const std::string_view link = linkOf(node);
        if (!link.starts_with('#')) {
            if (!link.empty()) {
                intake_.ask(Doubt::Unread, line, coded("import_other_file", inQuotes(link)));
            }
            intake_.skip("use", coded("skipped_other_file"), line);
        } else if (link.starts_with("#glyph")) {
            intake_.skip("use", coded("skipped_glyph"), line);  // as Cairo writes text
        } else if (const Node target = document_.byId(link.substr(1))) {
            trace(target, context, node);
        } else {
            intake_.warn(line, coded("svg_use_dangling", "<use>", inQuotes(link)));
            intake_.skip("use", coded("skipped_dangling"), line);
        }
    }

    void label(Node node, const Context& context, std::size_t line) {
        const Node holder = trimmed(node.child_value()).empty() ? node.child("tspan") : node;
        const auto coordinate = [&](const char* name) {
            std::string_view text = holder.attribute(name).as_string(node.attribute(name).value());
            return takeNumber(text).value_or(0);
        };
        intake_.budget.stroke();
        intake_.budget.steps(std::string_view(holder.child_value()).size() +
                             10 *
                                 std::distance(holder.attributes_begin(), holder.attributes_end()));
        if (const std::string words = asName(holder.child_value());
            !words.empty() && !isAmong(context.style.visibility, "hidden|collapse")) {
            drawing_.labels.push_back(
                {context.frame.place({coordinate("x"), coordinate("y")}), words, line,
                 context.appearance.layer != nullptr ? context.appearance.layer->name : ""});
            for (const Node more : node.children("tspan")) {
                intake_.budget.steps(2000);
                if (const std::string text = asName(more.child_value());
                    more != holder && bearsOnCopies(text)) {
                    intake_.budget.stroke();
                    drawing_.labels.push_back(drawing_.labels.back());
                    drawing_.labels.back().text = text;
                }
            }
        } else {
            intake_.skip(coded("skipped_text"), coded("skipped_no_name"), line);
        }
    }

    void add(Path path, const Context& context, const std::string& tag, std::size_t line) {
        if (shapesOnly_) {
            intake_.budget.points(path.size());
            shapes_.push_back(std::move(path));
            return;
        }
        Appearance appearance = context.appearance;
        const bool shown =
            paint(context.style, appearance.look) || roles_.holdsFlaws(appearance.deciding);
        if (!shown && isAmong(context.style.visibility, "hidden|collapse")) {
            askOfHiddenFlaw(context, line);
        }
        Stroke stroke = shown ? roles_.strokeFor(appearance) : Stroke{};
        if (!shown || stroke.role == Role::Skip) {
            intake_.skip(tag, shown ? coded("skipped_layer_or_colour") : coded("skipped_not_shown"),
                         line);
            unused_.keep(drawing_, [&](Budget&) { return std::vector<Path>{path}; });
            return;
        }
        if (!stroke.look.stroked && path.size() > 3 && stroke.role == Role::Cut) {
            lineTo(path, path.front().to);  // a fill closes its path
        }
        stroke.path = std::move(path);
        stroke.line = line;
        stroke.name = context.name;
        if (!context.window) {
            drawing_.add(std::move(stroke), intake_.budget);
            return;
        }
        unused_.keep(drawing_, [&](Budget&) { return std::vector<Path>{stroke.path}; });
        for (Stroke& piece : context.window->show(std::move(stroke), intake_)) {
            drawing_.add(std::move(piece), intake_.budget);
        }
    }

    const Document& document_;
    const ImportOptions& options_;
    Intake& intake_;
    LineRoles roles_;
    UnusedLines unused_;
    Drawing drawing_;
    std::vector<Node> open_;
    std::size_t shapeCount_ = 0;
    std::set<std::size_t> unstyled_;
    bool shapesOnly_ = false;
    std::vector<Path> shapes_;
};

}  // namespace

PatternFile readSvg(std::string_view bytes, const ImportOptions& options, Intake& intake) {
    const Document document(bytes, options.encoding, intake);
    PatternFile pattern{"SVG"};
    const Frame page = inElement(document, document.root(),
                                 [&] { return pageFrame(document, options, pattern.scale); });
    pattern.drawings.push_back(Tracer(document, options, intake).trace(page));
    const bool twoExporters =
        isScaledByInkscape(pattern.scale) && document.mentions("Generator: Adobe Illustrator");
    // A page in pixels that comes out as a sheet of paper proves their size.
    const std::vector<Box>& pages = pattern.drawings[0].pages;
    const bool onPaper = !pages.empty() && isPaperSize(pages[0], 0) && !statesRealSize(document);
    if ((pattern.scale.assumed || twoExporters) && !onPaper) {
        const double unit = pattern.scale.unit;
        pattern.scale.doubt =
            twoExporters ? coded("svg_two_exporters") : coded("svg_scale_assumed");
        pattern.scale.rivals = {unit * 96 / 72, unit * 96 / 90, unit * 96 / 25.4};
    }
    return pattern;
}

}  // namespace ark::protocol
