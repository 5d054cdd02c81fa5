#include "core/search/anneal/best/kernels.h"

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
        const auto touching = hn::Gt(depth, all(-job.skin));
        if (hn::AllFalse(floats, touching)) {
            continue;
        }
        const auto keep = [&](Vector values, std::vector<float>& column) HWY_ATTR {
            hn::StoreU(hn::Compress(values, touching), floats, column.data() + count);
        };
        keep(depth, contacts.depth);
        keep(at.nx * all(frame.axis.x * unit) - at.ny * all(frame.axis.y * unit), contacts.nx);
        keep(at.nx * all(frame.axis.y * unit) + at.ny * all(frame.axis.x * unit), contacts.ny);
        keep(((x - all(pivot.x)) * at.ny - (y - all(pivot.y)) * at.nx) * all(field.cell * unit),
             contacts.arm);
        count += hn::CountTrue(floats, touching);
    }
    contacts.count = count;
    return -hn::GetLane(hn::MaxOfLanes(floats, deepest));
}

void paint(Window& window, const Box& box, const Field& field, const Frame& frame,
           float clearance) {
    const auto cellOf = [&](double offset) {
        return static_cast<int>(std::clamp(offset / window.cell + 1, 0.0, 1.0 * window.cells));
    };
    const int left = cellOf(box.low.x - window.origin.x);
    const int right = cellOf(box.high.x - window.origin.x);
    const int top = cellOf(box.high.y - window.origin.y);
    const Point across = frame.unturned({window.cell * field.perCell, 0});
    const Point corner = (frame.toLocal(window.origin) - field.origin) * field.perCell;
    const FieldReader read(field);
    const int bottom = cellOf(box.low.y - window.origin.y);
    for (int column = left; column < right; column += static_cast<int>(hn::Lanes(floats))) {
        const Vector columns = hn::Iota(floats, 0.0F) + all(column);
        const Vector x = columns * all(across.x) + all(corner.x);
        const Vector y = columns * all(across.y) + all(corner.y);
        const auto within = hn::Lt(columns, all(right));
        for (int row = bottom; row < top; ++row) {
            const Vector room =
                read(x - all(across.y * row), y + all(across.x * row)).distance - all(clearance);
            float* cells = window.room.data() + row * Window::stride + column;
            const Vector before = hn::LoadU(floats, cells);
            hn::StoreU(hn::IfThenElse(within, hn::Min(before, room), before), floats, cells);
        }
    }
}

void price(Window& window, float attraction) {
    constexpr hn::Rebind<std::int16_t, Floats> shorts;
    const Vector zero = hn::Zero(floats);
    for (int row = 0; row < window.cells; ++row) {
        for (int column = 0; column < window.cells; column += static_cast<int>(hn::Lanes(floats))) {
            const int at = row * Window::stride + column;
            const Vector room = hn::LoadU(floats, window.room.data() + at) * all(1 / window.cell);
            // Capped, so that the sum over a part's points fits 16 bits.
            const auto costOf = [&](Vector clear) HWY_ATTR {
                const Vector depth = hn::Min(clear, zero);
                return hn::Min(depth * depth * all(Window::costOfOneCell), all(800));
            };
            const Vector waste = hn::Min(hn::Max(room, zero), all(2)) * all(attraction);
            hn::StoreU(hn::DemoteTo(shorts, hn::NearestInt(costOf(room) + waste)), shorts,
                       window.rimCost.data() + at);
            hn::StoreU(hn::DemoteTo(shorts, hn::NearestInt(costOf(room - all(1)))), shorts,
                       window.coreCost.data() + at);
        }
    }
}

void markFlaws(Window& window, float reach, float cost) {
    constexpr hn::Rebind<std::int16_t, Floats> shorts;
    for (int row = 0; row < window.cells; ++row) {
        for (int column = 0; column < window.cells; column += static_cast<int>(hn::Lanes(floats))) {
            const int at = row * Window::stride + column;
            const auto near = hn::Lt(hn::LoadU(floats, window.room.data() + at), all(reach));
            hn::StoreU(hn::DemoteTo(shorts, hn::NearestInt(hn::IfThenElseZero(near, all(cost)))),
                       shorts, window.flawCost.data() + at);
        }
    }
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
    return {press, paint, price, markFlaws, slide, hwy::TargetName(HWY_TARGET)};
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
