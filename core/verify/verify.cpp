#include "core/verify/verify.h"

#include <fmt/format.h>

#include <array>
#include <functional>
#include <map>
#include <numeric>

#include "core/geometry/boolean.h"
#include "core/geometry/pairing.h"
#include "core/geometry/shape_cache.h"
#include "core/model/checks.h"
#include "core/model/limits.h"
#include "core/model/placed_shapes.h"
#include "core/verify/figure.h"

namespace ark {
namespace {

using verifying::Figure;
using verifying::moved;

constexpr double angleTolerance = 0.0005;
/// A heap of parts breaks a rule for every pair; more than this tells nobody anything.
constexpr std::size_t mostViolations = 1000;

double angleBetween(double a, double b, double period) {
    const double apart = std::fmod(std::abs(a - b), period);
    return std::min(apart, period - apart);
}

template <class Items, class Outline>
std::vector<Figure> figuresOf(const Items& items, Outline outline) {
    std::vector<Figure> figures;
    figures.reserve(items.size());
    for (const auto& item : items) {
        figures.emplace_back(Polygon{std::invoke(outline, item), {}});
    }
    return figures;
}

class Verifier {
public:
    Verifier(const Job& job, const std::vector<Placement>& placements)
        : job_(job),
          placements_(placements),
          beyond_({job.hide.outline(), {}}, true),
          defects_(figuresOf(job.hide.defects(), std::identity{})),
          zones_(figuresOf(job.hide.zones(), &QualityZone::outline)),
          stretch_(figuresOf(job.hide.stretch(), &StretchZone::outline)) {}

    std::vector<Violation> run() {
        checkNumbers();
        if (!violations_.empty()) {
            return violations_;
        }
        for (std::size_t i = 0; i < placements_.size(); ++i) {
            boxes_.push_back(solidOf(i)->bounds());
            checkLeather(i);
            checkQuality(i);
            checkAngle(i);
            checkZone(i);
        }
        checkPairs();
        checkQuantities();
        checkSets();
        checkMates();
        return violations_;
    }

private:
    const Part& partOf(std::size_t i) const { return job_.list.parts().at(placements_[i].part); }
    std::string nameOf(std::size_t i) const { return fmt::format("#{} {}", i, partOf(i).id()); }

    /// With its holes filled. Where that keeps clear, so does the part, and the holes need no look.
    std::shared_ptr<const Figure> solidOf(std::size_t i) {
        const Ring& outline = partOf(i).shape().outline;
        return figures_.get(2 * i, outline.size(), [&] {
            return std::make_shared<const Figure>(moved(Polygon{outline, {}}, placements_[i].pose));
        });
    }

    std::shared_ptr<const Figure> figureOf(std::size_t i) {
        const Polygon& shape = partOf(i).shape();
        return shape.holes.empty() ? solidOf(i) : figures_.get(2 * i + 1, pointsOf(partOf(i)), [&] {
            return std::make_shared<const Figure>(moved(shape, placements_[i].pose));
        });
    }

    static bool keepsClear(const Figure& a, const Figure& b, double clearance) {
        return !a.overlap(b, verifyTolerance) && !a.approach(b, clearance - verifyTolerance);
    }

    void report(Rule rule, std::size_t i, const Message& what) {
        if (violations_.size() < mostViolations) {
            const Message message = joined({nameOf(i), what}, " ");
            violations_.push_back({rule, i, message});
        }
    }

    /// Comparisons with NaN are all false, which would pass every other check.
    void checkNumbers() {
        for (std::size_t i = 0; i < placements_.size(); ++i) {
            const Pose& pose = placements_[i].pose;
            if (!std::isfinite(pose.angle) || !(length(pose.shift) < 10 * limits::coordinate)) {
                report(Rule::Leather, i, coded("verify_no_position"));
            }
        }
    }

