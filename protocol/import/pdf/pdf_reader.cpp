#include "protocol/import/pdf/pdf_reader.h"

#include <fmt/core.h>

#include "core/pattern/pages.h"
#include "protocol/import/pdf/pdf_painter.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

using namespace pdf;

/// What a page takes from the nodes above it in the tree.
struct Inherited {
    Object resources;
    Object media;
    Object crop;
    Object turn;
};

Box boxOf(const Object& corners, const Box& otherwise) {
    const std::vector<double> v = corners.numbers();
    const Box box = v.size() == 4 ? Segment{{v[0], v[1]}, {v[2], v[3]}}.bounds() : otherwise;
    return box.width() > 0 && box.height() > 0 ? box : otherwise;
}

Page pageOf(const Object& object, const Inherited& from, double unit, std::size_t number) {
    const Box box = boxOf(from.crop, boxOf(from.media, {{0, 0}, {612, 792}}));
    const Affine turned = Affine::turn(-90 * std::round(std::fmod(from.turn.number(), 360) / 90)) *
                          Affine::scale(unit, unit);
    const Box paper = contourBounds(turned(toContour(toRing(box))));
    if (!(paper.width() < 1e6 && paper.height() < 1e6 && length(paper.low) < 1e9)) {
        failAt(number, coded("pdf_page_too_large"));
    }
    return {object, from.resources, Affine::shift(-paper.low) * turned, paper.shifted(-paper.low),
            number};
}

void listPages(const Object& node, Inherited from, const ImportOptions& options, std::size_t depth,
               std::vector<Page>& pages) {
    if (depth > Budget::deepestNesting) {
        throw InputError(coded("pdf_pages_too_deep", Budget::deepestNesting));
    }
    for (const auto& [key, value] : {std::pair{"/Resources", &from.resources},
                                     {"/MediaBox", &from.media},
                                     {"/CropBox", &from.crop},
                                     {"/Rotate", &from.turn}}) {
        if (Object own = node[key]; !own.isNull()) {
            *value = std::move(own);
        }
    }
    if (node.isNull()) {
        throw InputError(coded("pdf_page_missing", pages.size() + 1));
    }
    if (const Object kids = node["/Kids"]; kids.isArray()) {
        for (const Object& kid : kids.items()) {
            listPages(kid, from, options, depth + 1, pages);
        }
    } else if (pages.size() == mostPdfPages) {
        throw InputError(coded("pdf_too_many_pages", mostPdfPages));
    } else {
        pages.push_back(pageOf(node, from,
                               options.unit.value_or(25.4 / 72 * node["/UserUnit"].number(1)),
                               pages.size() + 1));
    }
}

void askOfComments(const Page& page, Intake& intake) {
    for (const Object& annotation : page.object["/Annots"].items()) {
        const bool hidden = std::fmod(annotation["/F"].number(), 4) >= 2;
        if (!hidden && isAmong(annotation["/Subtype"].name(),
                               "/Line|/Square|/Circle|/Polygon|/PolyLine|/Ink|/Stamp|/Watermark")) {
            intake.ask(Doubt::Unread, page.number, coded("pdf_comments_unread"),
                       page.place(boxOf(annotation["/Rect"], {{0, 0}, {1, 1}}).centre()));
        }
    }
}

}  // namespace

PatternFile readPdf(std::string_view bytes, const ImportOptions& options, Intake& intake) {
    File file(bytes, intake);
    const Object catalogue = file.root();
    std::vector<Page> pages;
    listPages(catalogue["/Pages"], {}, options, 0, pages);
    const Layers layers(catalogue);
    LineRoles roles(options, intake);
    for (const std::string& name : layers.names()) {
        roles.layer(name);
    }
    Painter painter(layers, roles, options, intake);
    std::vector<Drawing> drawings;
    for (Page& page : pages) {
        page.mayBeTile = pages.size() > 1;
        intake.budget.at(page.number);
        const Layer& whole = roles.layer(fmt::format("page {}", page.number));
        if (whole.isRuled() && whole.meaning->role == Role::Skip) {
            roles.hide(whole);
            intake.skip(coded("skipped_page"), coded("skipped_not_asked_for"), page.number);
            continue;
        }
        if (pages.size() > 1) {
            intake.countLine(whole.name, whole.meaning.value_or(Meaning{}).role);
        }
        try {
            drawings.push_back(painter.paint(page, whole.isRuled() ? &whole : nullptr));
            askOfComments(page, intake);
        } catch (const InputError& error) {
            if (namesLine(error.message())) {
                throw;
            }
            failAt(page.number, error.message());
        }
    }
    roles.requireRulesMatched();
    if (drawings.size() > 1) {
        intake.warn(coded("pdf_all_pages_read", drawings.size()));
    }
    const double unit = pages.empty() ? 25.4 / 72 : length(pages[0].place.xAxis);
    PatternFile pattern{"PDF", scaleFrom(options.unit ? "--units" : coded("unit_of_format"), unit)};
    pattern.drawings.push_back(joinPages(std::move(drawings), intake));
    if (pattern.drawings[0].strokes.empty() && painter.images() > 0) {
        failAt(1, coded("pdf_only_pictures"));
    }
    return pattern;
}

}  // namespace ark::protocol
