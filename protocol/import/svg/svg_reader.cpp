#include "protocol/import/svg/svg_reader.h"

#include <fmt/core.h>

#include "core/pattern/captions.h"
#include "core/pattern/figures.h"
#include "core/pattern/frames.h"
#include "protocol/import/notes.h"
#include "protocol/import/svg/svg_names.h"
#include "protocol/import/svg/svg_page.h"
#include "protocol/import/svg/svg_paint.h"
#include "protocol/import/svg/svg_syntax.h"
#include "protocol/import/svg/svg_text.h"
#include "protocol/import/svg/svg_unread.h"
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
        /// No group round it is see-through.
        bool opaque = true;
    };

    Tracer(const Document& document, const ImportOptions& options, Intake& intake)
        : document_(document),
          options_(options),
          intake_(intake),
          roles_(options, intake),
          canvas_(roles_, options, intake, Canvas::Ground::Paper) {}

    Drawing trace(const Frame& page) {
        const Node root = document_.root();
        Context context{page, document_.styleOf(root, {}, intake_.budget)};
        inElement(document_, root, [&] {
            context.frame.place = page.place * transformOf(root, context);
            if (const std::optional<Box> view = viewBoxOf(root);
                view || (page.size.x > 0 && page.size.y > 0)) {
                drawing_.pages = {contourBounds(
                    context.frame.place(toContour(toRing(view.value_or(Box{{}, page.size})))))};
            }
            askOfUnread(document_, root, context.style, intake_);
            clipTo(root, context, 0);
        });
        traceChildren(root, context);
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
    std::vector<ClipShape> shapesIn(Node node, bool children, const Context& context,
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

    std::vector<Path> pathsIn(Node node, const Context& context, Budget& budget) const {
        std::vector<Path> paths;
        for (ClipShape& shape : shapesIn(node, false, context, budget)) {
            std::ranges::move(shape.paths, std::back_inserter(paths));
        }
        return paths;
    }

    /// In its own user space.
    Box boxOf(Node node, const Context& context) const {
        Box box;
        for (const Path& path :
             pathsIn(node, {Frame{{}, context.frame.size, context.frame.dpi}, context.style},
                     intake_.budget)) {
            box.add(contourBounds(path));
        }
        return box;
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
            canvas_.unused().keep(drawing_,
                                  [&](Budget& spare) { return pathsIn(node, context, spare); });
            return;
        }
        if (tagOf(node) == "use") {
            context.frame.place = context.frame.place * Affine::shift({context.frame.x(node, "x"),
                                                                       context.frame.y(node, "y")});
        }
        if (!shapesOnly_) {
            askOfUnread(document_, node, context.style, intake_);
            clipTo(node, context, 0);
        }
        context.opaque = context.opaque && isOpaque(context.style);
        traceShown(node, std::move(context), user, line);
    }

    Affine transformOf(Node node, const Context& context) {
        const Style& style = context.style;
        const Affine transform = parseTransform(style.transform, context.frame.dpi);
        const bool ownBox = isAmong(style.originBox, "fill-box|stroke-box|content-box|border-box");
        if (style.transform.empty() || (style.origin.empty() && !ownBox)) {
            return transform;
        }
        const Box box = ownBox ? boxOf(node, context) : Box{{}, context.frame.size};
        const Point origin = box.empty() ? Point{} : originIn(box, style.origin, context.frame.dpi);
        return Affine::shift(origin) * transform * Affine::shift(-origin);
    }

    void askOfHiddenFlaw(const Context& context, std::size_t line) {
        if (options_.asHide && context.appearance.deciding == nullptr) {
            intake_.ask(Doubt::Unread, line, coded("svg_hidden_flaw"));
        }
    }

    /// By the clip path of `context.style`, which is that of the node or of a clip path on it.
    void clipTo(Node node, Context& context, std::size_t depth) {
        const std::string link = context.style.clip;
        if (isAmong(link, "|none")) {
            return;
        }
        const std::size_t line = document_.lineOf(node);
        const Node clip = document_.byUrl(link);
        if (tagOf(clip) != "clipPath" && link.starts_with("url(") && link.find('#') <= 5) {
            intake_.warn(line, coded("svg_use_dangling", "clip-path", inQuotes(link)));
            return;
        }
        if (tagOf(clip) != "clipPath" || depth == Budget::deepestNesting ||
            holdsClippedShapes(clip)) {
            intake_.ask(Doubt::Unread, line, coded("svg_clip_unread", inQuotes(link)));
            return;
        }
        Context inside{context.frame, document_.styleOf(clip, {}, intake_.budget)};
        inside.frame.place =
            inside.frame.place * parseTransform(inside.style.transform, inside.frame.dpi);
        if (std::string_view(clip.attribute("clipPathUnits").value()) == "objectBoundingBox") {
            const Box box = boxOf(node, context);
            if (box.empty()) {
                return;
            }
            inside.frame.place = inside.frame.place * Affine::shift(box.low) *
                                 Affine::scale(box.width(), box.height());
            inside.frame.size = {1, 1};
        }
        narrow(context, shapesIn(clip, true, inside, intake_.budget));
        context.style.clip = inside.style.clip;
        clipTo(node, context, depth + 1);
    }

    bool holdsClippedShapes(Node clip) const {
        return std::any_of(clip.begin(), clip.end(), [&](Node child) {
            return !isAmong(document_.styleOf(child, {}, intake_.budget).clip, "|none");
        });
    }

    void narrow(Context& context, std::vector<ClipShape> shapes) const {
        // What lies off the page is read like the rest.
        const auto isPage = [&](const ClipShape& shape) {
            return shape.paths.size() == 1 && shape.paths[0].size() > 3 &&
                   isRectangle(shape.paths[0]) && !drawing_.pages.empty() &&
                   contourBounds(shape.paths[0]).grown(1).contains(drawing_.pages[0]);
        };
        if (std::ranges::none_of(shapes, isPage)) {
            context.window =
                std::make_shared<Window>(std::move(shapes), context.window, intake_.budget);
        }
    }

    void traceShown(Node node, Context context, Node user, std::size_t line) {
        const std::string tag = asName(tagOf(node));
        Frame& frame = context.frame;
        if (isAmong(tag, "g|a|switch")) {
            traceChildren(node, context);
        } else if (tag == "svg" || tag == "symbol") {
            frame.place = frame.place * Affine::shift({frame.x(node, "x"), frame.y(node, "y")});
            const Point size{frame.x(user, "width", frame.x(node, "width", frame.size.x)),
                             frame.y(user, "height", frame.y(node, "height", frame.size.y))};
            // A size that comes from a page without one is no limit.
            const bool sized = (frame.size.x > 0 && frame.size.y > 0) || (size.x > 0 && size.y > 0);
            if (sized && !shapesOnly_ && !isAmong(context.style.overflow, "visible|auto")) {
                narrow(context, {ClipShape{{frame.place(toContour(toRing(Box{{}, size})))}}});
            }
            frame = viewport(node, frame, size);
            traceChildren(node, context);
        } else if (tag == "use") {
            use(node, context, line);
        } else if (tag == "text") {
            label(node, context, line);
        } else if (std::optional<std::vector<Path>> paths =
                       pathsOf(node, frame, context.style.geometry, intake_.budget)) {
            if (paths->empty()) {
                intake_.skip(tag, coded("skipped_no_length"), line);
            }
            add(node, std::move(*paths), context, line);
        } else {
            if (tag == "image") {
                const Point low{frame.x(node, "x"), frame.y(node, "y")};
                canvas_.addPicture(contourBounds(frame.place(toContour(toRing(
                    Box{low, low + Point{frame.x(node, "width"), frame.y(node, "height")}})))));
            }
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
        intake_.budget.stroke();
        const TextLines text = linesOf(node, intake_.budget);
        if (text.lines.empty() || isAmong(context.style.visibility, "hidden|collapse")) {
            intake_.skip(coded("skipped_text"), coded("skipped_no_name"), line);
            return;
        }
        for (const std::string& words : text.lines) {
            intake_.budget.steps(2000);
            // Only the first line can be a name.
            if (&words == text.lines.data() || bearsOnCopies(words) ||
                noteKey(words) == "material" || readCaption(words).checksScale) {
                intake_.budget.stroke();
                drawing_.labels.push_back(
                    {context.frame.place(text.start), words, line,
                     context.appearance.layer != nullptr ? context.appearance.layer->name : ""});
            }
        }
    }

    void add(Node node, std::vector<Path> paths, const Context& context, std::size_t line) {
        PaintedShape shape{std::move(paths), context.appearance, asName(tagOf(node)), line,
                           context.name};
        paint(context.style, shape);
        if (shapesOnly_) {
            for (const Path& path : shape.paths) {
                intake_.budget.points(path.size());
            }
            if (shape.shown) {
                shapes_.push_back({std::move(shape.paths), context.style.clipRule == "evenodd"
                                                               ? FillRule::EvenOdd
                                                               : FillRule::NonZero});
            }
            return;
        }
        shape.appearance.look.shape = ++shapeCount_;
        shape.opaque = shape.opaque && context.opaque;
        shape.window = context.window;
        if (shape.unstyled) {
            unstyled_.insert(shapeCount_);
        }
        if (shape.shown) {
            askOfMarkers(document_, node, context.style, shape.inked, intake_);
        } else {
            askOfHiddenFlaw(context, line);
        }
        canvas_.paint(std::move(shape), drawing_);
    }

    const Document& document_;
    const ImportOptions& options_;
    Intake& intake_;
    LineRoles roles_;
    Canvas canvas_;
    Drawing drawing_;
    std::vector<Node> open_;
    std::size_t shapeCount_ = 0;
    std::set<std::size_t> unstyled_;
    bool shapesOnly_ = false;
    std::vector<ClipShape> shapes_;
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