    void checkLeather(std::size_t i) {
        const Box& box = boxes_[i];
        const double sagitta = partOf(i).sagitta();
        const auto check = [&](const Figure& obstacle, double margin, bool isEdge) {
            if (keepsClear(*solidOf(i), obstacle, margin + sagitta)) {
                return;
            }
            const Figure part = *figureOf(i);
            if (const auto place = part.overlap(obstacle, verifyTolerance)) {
                report(Rule::Leather, i,
                       isEdge ? coded("verify_off_hide", describe(*place))
                              : coded("verify_on_defect", describe(*place)));
            } else if (const auto close =
                           part.approach(obstacle, margin + sagitta - verifyTolerance)) {
                report(Rule::Margin, i,
                       coded("verify_margin", close->distance,
                             isEdge ? coded("verify_from_edge") : coded("verify_from_defect"),
                             describe(close->place), margin));
            }
        };
        const Order& order = job_.list.orderOf(placements_[i].part);
        check(beyond_, order.margin(), true);
        for (const Figure& defect : defects_) {
            if (defect.bounds().grown(order.defectMargin() + sagitta).meets(box)) {
                check(defect, order.defectMargin(), false);
            }
        }
        if (job_.reach && !job_.reach->grown(verifyTolerance).contains(box)) {
            report(Rule::Reach, i,
                   coded("verify_out_of_reach", describe(box.low), describe(box.high)));
        }
    }

    void checkQuality(std::size_t i) {
        for (const QualityNeed& need : partOf(i).needs()) {
            std::optional<Figure> area;
            for (std::size_t z = 0; z < zones_.size(); ++z) {
                const int quality = job_.hide.zones()[z].quality;
                if (quality >= need.minQuality || !zones_[z].bounds().meets(boxes_[i]) ||
                    keepsClear(*solidOf(i), zones_[z], 0)) {
                    continue;
                }
                if (!area) {
                    area.emplace(moved(need.area, placements_[i].pose));
                }
                if (const auto place = area->overlap(zones_[z], verifyTolerance)) {
                    const Message needed = need.minQuality == flawless
                                               ? coded("verify_flawless")
                                               : messageValue(need.minQuality);
                    report(Rule::Quality, i,
                           coded("verify_poor_leather", quality, describe(*place), needed));
                    return;
                }
            }
        }
    }

    void checkAngle(std::size_t i) {
        const double angle = placements_[i].pose.angle;
        const std::vector<double>& listed = partOf(i).spec().rotations;
        const auto matches = [&](double a) {
            return angleBetween(a, angle, 360) <= angleTolerance;
        };
        if (!listed.empty() && std::ranges::none_of(listed, matches)) {
            report(Rule::Angle, i, coded("verify_angle", angle));
        }
    }

    void checkZone(std::size_t i) {
        const PartSpec& spec = partOf(i).spec();
        const Pose& pose = placements_[i].pose;
        const Point pole = moved(partOf(i).pole(), pose);
        const double drawn = spec.grain.value_or(0);
        const double grain = pose.angle + (pose.mirrored ? 180 - drawn : drawn);
        double excess = Box::endless;
        bool takesGrain = false;
        bool inRegion = spec.regions.empty();
        for (std::size_t z = 0; z < stretch_.size(); ++z) {
            const StretchZone& zone = job_.hide.stretch()[z];
            if (stretch_[z].covers(pole, verifyTolerance)) {
                takesGrain = takesGrain || !zone.barsGrain();
                const double allowed =
                    !zone.barsGrain() && !zone.allowsAnyAngle() && spec.grainTolerance
                        ? *spec.grainTolerance
                        : zone.tolerance;
                excess = std::min(excess, angleBetween(grain, zone.direction, 180) - allowed);
                inRegion = inRegion || std::ranges::count(spec.regions, zone.name) > 0;
            }
        }
        if (spec.grain && std::isfinite(excess) && excess > angleTolerance) {
            report(Rule::Stretch, i,
                   takesGrain ? coded("verify_grain", excess, describe(pole))
                              : coded("verify_no_grain_here", describe(pole)));
        }
        if (!inRegion) {
            report(
                Rule::Regions, i,
                coded("verify_pole_outside_regions", describe(pole), commaSeparated(spec.regions)));
        } else if (spec.wholeInRegions) {
            checkWholeInRegions(i);
        }
    }

    void checkWholeInRegions(std::size_t i) {
        const std::vector<std::string>& regions = partOf(i).spec().regions;
        std::vector<Polygon> own;
        for (const StretchZone& zone : job_.hide.stretch()) {
            if (std::ranges::count(regions, zone.name) > 0) {
                own.push_back({zone.outline, {}});
            }
        }
        for (const Polygon& stray :
             difference({moved(partOf(i).shape(), placements_[i].pose)}, own)) {
            // Area over half the perimeter is the width of a thin strip.
            if (2 * area(stray) > verifyTolerance * perimeter(stray.outline)) {
                report(Rule::Regions, i,
                       coded("verify_leaves_regions", commaSeparated(regions),
                             describe(interiorPoint(stray))));
                return;
            }
        }
    }

