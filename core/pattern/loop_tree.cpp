#include "core/pattern/loop_tree.h"

#include "core/pattern/figures.h"

namespace ark {
namespace {

constexpr double smallestParent = 50;  // mm2; spares the search among thousands of stitch holes

/// By a few of its points, most of which must lie inside.
bool liesIn(const Loop& small, const Loop& large, Budget& budget) {
    if (small.ring.empty() || !large.box.grown(0.5).contains(small.box)) {
        return false;
    }
    budget.steps(large.ring.size());
    int inside = 0;
    for (std::size_t k = 0; k < 3; ++k) {
        const Point p = small.ring[k * small.ring.size() / 3];
        // Off the line, which may be shared.
        inside += contains(large.ring, p + (small.box.centre() - p) * 0.01) ? 1 : 0;
    }
    return inside >= 2;
}

}  // namespace

LoopTree::LoopTree(std::vector<Loop>& loops, std::vector<Stroke>& marks, std::vector<Label>& labels,
                   Intake& intake)
    : loops_(loops),
      marks_(marks),
      labels_(labels),
      intake_(intake),
      parents_(loops.size()),
      children_(loops.size()),
      gone_(loops.size()),
      droppedLabels_(labels.size()),
      count_(loops.size()) {
    std::ranges::stable_sort(loops_, std::greater(), &Loop::area);
    dropRepeats();
    std::size_t large = 0;
    for (std::size_t i = 0; i < loops_.size(); ++i) {
        while (large < i && loops_[large].area > std::max(smallestParent, 1.001 * loops_[i].area)) {
            ++large;
        }
        if (gone_[i]) {
            continue;
        }
        intake.budget.steps(large);
        for (std::size_t k = large; k-- > 0 && !parents_[i];) {
            if (!gone_[k] && liesIn(loops_[i], loops_[k], intake.budget)) {
                parents_[i] = k;
                children_[k].push_back(i);
            }
        }
    }
    for (const Label& label : labels_) {
        intake.budget.steps(10 * label.text.size());
        captions_.push_back(readCaption(label.text));
    }
}

/// As where a shape is filled first and outlined afterwards.
void LoopTree::dropRepeats() {
    for (std::size_t i = 0; i < loops_.size() && loops_[i].area > smallestParent; ++i) {
        const Loop& again = loops_[i];
        for (std::size_t k = i; k-- > 0 && !gone_[i] && loops_[k].area < 1.001 * again.area;) {
            intake_.budget.steps(1);
            Loop& first = loops_[k];
            if (!gone_[k] && sameBox(first.box, again.box, widestHair) && first.fault.empty() &&
                again.fault.empty() && first.stroke.role == again.stroke.role &&
                relation(again, first, intake_.budget) == Relation::Same) {
                if (!first.stroke.look.stroked && again.stroke.look.stroked) {
                    const std::string fill = first.stroke.look.fill;
                    first.stroke.look = again.stroke.look;
                    first.stroke.look.fill = fill;
                }
                intake_.skip(coded("skipped_closed_line"), coded("skipped_drawn_twice"),
                             again.stroke.line);
                remove(i);
            }
        }
    }
}

bool LoopTree::isOpenToGuess(std::size_t i) const {
    return !gone_[i] && loops_[i].stroke.role == Role::Cut &&
           loops_[i].stroke.look.source != RoleSource::Rule;
}

std::optional<std::size_t> LoopTree::parentOf(std::size_t i) const {
    std::optional<std::size_t> parent = parents_[i];
    while (parent && gone_[*parent]) {
        intake_.budget.steps(1);
        parent = parents_[*parent];
    }
    return parent;
}

std::vector<std::size_t> LoopTree::childrenOf(std::size_t i) const {
    std::vector<std::size_t> found;
    for (std::vector<std::size_t> left = children_[i]; !left.empty();) {
        intake_.budget.steps(5);
        const std::size_t child = left.back();
        left.pop_back();
        if (gone_[child]) {
            left.insert(left.end(), children_[child].begin(), children_[child].end());
        } else {
            found.push_back(child);
        }
    }
    std::ranges::sort(found);
    return found;
}

std::vector<std::size_t> LoopTree::labelsIn(const Loop& loop) const {
    std::vector<std::size_t> found;
    intake_.budget.steps(labels_.size());
    for (std::size_t i = 0; i < labels_.size(); ++i) {
        if (!droppedLabels_[i] && loop.box.contains(labels_[i].at)) {
            intake_.budget.steps(loop.ring.size());
            if (contains(loop.ring, labels_[i].at)) {
                found.push_back(i);
            }
        }
    }
    return found;
}

bool LoopTree::holdsName(const Loop& loop) const {
    return std::ranges::any_of(labelsIn(loop), [&](std::size_t i) { return captions_[i].mayName; });
}

void LoopTree::recast(std::size_t i, Role role, const Message& why) {
    Stroke& stroke = loops_[i].stroke;
    stroke.role = role;
    stroke.look.source = RoleSource::Rule;
    if (role == Role::Cut || role == Role::Cutout) {
        return;
    }
    remove(i);
    if (role == Role::Skip) {
        intake_.skip(coded("skipped_closed_line"), why, stroke.line);
    } else {
        marks_.push_back(stroke);
    }
}

void LoopTree::remove(std::size_t i) {
    count_ -= gone_[i] ? 0 : 1;
    gone_[i] = true;
}

void LoopTree::finish() {
    std::vector<Loop> loops;
    for (std::size_t i = 0; i < loops_.size(); ++i) {
        if (!gone_[i]) {
            loops.push_back(std::move(loops_[i]));
        }
    }
    std::ranges::move(added_, std::back_inserter(loops));
    loops_ = std::move(loops);
    std::vector<Label> labels;
    for (std::size_t i = 0; i < labels_.size(); ++i) {
        if (droppedLabels_[i]) {
            intake_.skip(coded("skipped_text"), coded("skipped_no_name"), labels_[i].line);
        } else {
            labels.push_back(std::move(labels_[i]));
        }
    }
    labels_ = std::move(labels);
}

bool liesAlong(const Stroke& stroke, const Loop& loop, Budget& budget) {
    budget.steps(5 * stroke.path.size());
    if (stroke.path.size() < 2 || !loop.box.grown(0.1).contains(contourBounds(stroke.path))) {
        return false;
    }
    const Clipped clipped =
        clip(flattenedPath(stroke.path, flatteningSagitta, budget), loop.ring, budget);
    return clipped.along > 4 * (clipped.inside + clipped.outside);
}

}  // namespace ark
