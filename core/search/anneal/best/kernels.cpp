#include "core/search/anneal/best/kernels.h"

#include <bit>
#include <cstring>

// Highway compiles this file once for each instruction set.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/anneal/best/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ark::best::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, Samples::spare>;
using Ints = hn::RebindToSigned<Floats>;
using Vector = hn::Vec<Floats>;
constexpr Floats floats;
constexpr Ints ints;

HWY_INLINE Vector all(double value) {
    return hn::Set(floats, static_cast<float>(value));
}

struct Reading {
    Vector distance;
    Vector nx;
    Vector ny;
};

/// A field at positions given in its cells. Normals are 127 long.
class FieldReader {
public:
    HWY_INLINE explicit FieldReader(const Field& field)
        : field_(field),
          lastColumn_(all(field.columns - 1)),
          lastRow_(all(field.rows - 1)),
          slope_(all(field.cell * Field::normalUnit)) {}

    HWY_INLINE Reading operator()(Vector x, Vector y) const {
        const Vector zero = hn::Zero(floats);
        const Vector insideX = hn::Min(hn::Max(x, zero), lastColumn_);
        const Vector insideY = hn::Min(hn::Max(y, zero), lastRow_);
        const auto column = hn::NearestInt(insideX);
        const auto row = hn::NearestInt(insideY);
        const auto plane =
            hn::GatherIndex(ints, field_.planes.data(),
                            hn::Add(hn::Mul(row, hn::Set(ints, field_.columns)), column));
        const Vector nx = hn::ConvertTo(floats, hn::ShiftRight<24>(hn::ShiftLeft<24>(plane)));
        const Vector ny = hn::ConvertTo(floats, hn::ShiftRight<24>(hn::ShiftLeft<16>(plane)));
        const Vector rise =
            nx * (x - hn::ConvertTo(floats, column)) + ny * (y - hn::ConvertTo(floats, row));
        Vector distance =
            hn::ConvertTo(floats, hn::ShiftRight<16>(plane)) * all(Field::distanceUnit) +
            rise * slope_;
        if (!field_.hollow) {
            const Vector beyond = hn::Max(hn::Abs(x - insideX), hn::Abs(y - insideY));
            distance = hn::IfThenElse(hn::Gt(beyond, zero),
                                      all(field_.pad) + beyond * all(field_.cell), distance);
        }
        return {distance, nx, ny};
    }

private:
    const Field& field_;
    Vector lastColumn_;
    Vector lastRow_;
    Vector slope_;
};

float press(const Press& job, Contacts& contacts) {
    contacts.makeRoom(job.count);
    const Field& field = *job.field;
    const Frame& frame = *job.fieldFrame;
    const Point axis = frame.unturned(job.samplesFrame->axis) * field.perCell;
    const Point start = (frame.toLocal(job.samplesFrame->at) - field.origin) * field.perCell;
    const Point pivot = job.reversed ? -field.origin * field.perCell : start;
    const double unit = job.reversed ? -Field::normalUnit : Field::normalUnit;
    const FieldReader read(field);
    Vector deepest = all(-1e9);
    std::size_t count = contacts.count;
    for (std::size_t i = 0; i < job.count; i += hn::Lanes(floats)) {
        const Vector sx = hn::LoadU(floats, job.x + i);
        const Vector sy = hn::LoadU(floats, job.y + i);
        const Vector x = sx * all(axis.x) - sy * all(axis.y) + all(start.x);
        const Vector y = sx * all(axis.y) + sy * all(axis.x) + all(start.y);
        const Reading at = read(x, y);
        const Vector depth =
            hn::IfThenElse(hn::FirstN(floats, std::min(job.count - i, hn::Lanes(floats))),
                           all(job.clearance) - at.distance, all(-1e9));
        deepest = hn::Max(deepest, depth);
        // Few lanes touch, and before AVX-512 a Compress() costs more than picking them out.
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(floats, hn::Gt(depth, all(-job.skin)), bits.data());
        unsigned touching = bits[0] | bits[1] << 8;
        if (touching == 0) {
            continue;
        }
        alignas(64) std::array<std::array<float, Samples::spare>, 4> lanes;
        hn::Store(depth, floats, lanes[0].data());
        hn::Store(at.nx * all(frame.axis.x * unit) - at.ny * all(frame.axis.y * unit), floats,
                  lanes[1].data());
        hn::Store(at.nx * all(frame.axis.y * unit) + at.ny * all(frame.axis.x * unit), floats,
                  lanes[2].data());
        hn::Store(
            ((x - all(pivot.x)) * at.ny - (y - all(pivot.y)) * at.nx) * all(field.cell * unit),
            floats, lanes[3].data());
        for (; touching != 0; touching &= touching - 1, ++count) {
            const int lane = std::countr_zero(touching);
            contacts.depth[count] = lanes[0][lane];
            contacts.nx[count] = lanes[1][lane];
            contacts.ny[count] = lanes[2][lane];
            contacts.arm[count] = lanes[3][lane];
        }
    }
    contacts.count = count;
    return -hn::GetLane(hn::MaxOfLanes(floats, deepest));
}