    void checkPair(std::size_t a, std::size_t b) {
        const double asked = job_.list.gapBetween(placements_[a].part, placements_[b].part);
        const double gap = asked + partOf(a).sagitta() + partOf(b).sagitta();
        if (!boxes_[a].grown(gap).meets(boxes_[b]) || keepsClear(*solidOf(a), *solidOf(b), gap)) {
            return;
        }
        const Figure first = *figureOf(a);
        const Figure second = *figureOf(b);
        if (const auto place = first.overlap(second, verifyTolerance)) {
            report(Rule::Overlap, a, coded("verify_overlap", nameOf(b), describe(*place)));
        } else if (const auto close = first.approach(second, gap - verifyTolerance)) {
            report(Rule::Gap, a,
                   coded("verify_gap", close->distance, nameOf(b), describe(close->place), asked));
        }
    }

    void checkPairs() {
        std::vector<std::size_t> byLeft(boxes_.size());
        std::iota(byLeft.begin(), byLeft.end(), 0);
        std::ranges::stable_sort(byLeft, {}, [&](std::size_t i) { return boxes_[i].low.x; });
        for (auto a = byLeft.begin(); a != byLeft.end() && violations_.size() < mostViolations;
             ++a) {
            const double end = boxes_[*a].high.x + job_.list.gap() + 2 * flatteningSagitta;
            for (auto b = a + 1; b != byLeft.end() && boxes_[*b].low.x <= end; ++b) {
                checkPair(std::max(*a, *b), std::min(*a, *b));
            }
        }
    }

    void checkQuantities() {
        Tally seen(job_.list.parts().size());
        for (std::size_t i = 0; i < placements_.size(); ++i) {
            const bool mirrored = placements_[i].pose.mirrored;
            const int wanted = job_.list.wanted(placements_[i].part).of(mirrored);
            if (++seen[placements_[i].part].of(mirrored) == wanted + 1) {
                report(Rule::Quantity, i,
                       coded("verify_surplus", wanted,
                             mirrored ? coded("verify_mirrored") : coded("verify_as_drawn")));
            }
        }
    }

    void checkSets() {
        const CutList& list = job_.list;
        const Tally placed = tally(list, placements_);
        Tally seen(placed.size());
        std::vector<int> complete;
        for (const PartSet& set : list.sets()) {
            complete.push_back(set.completeIn(placed));
        }
        for (std::size_t i = 0; i < placements_.size(); ++i) {
            const std::size_t part = placements_[i].part;
            const bool mirrored = placements_[i].pose.mirrored;
            const std::size_t set = list.setOf(part, mirrored);
            const Copies each =
                std::ranges::find(list.sets()[set].members, part, &SetMember::part)->copies;
            if (++seen[part].of(mirrored) > complete[set] * each.of(mirrored) &&
                list.kitOf(part) != nullptr) {
                report(Rule::SameHide, i, coded("verify_set_incomplete", list.kitOf(part)->id));
            }
        }
    }

    void checkMates() {
        std::map<std::size_t, std::array<std::vector<std::size_t>, 2>> byPart;
        for (std::size_t i = 0; i < placements_.size(); ++i) {
            if (job_.list.mateWithin(placements_[i].part)) {
                byPart[placements_[i].part][placements_[i].pose.mirrored ? 1 : 0].push_back(i);
            }
        }
        for (const auto& [part, hands] : byPart) {
            std::array<std::vector<Point>, 2> poles;
            for (const std::size_t hand : {0, 1}) {
                for (const std::size_t i : hands[hand]) {
                    poles[hand].push_back(moved(partOf(i).pole(), placements_[i].pose));
                }
            }
            const double reach = job_.list.mateWithin(part).value();
            for (const std::size_t hand : {0, 1}) {
                const auto mates =
                    pairPoints(poles[hand], poles[1 - hand], reach + verifyTolerance);
                for (std::size_t i = 0; i < mates.size(); ++i) {
                    if (!mates[i]) {
                        report(Rule::Mate, hands[hand][i],
                               coded("verify_no_mate", reach, describe(poles[hand][i])));
                    }
                }
            }
        }
    }

    const Job& job_;
    const std::vector<Placement>& placements_;
    Figure beyond_;
    std::vector<Figure> defects_;
    std::vector<Figure> zones_;
    std::vector<Figure> stretch_;
    std::vector<Box> boxes_;
    ShapeCache<Figure> figures_;
    std::vector<Violation> violations_;
};

}  // namespace

std::vector<Violation> verify(const Job& job, const std::vector<Placement>& placements) {
    return Verifier(job, placements).run();
}

}  // namespace ark
