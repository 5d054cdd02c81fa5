#include "protocol/import/roles/canvas.h"

#include <algorithm>

#include "core/model/checks.h"
#include "core/pattern/figures.h"
#include "protocol/import/text/words.h"

namespace ark::protocol {
namespace {

constexpr std::string_view paperWhite = "#ffffff";
constexpr double smallestCover = 100;  // mm2; spares the search under each letter
constexpr double coverRim = 0.5;       // mm; a line along a fill's edge still shows

}  // namespace

void Canvas::paint(PaintedShape shape, Drawing& drawing) {
    std::erase_if(shape.paths, [](const Path& path) { return path.empty(); });
    const Look& look = shape.appearance.look;
    // Flaws are in the leather however they are drawn.
    const bool flaws = roles_.holdsFlaws(shape.appearance.deciding);
    Box box;
    for (Path& path : shape.paths) {
        if (!look.stroked && shape.inked && path.size() > 2) {
            lineTo(path, path.front().to);  // a fill closes its path
        }
        box.add(contourBounds(path));
    }
    if (!shape.shown && !flaws) {
        for (const Path& path : shape.paths) {
            leaveOut(shape, path, coded("skipped_not_shown"), drawing);
        }
        return;
    }
    if (flaws && !look.stroked && shape.appearance.deciding->meaning->role != Role::Hide) {
        // An island in a flaw or a zone is other leather.
        std::vector<Path> pieces;
        for (const FilledArea& area : filledAreas(shape.paths, shape.rule, intake_.budget)) {
            std::ranges::move(withoutHoles(shape.paths, area, intake_.budget),
                              std::back_inserter(pieces));
        }
        shape.paths = std::move(pieces);
    }

    const bool white = isWhiteOnWhite(shape, box);
    const std::vector<bool> edges = edgesOfFill(shape);
    const std::size_t first = drawing.strokes.size();
    for (std::size_t i = 0; i < shape.paths.size(); ++i) {
        const Path& path = shape.paths[i];
        const Role role = flaws ? Role::Cut : roleIfUnseen(shape, path, white, edges[i]);
        if (role == Role::Skip) {
            leaveOut(shape, path, coded("skipped_unseen"), drawing);
            continue;
        }
        Stroke stroke = roles_.strokeFor(shape.appearance);
        stroke.role = role == Role::Cut ? stroke.role : role;
        if (stroke.role == Role::Skip && !stroke.look.seam) {
            leaveOut(shape, path, coded("skipped_layer_or_colour"), drawing);
        } else if (path.size() == 1 && stroke.role != Role::Notch && stroke.role != Role::Drill &&
                   !asHide_) {
            intake_.skip(shape.what, coded("skipped_lone_point"), shape.line);
        } else {
            stroke.path = path;
            add(std::move(stroke), shape, drawing);
        }
    }
    if (shape.inked && !isAmong(look.fill, "|#ffffff")) {
        tinted_.push_back(box);
    }
    if (!shape.opaque || asHide_ || box.empty() || box.width() * box.height() < smallestCover) {
        return;
    }
    // Under a clip path, only a fill that has been trimmed shows how far it reaches.
    std::vector<Path> fill;
    for (std::size_t i = 0; i < shape.paths.size() && !shape.window; ++i) {
        if (edges[i]) {
            fill.push_back(shape.paths[i]);
        }
    }
    for (std::size_t i = first; i < drawing.strokes.size() && shape.window && !look.stroked; ++i) {
        fill.push_back(drawing.strokes[i].path);
    }
    cover(fill, box, first, drawing);
}

bool Canvas::isWhiteOnWhite(const PaintedShape& shape, const Box& box) const {
    const Look& look = shape.appearance.look;
    if (ground_ != Ground::Paper || asHide_ ||
        (look.stroked ? look.colour : look.fill) != paperWhite || !isAmong(look.fill, "|#ffffff") ||
        roles_.isRuled(std::string(paperWhite))) {
        return false;
    }
    intake_.budget.steps(tinted_.size());
    return std::ranges::none_of(tinted_, [&](const Box& tint) { return tint.meets(box); });
}

Role Canvas::roleIfUnseen(const PaintedShape& shape, const Path& path, bool white, bool isEdge) {
    if (shape.inked && !white && isEdge) {
        return Role::Cut;
    }
    const Point at = path[0].to;
    if (!shape.inked) {
        return intake_.guess(Guess::Unseen, Role::Skip, shape.line,
                             coded("guess_unpainted", describe(at)), "cut");
    }
    if (white) {
        // A file that was made for a dark screen has white lines that are meant.
        return intake_.guess(Guess::Unseen, Role::Skip, shape.line,
                             coded("guess_white", describe(at)), "cut",
                             doubtfulIf(shape.appearance.look.stroked && isClosed(path), at));
    }
    return shape.unstyled ? intake_.guess(Guess::Unseen, Role::Cut, shape.line,
                                          coded("guess_nonzero_cut", describe(at)), "skip", at)
                          : intake_.guess(Guess::Unseen, Role::Skip, shape.line,
                                          coded("guess_nonzero", describe(at)), "cut");
}

std::vector<bool> Canvas::edgesOfFill(const PaintedShape& shape) const {
    const bool all = shape.rule == FillRule::EvenOdd || shape.paths.size() < 2 ||
                     (shape.appearance.look.stroked &&
                      !(shape.unstyled && std::ranges::all_of(shape.paths, isClosed)));
    std::vector<bool> edges(shape.paths.size(), all);
    for (const FilledArea& area :
         all ? std::vector<FilledArea>() : filledAreas(shape.paths, shape.rule, intake_.budget)) {
        edges[area.outline] = true;
        for (const std::size_t hole : area.holes) {
            edges[hole] = true;
        }
    }
    return edges;
}

void Canvas::add(Stroke stroke, const PaintedShape& shape, Drawing& drawing) {
    stroke.line = shape.line;
    stroke.name = shape.name;
    stroke.depth = shape.depth;
    stroke.heading = shape.heading;
    stroke.printArea = shape.printArea;
    if (!shape.window) {
        drawing.add(std::move(stroke), intake_.budget);
        return;
    }
    const Path whole = stroke.path;
    std::vector<Stroke> pieces = shape.window->show(std::move(stroke), intake_);
    if (pieces.size() != 1 || !sameBox(contourBounds(pieces[0].path), contourBounds(whole), 0)) {
        unused_.keep(drawing, [&](Budget&) { return std::vector<Path>{whole}; });
    }
    for (Stroke& piece : pieces) {
        drawing.add(std::move(piece), intake_.budget);
    }
}

/// Takes out the strokes before `first` that the fill, which lies within the box, hides wholly.
void Canvas::cover(const std::vector<Path>& fill, const Box& box, std::size_t first,
                   Drawing& drawing) {
    Budget& budget = intake_.budget;
    budget.steps(first);
    std::vector<Ring> rings;
    const auto isUnder = [&](const Vertex& vertex) {
        bool inside = false;
        for (const Ring& ring : rings) {
            budget.steps(3 * ring.size());
            if (distanceToEdge(ring, vertex.to) < coverRim) {
                return false;
            }
            inside = inside != contains(ring, vertex.to);
        }
        return inside;
    };
    const auto isHidden = [&](const Stroke& stroke) {
        if (!box.contains(stroke.path[0].to) || stroke.role != Role::Cut ||
            stroke.look.source == RoleSource::Rule) {
            return false;
        }
        while (rings.size() < fill.size()) {
            rings.push_back(flattenedPath(fill[rings.size()], 0.1, budget));
        }
        const Point at = stroke.path[0].to;
        if (!std::ranges::all_of(stroke.path, isUnder) ||
            intake_.guess(Guess::Covered, Role::Skip, stroke.line,
                          coded("guess_covered", describe(at)), "cut",
                          doubtfulIf(stroke.look.stroked || isCircle(stroke.path), at)) !=
                Role::Skip) {
            return false;
        }
        intake_.skip(coded("skipped_line"), coded("skipped_covered"), stroke.line);
        unused_.keep(drawing, [&](Budget&) { return std::vector<Path>{stroke.path}; });
        return true;
    };
    const auto end = drawing.strokes.begin() + static_cast<std::ptrdiff_t>(first);
    drawing.strokes.erase(std::remove_if(drawing.strokes.begin(), end, isHidden), end);
}

void Canvas::leaveOut(const PaintedShape& shape, const Path& path, const Message& why,
                      Drawing& drawing) {
    intake_.skip(shape.what, why, shape.line);
    unused_.keep(drawing, [&](Budget&) { return std::vector<Path>{path}; });
}

}  // namespace ark::protocol
