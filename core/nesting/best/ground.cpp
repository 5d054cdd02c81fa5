#include "core/nesting/best/ground.h"

namespace ark::best {

namespace {
constexpr int bandCount = 16;
}

Layer::Layer(const Region& region, bool hollow, const Grain& grain, double clearance)
    : solid_(region, hollow, grain),
      clearance_(clearance),
      bandHeight_(solid_.edges.bounds().height() / bandCount),
      bands_(bandCount) {
    for (std::size_t i = 0; i < solid_.samples.count; ++i) {
        bands_[bandOf(solid_.samples[i].y)].push_back(solid_.samples[i]);
    }
    for (std::vector<Point>& band : bands_) {
        std::sort(band.begin(), band.end());
    }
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