void clear(Window& window) {
    const Vector room = all(2 * window.cell);
    for (int row = 0; row < window.cells; ++row) {
        for (int pair = 0; 2 * pair < window.cells; pair += static_cast<int>(hn::Lanes(floats))) {
            hn::StoreU(room, floats, window.roomOf(row, 0) + pair);
            hn::StoreU(room, floats, window.roomOf(row, 1) + pair);
        }
    }
}

// Reading the field is what costs, so one reading and its slope serve a block of four cells.
void paint(Window& window, const Box& box, const Field& field, const Frame& frame,
           float clearance) {
    const auto blockOf = [&](double offset) {
        return static_cast<int>(
            std::clamp(offset / window.cell / 2 + 0.75, 0.0, window.cells / 2.0));
    };
    const int left = blockOf(box.low.x - window.origin.x);
    const int right = blockOf(box.high.x - window.origin.x);
    const int bottom = blockOf(box.low.y - window.origin.y);
    const int top = blockOf(box.high.y - window.origin.y);
    const Point half = frame.unturned({window.cell / 2, 0});
    const Point across = half * (4 * field.perCell);
    const Point corner =
        (frame.toLocal(window.origin) + half + leftOf(half) - field.origin) * field.perCell;
    const Point slope = half * Field::normalUnit;
    const FieldReader read(field);
    for (int column = left; column < right; column += static_cast<int>(hn::Lanes(floats))) {
        const Vector columns = hn::Iota(floats, 0.0F) + all(column);
        const Vector x = columns * all(across.x) + all(corner.x);
        const Vector y = columns * all(across.y) + all(corner.y);
        const Vector taken = hn::IfThenElse(hn::Lt(columns, all(right)), all(clearance), all(-1e9));
        for (int row = bottom; row < top; ++row) {
            const Vector rows = hn::Set(floats, static_cast<float>(row));
            const Reading at = read(x - all(across.y) * rows, y + all(across.x) * rows);
            const Vector room = at.distance - taken;
            const Vector east = at.nx * all(slope.x) + at.ny * all(slope.y);
            const Vector north = at.ny * all(slope.x) - at.nx * all(slope.y);
            const auto lower = [&](int up, int odd, Vector to) HWY_ATTR {
                float* cells = window.roomOf(2 * row + up, odd) + column;
                hn::StoreU(hn::Min(hn::LoadU(floats, cells), to), floats, cells);
            };
            lower(0, 0, room - north - east);
            lower(0, 1, room - north + east);
            lower(1, 0, room + north - east);
            lower(1, 1, room + north + east);
        }
    }
}

/// Stores costOf(room) for each cell, with the even and the odd ones in turn again.
template <class Cost>
HWY_INLINE void storeCosts(Window& window, std::int16_t* costs, Cost&& costOf) {
    static_assert(std::endian::native == std::endian::little);
    for (int row = 0; row < window.cells; ++row) {
        for (int pair = 0; 2 * pair < window.cells; pair += static_cast<int>(hn::Lanes(floats))) {
            const auto costAt = [&](int odd) HWY_ATTR {
                return hn::NearestInt(costOf(hn::LoadU(floats, window.roomOf(row, odd) + pair)));
            };
            alignas(64) std::array<std::int32_t, Samples::spare> both;
            hn::Store(hn::Or(costAt(0), hn::ShiftLeft<16>(costAt(1))), ints, both.data());
            std::memcpy(costs + row * Window::stride + 2 * pair, both.data(), 4 * hn::Lanes(ints));
        }
    }
}

void price(Window& window, float attraction) {
    const Vector zero = hn::Zero(floats);
    const Vector perCell = all(1 / window.cell);
    // Capped, so that the sum over a part's points fits 16 bits.
    const auto costOf = [&](Vector clear) HWY_ATTR {
        const Vector depth = hn::Min(clear, zero);
        return hn::Min(depth * depth * all(Window::costOfOneCell), all(800));
    };
    storeCosts(window, window.rimCost.data(), [&](Vector room) HWY_ATTR {
        const Vector clear = room * perCell;
        return costOf(clear) + hn::Min(hn::Max(clear, zero), all(2)) * all(attraction);
    });
    storeCosts(window, window.coreCost.data(),
               [&](Vector room) HWY_ATTR { return costOf(room * perCell - all(1)); });
}

void markFlaws(Window& window, float reach, float cost) {
    storeCosts(window, window.flawCost.data(), [&](Vector room) HWY_ATTR {
        return hn::IfThenElseZero(hn::Lt(room, all(reach)), all(cost));
    });
}

