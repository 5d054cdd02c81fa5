#include "core/stock/summary.h"

#include "core/overlay/features.h"

namespace ark::stock {
namespace {

constexpr std::uint32_t signatureVersion = 1;
constexpr std::size_t listedOutlinePoints = 96;
constexpr std::size_t listedDefects = 64;
constexpr std::size_t checksumBytes = 4;
/// Of a hide without defects.
constexpr std::size_t shortestSignature =
    1 + 4 + 2 + 2 + 2 * Silhouette::directions + 4 * listedOutlinePoints + checksumBytes;

std::uint32_t checksumOf(std::string_view bytes) {
    std::uint32_t hash = 2166136261U;
    for (const char byte : bytes) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
    }
    return hash;
}

void putNumber(std::string& bytes, double value, std::size_t size) {
    const auto whole = static_cast<std::uint32_t>(std::llround(value));
    for (std::size_t i = 0; i < size; ++i) {
        bytes.push_back(static_cast<char>(whole >> (8 * i)));
    }
}

std::uint32_t takeNumber(std::string_view& bytes, std::size_t size) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < size; ++i) {
        value |= std::uint32_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
    }
    bytes.remove_prefix(size);
    return value;
}

/// No hide is over 20 m across, so 16 bits hold any length from its centroid.
float takeLength(std::string_view& bytes) {
    return static_cast<std::int16_t>(takeNumber(bytes, 2));
}

std::vector<Point> takePoints(std::string_view& bytes, std::size_t count) {
    std::vector<Point> points(count);
    for (Point& p : points) {
        p.x = takeLength(bytes);
        p.y = takeLength(bytes);
    }
    return points;
}

}  // namespace

Summary summaryOf(const Hide& hide) {
    const Features features = featuresOf(hide);
    const Point centre = centroid(features.edge());
    Summary summary{silhouetteOf(features.edge()), {}, {}, features.defects.rings().size()};
    for (const Point p : evenlySpaced(features.edge(), listedOutlinePoints)) {
        summary.outlinePoints.push_back(p - centre);
    }
    for (std::size_t i = 0; i < std::min(summary.defects, listedDefects); ++i) {
        summary.defectPoints.push_back(features.defects.rings()[i].front() - centre);
    }
    return summary;
}

std::string encode(const Summary& summary) {
    std::string bytes;
    putNumber(bytes, signatureVersion, 1);
    putNumber(bytes, summary.silhouette.area, 4);
    putNumber(bytes, summary.silhouette.radius, 2);
    putNumber(bytes, static_cast<double>(summary.defects), 2);
    for (const float reach : summary.silhouette.reach) {
        putNumber(bytes, reach, 2);
    }
    for (const std::vector<Point>* points : {&summary.outlinePoints, &summary.defectPoints}) {
        for (const Point p : *points) {
            putNumber(bytes, p.x, 2);
            putNumber(bytes, p.y, 2);
        }
    }
    putNumber(bytes, checksumOf(bytes), checksumBytes);
    return bytes;
}

std::optional<Summary> decodeSummary(std::string_view bytes) {
    if (bytes.size() < shortestSignature) {
        return std::nullopt;
    }
    const std::size_t defectBytes = bytes.size() - shortestSignature;
    std::string_view tail = bytes.substr(bytes.size() - checksumBytes);
    bytes.remove_suffix(checksumBytes);
    if (takeNumber(tail, checksumBytes) != checksumOf(bytes) ||
        takeNumber(bytes, 1) != signatureVersion) {
        return std::nullopt;
    }
    Summary summary;
    summary.silhouette.area = takeNumber(bytes, 4);
    summary.silhouette.radius = takeNumber(bytes, 2);
    summary.defects = takeNumber(bytes, 2);
    if (defectBytes != 4 * std::min(summary.defects, listedDefects)) {
        return std::nullopt;
    }
    for (float& reach : summary.silhouette.reach) {
        reach = takeLength(bytes);
    }
    summary.outlinePoints = takePoints(bytes, listedOutlinePoints);
    summary.defectPoints = takePoints(bytes, defectBytes / 4);
    return summary;
}

}  // namespace ark::stock
