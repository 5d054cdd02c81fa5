#include "core/search/exact/panel_filler.h"

#include "core/model/limits.h"

namespace ark::exact {
namespace {

constexpr double noise = 1e-9;
/// The sheet's own box may already take the rest of the tolerance.
constexpr double overhang = 0.875 * tolerance;

bool overlap(const Box& a, const Box& b) {
    return a.low.x < b.high.x - noise && b.low.x < a.high.x - noise && a.low.y < b.high.y - noise &&
           b.low.y < a.high.y - noise;
}

/// How well a side of `size` uses `room`: above 1 if it fills it, below if it leaves a strip too
/// narrow for anything.
double fitAlong(double size, double room, double smallest) {
    const double rest = room - size;
    if (rest + overhang >= smallest) {
        return 1;
    }
    const double used = size / std::max(room, size);
    const double squared = used * used;
    return 1.6 * squared * squared * squared;
}

}  // namespace

PanelFiller::PanelFiller(const PanelJob& job, StepBudget& effort, std::uint64_t seed)
    : job_(job), effort_(effort), random_(seed), area_(job.sheet) {}

double PanelFiller::valueOf(const Panels& panels, const std::vector<double>& values) const {
    double sum = 0;
    for (const Panel& panel : panels) {
        sum += values[job_.shapes[panel.shape].want];
    }
    return sum;
}

void PanelFiller::ruin(Panels& panels, std::vector<int>& left) {
    Box window = job_.sheet;
    if (!panels.empty() && random_.chance(0.85)) {
        const Point centre = panels[random_.below(panels.size())].box.centre();
        const double share = std::min(1.0, 5 / std::sqrt(static_cast<double>(panels.size())));
        const auto reach = [&](double side) {
            return random_.chance(0.25) ? side : side * share * random_.between(0, 0.5);
        };
        window = {centre - Point{reach(area_.width()), reach(area_.height())},
                  centre + Point{reach(area_.width()), reach(area_.height())}};
    }
    std::erase_if(panels, [&](const Panel& panel) {
        const bool taken = panel.box.meets(window);
        left[job_.shapes[panel.shape].want] += taken ? 1 : 0;
        return taken;
    });
}

void PanelFiller::offer(const std::vector<int>& left, const std::vector<double>& values,
                        bool varied) {
    const double spread = varied ? random_.between(0, 0.7) : 0;
    const bool largeFirst = !varied || random_.chance(0.6);
    choices_.clear();
    for (std::size_t i = 0; i < job_.shapes.size(); ++i) {
        const PanelShape& shape = job_.shapes[i];
        if (left[shape.want] > 0) {
            const double density = values[shape.want] / job_.areas[shape.want];
            const double root = std::sqrt(job_.areas[shape.want]);
            choices_.push_back({i, shape.size,
                                density * density * (largeFirst ? root * root : root) *
                                    random_.between(1 - spread, 1 + spread)});
        }
    }
    effort_.spend(job_.shapes.size() + 3 * choices_.size() + 30);
    measureSmallest();
}

void PanelFiller::measureSmallest() {
    smallest_ = {Box::endless, Box::endless};
    for (const Choice& choice : choices_) {
        smallest_ = {std::min(smallest_.x, choice.size.x), std::min(smallest_.y, choice.size.y)};
    }
}

void PanelFiller::occupy(const Box& box) {
    split_.clear();
    const auto keep = [&](const Box& piece) {
        if (piece.width() + overhang >= smallest_.x && piece.height() + overhang >= smallest_.y) {
            split_.push_back(piece);
        }
    };
    std::erase_if(free_, [&](const Box& old) {
        if (!overlap(old, box)) {
            return false;
        }
        keep({old.low, {box.low.x, old.high.y}});
        keep({old.low, {old.high.x, box.low.y}});
        keep({{box.high.x, old.low.y}, old.high});
        keep({{old.low.x, box.high.y}, old.high});
        return true;
    });
    for (auto piece = split_.begin(); piece != split_.end(); ++piece) {
        const Box inner = piece->grown(-noise);
        const auto holds = [&](const Box& other) { return other.contains(inner); };
        if (std::ranges::none_of(free_, holds) && std::none_of(piece + 1, split_.end(), holds)) {
            free_.push_back(*piece);
        }
    }
    effort_.spend((split_.size() + 1) * (free_.size() / 2 + 6));
}

std::size_t PanelFiller::nextFreeBox(Sweep& sweep) const {
    std::size_t next = 0;
    std::pair least{Box::endless, 0.0};
    const Sweep given = sweep;
    for (std::size_t i = 0; i < free_.size(); ++i) {
        const Point low = free_[i].low - area_.low;
        const Point high = area_.high - free_[i].high;
        const bool fromHighX = given.anyCorner ? high.x < low.x : given.fromHighX;
        const bool fromHighY = given.anyCorner ? high.y < low.y : given.fromHighY;
        const Point away{fromHighX ? high.x : low.x, fromHighY ? high.y : low.y};
        const std::pair rank{dot(away, given.weight), -free_[i].width() * free_[i].height()};
        if (rank < least) {
            least = rank;
            next = i;
            sweep.fromHighX = fromHighX;
            sweep.fromHighY = fromHighY;
        }
    }
    return next;
}

const PanelFiller::Choice* PanelFiller::bestFor(const Box& box, double spread) {
    const Choice* best = nullptr;
    double most = 0;
    for (const Choice& choice : choices_) {
        if (choice.size.x <= box.width() + overhang && choice.size.y <= box.height() + overhang) {
            const double appeal = choice.appeal * random_.between(1 - spread, 1) *
                                  fitAlong(choice.size.x, box.width(), smallest_.x) *
                                  fitAlong(choice.size.y, box.height(), smallest_.y);
            if (appeal > most) {
                most = appeal;
                best = &choice;
            }
        }
    }
    effort_.spend(choices_.size() + free_.size() + 5);
    return best;
}

void PanelFiller::fill(Panels& panels, std::vector<int>& left, const std::vector<double>& values,
                       bool varied) {
    offer(left, values, varied);
    Sweep sweep;
    double spread = 0;
    if (varied) {
        const std::size_t way = random_.below(3);
        sweep = {{way == 0 ? 1e-4 : 1, way == 1 ? 1e-4 : 1},
                 random_.chance(0.5),
                 random_.chance(0.5),
                 random_.chance(0.3)};
        spread = random_.chance(0.5) ? 0 : random_.between(0, 0.6);
    }
    free_ = {area_};
    for (const Box& obstacle : job_.obstacles) {
        occupy(obstacle);
    }
    const auto brokenOff = [&] {
        return varied || !plainFillsEnd_ ? effort_.over() : plainFillsEnd_();
    };
    for (const Panel& panel : panels) {
        if (brokenOff()) {
            return;
        }
        occupy(panel.box);
    }
    const std::size_t most = limits::placements - job_.obstacles.size();
    while (!free_.empty() && !choices_.empty() && panels.size() < most && !brokenOff()) {
        const auto next = free_.begin() + static_cast<std::ptrdiff_t>(nextFreeBox(sweep));
        const Choice* choice = bestFor(*next, spread);
        if (choice == nullptr) {
            free_.erase(next);
            continue;
        }
        const Point low{sweep.fromHighX ? next->high.x - choice->size.x : next->low.x,
                        sweep.fromHighY ? next->high.y - choice->size.y : next->low.y};
        panels.push_back({choice->shape, {low, low + choice->size}});
        if (const std::size_t want = job_.shapes[choice->shape].want; --left[want] == 0) {
            std::erase_if(choices_,
                          [&](const Choice& c) { return job_.shapes[c.shape].want == want; });
            measureSmallest();
        }
        occupy(panels.back().box);
    }
}

Panels PanelFiller::bestFill(std::vector<int>& left, const std::vector<double>& values,
                             std::size_t tries, std::uint64_t until) {
    Panels best;
    fill(best, left, values, false);
    double most = valueOf(best, values);
    Panels current = best;
    std::vector<int> currentLeft = left;
    Panels trial;
    std::vector<int> trialLeft;
    // Nothing beats the sheet covered with the want that is worth most for its area.
    double densest = 0;
    for (std::size_t i = 0; i < left.size(); ++i) {
        densest = std::max(densest, values[i] / job_.areas[i]);
    }
    const double ceiling = densest * area_.width() * area_.height() * (1 - 1e-9);
    const auto allPlaced = [&] { return std::ranges::all_of(left, [](int n) { return n == 0; }); };
    bool done = most >= ceiling || allPlaced();
    for (std::size_t i = 0; i < tries && !done && effort_.spent() < until && !effort_.over(); ++i) {
        trial = current;
        trialLeft = currentLeft;
        ruin(trial, trialLeft);
        fill(trial, trialLeft, values, true);
        const double value = valueOf(trial, values);
        if (value > most * (1 + 1e-12)) {
            most = value;
            best = trial;
            left = trialLeft;
            done = most >= ceiling || allPlaced();
        }
        // A loss of a small part of one panel is taken, to get out of dead ends.
        const double allowed = 0.1 * most / static_cast<double>(best.size() + 1) * random_.unit();
        if (value >= valueOf(current, values) - allowed) {
            current.swap(trial);
            currentLeft.swap(trialLeft);
        }
    }
    return best;
}

}  // namespace ark::exact