/// Where each point lies in the window when the part is at the first place.
HWY_INLINE void findOffsets(const Window& window, const Samples& points, Point heading,
                            std::int32_t* offsets) {
    const Point axis = heading / window.cell;
    const Vector border = all((window.cells - Window::span) >> 1);
    for (std::size_t i = 0; i < points.count; i += hn::Lanes(floats)) {
        const Vector x = hn::LoadU(floats, points.x.data() + i);
        const Vector y = hn::LoadU(floats, points.y.data() + i);
        const auto column = hn::NearestInt(x * all(axis.x) - y * all(axis.y) + border);
        const auto row = hn::NearestInt(x * all(axis.y) + y * all(axis.x) + border);
        hn::StoreU(hn::Add(hn::Mul(row, hn::Set(ints, Window::stride)), column), ints, offsets + i);
    }
}

Slide slide(const Window& window, const Samples& rim, const Samples& core, const Samples& inner,
            Point heading) {
    constexpr hn::CappedTag<std::int16_t, Window::span> shorts;
    constexpr int rowsAtOnce = 8;
    std::array<std::int32_t, 64> rimOffsets;
    std::array<std::int32_t, 32> coreOffsets;
    std::array<std::int32_t, 64> innerOffsets;
    const std::size_t innerCount = window.hasFlaws ? inner.count : 0;
    if (window.hasFlaws) {
        findOffsets(window, inner, heading, innerOffsets.data());
    }
    findOffsets(window, rim, heading, rimOffsets.data());
    findOffsets(window, core, heading, coreOffsets.data());
    alignas(64) std::array<std::int16_t, std::size_t{Window::span} * Window::span> costs;
    auto least = hn::Set(shorts, INT16_MAX);
    for (int row = 0; row < Window::span; row += rowsAtOnce) {
        for (int column = 0; column < Window::span; column += static_cast<int>(hn::Lanes(shorts))) {
            hn::Vec<decltype(shorts)>
                sums[rowsAtOnce];  // std::array would drop the vector attributes
#pragma GCC unroll 8
            for (auto& sum : sums) {
                sum = hn::Zero(shorts);
            }
            const auto add = [&](const std::int16_t* cells) HWY_ATTR {
#pragma GCC unroll 8
                for (int k = 0; k < rowsAtOnce; ++k) {
                    sums[k] = hn::SaturatedAdd(
                        sums[k], hn::LoadU(shorts, cells + (row + k) * Window::stride + column));
                }
            };
            for (std::size_t i = 0; i < rim.count; ++i) {
                add(window.rimCost.data() + rimOffsets[i]);
            }
            for (std::size_t i = 0; i < core.count; ++i) {
                add(window.coreCost.data() + coreOffsets[i]);
            }
            for (std::size_t i = 0; i < innerCount; ++i) {
                add(window.flawCost.data() + innerOffsets[i]);
            }
#pragma GCC unroll 8
            for (int k = 0; k < rowsAtOnce; ++k) {
                hn::StoreU(sums[k], shorts, costs.data() + (row + k) * Window::span + column);
                least = hn::Min(least, sums[k]);
            }
        }
    }
    least = hn::MinOfLanes(shorts, least);
    for (int at = 0;; at += static_cast<int>(hn::Lanes(shorts))) {
        const auto lane =
            hn::FindFirstTrue(shorts, hn::Eq(hn::LoadU(shorts, costs.data() + at), least));
        if (lane >= 0) {
            const int place = at + static_cast<int>(lane);
            return {hn::GetLane(least), place % Window::span, place / Window::span};
        }
    }
}

}  // namespace

Kernels describe() {
    return {press, clear, paint, price, markFlaws, slide, hwy::TargetName(HWY_TARGET)};
}

}  // namespace ark::best::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ark::best {

// Highway's own dispatch lives in libhwy 1.0.3, which times the clock whenever it is loaded. That
// takes 3 ms and the instruction RDTSCP, which older x86-64 processors lack. So only its headers
// are used, and the choice is made here.
std::vector<Kernels> allKernels() {
    std::vector<Kernels> found{HWY_STATIC_DISPATCH(describe)()};
#if HWY_ARCH_X86
    const auto offer = [&](bool runs, Kernels (*compiled)()) {
        if (runs && compiled != nullptr) {
            found.push_back(compiled());
        }
    };
    const bool ssse3 = __builtin_cpu_supports("ssse3");
    const bool sse4 = ssse3 && __builtin_cpu_supports("sse4.1") && __builtin_cpu_supports("sse4.2");
    const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                      __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
    const bool avx3 = avx2 && __builtin_cpu_supports("avx512f") &&
                      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw");
    offer(ssse3, HWY_CHOOSE_SSSE3(describe));
    offer(sse4, HWY_CHOOSE_SSE4(describe));
    offer(avx2, HWY_CHOOSE_AVX2(describe));
    offer(avx3, HWY_CHOOSE_AVX3(describe));
#endif
    return found;
}

Kernels fastestKernels() {
    return allKernels().back();
}

}  // namespace ark::best
#endif
