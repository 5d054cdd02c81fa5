#include "core/search/anneal/best/container.h"

namespace ark::best {

namespace {
constexpr int bandCount = 16;
}

Layer::Layer(const Region& region, bool hollow, const Resolution& resolution, double clearance)
    : solid_(region, hollow, resolution),
      clearance_(clearance),
      bandHeight_(solid_.edges.bounds().height() / bandCount),
      bands_(bandCount) {
    for (std::size_t i = 0; i < solid_.samples.count; ++i) {
        bands_[bandOf(solid_.samples[i].y)].push_back(solid_.samples[i]);
    }
    for (std::vector<Point>& band : bands_) {
        std::sort(band.begin(), band.end());
    }
    for (const Polygon& polygon : region) {
        if (hollow) {
            std::ranges::transform(polygon.holes, std::back_inserter(flaws_), bounds);
        } else {
            flaws_.push_back(bounds(polygon.outline));
        }
    }
}

bool Layer::hasSmallFlawIn(const Box& box, double size) const {
    return std::ranges::any_of(flaws_, [&](const Box& flaw) {
        return flaw.meets(box) && flaw.width() + flaw.height() < 1.5 * size;
    });
}

Box Limit::behind(const Box& box) const {
    if (!isSet()) {
        return box;
    }
    Box kept;
    forEachEdge(toRing(box), [&](const Segment& edge) {
        const double from = roomAt(edge.from);
        const double to = roomAt(edge.to);
        if (from >= 0) {
            kept.add(edge.from);
        }
        if ((from < 0) != (to < 0)) {
            kept.add(edge.from + (edge.to - edge.from) * (from / (from - to)));
        }
    });
    return kept.empty() ? box : kept;
}

int Layer::bandOf(double y) const {
    return static_cast<int>(
        std::clamp((y - solid_.edges.bounds().low.y) / bandHeight_, 0.0, bandCount - 1.0));
}

void Layer::addSamplesIn(const Box& box, Samples& found) const {
    for (int b = bandOf(box.low.y); b <= bandOf(box.high.y); ++b) {
        const std::vector<Point>& band = bands_[b];
        for (auto p = std::ranges::lower_bound(band, box.low.x, {}, &Point::x);
             p != band.end() && p->x <= box.high.x; ++p) {
            if (p->y >= box.low.y && p->y <= box.high.y) {
                found.add(*p);
            }
        }
    }
}

}  // namespace ark::best
