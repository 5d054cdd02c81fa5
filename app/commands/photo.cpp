#include "app/commands/photo.h"

#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "core/model/checks.h"

namespace ark::app {
namespace {

struct PhotoHeader {
    std::string type;
    Point pixels;
};

std::string photoBytesIn(const protocol::Field& data) {
    namespace iterators = boost::archive::iterators;
    using Decoder =
        iterators::transform_width<iterators::binary_from_base64<std::string::const_iterator>, 8,
                                   6>;
    const std::string text = data.text();
    if (text.size() > (mostPhotoBytes + 2) / 3 * 4) {
        data.fail(coded("photo_too_large", mostPhotoBytes));
    }
    try {
        if (text.size() % 4 == 0 && std::min(text.find('='), text.size()) + 2 >= text.size()) {
            return {Decoder(text.begin()), Decoder(text.end())};
        }
    } catch (const iterators::dataflow_exception&) {
        data.fail(coded("photo_not_base64"));
    }
    data.fail(coded("photo_not_base64"));
}

/// Nothing unless the bytes begin as a PNG or a JPEG file does.
std::optional<PhotoHeader> photoHeaderOf(std::string_view bytes) {
    const auto number = [&](std::size_t at, std::size_t size) {
        std::size_t value = 0;
        for (const char byte : bytes.substr(at, size)) {
            value = value * 256 + static_cast<unsigned char>(byte);
        }
        return value;
    };
    const auto point = [](std::size_t x, std::size_t y) {
        return Point{static_cast<double>(x), static_cast<double>(y)};
    };
    if (bytes.starts_with("\x89PNG\r\n\x1a\n") && bytes.size() > 24) {
        return PhotoHeader{"image/png", point(number(16, 4), number(20, 4))};
    }
    // A JPEG is a row of segments, each with a marker and a length. That of the frame has the size.
    for (std::size_t at = 2;
         number(0, 2) == 0xffd8 && at + 9 < bytes.size() && number(at, 1) == 0xff;) {
        const std::size_t marker = number(at + 1, 1);
        if (marker >= 0xc0 && marker <= 0xc2) {
            return PhotoHeader{"image/jpeg", point(number(at + 7, 2), number(at + 5, 2))};
        }
        at += marker == 0xff ? 1 : 2 + number(at + 2, 2);
    }
    return std::nullopt;
}

/// From its top left corner to its bottom right, in the scan's coordinates.
Segment photoFrameOf(const protocol::Field& hide, Point pixels, bool inPixels, const Box& table) {
    if (const auto frame = hide["photo"].find("frame")) {
        const std::vector<Point> corners = frame->points();
        if (corners.size() != 2 || corners[0].x == corners[1].x || corners[0].y == corners[1].y) {
            frame->fail(coded("photo_frame_invalid"));
        }
        for (const Point corner : corners) {
            checkPoint(corner, "photo.frame");
        }
        return {corners[0], corners[1]};
    }
    if (!inPixels) {
        return {{table.low.x, table.high.y}, {table.high.x, table.low.y}};
    }
    return {{}, hide.find("picture") ? hide["picture"].point() : pixels};
}

}  // namespace

std::string readPhoto(const protocol::Field& hide, const Calibration* calibration, const Box& table,
                      Messages& warnings) {
    constexpr double mostPixels = 50e6;
    const auto photo = hide.find("photo");
    if (!photo) {
        return {};
    }
    photo->expectKeys({"data", "frame"});
    const protocol::Field data = (*photo)["data"];
    const std::optional<PhotoHeader> header = photoHeaderOf(photoBytesIn(data));
    if (!header || header->pixels.x * header->pixels.y == 0) {
        data.fail(coded("photo_no_picture"));
    }
    if (header->pixels.x * header->pixels.y > mostPixels) {
        data.fail(coded("photo_too_many_pixels", mostPixels / 1e6));
    }
    const auto [first, last] = photoFrameOf(hide, header->pixels, calibration != nullptr, table);
    // A lens bends straight lines, so four corners would not place it.
    const int nodes = calibration != nullptr ? 17 : 2;
    protocol::json::array mesh;
    try {
        for (int row = 0; row < nodes; ++row) {
            for (int column = 0; column < nodes; ++column) {
                const Point seen{std::lerp(first.x, last.x, column / (nodes - 1.0)),
                                 std::lerp(first.y, last.y, row / (nodes - 1.0))};
                const Point at = calibration != nullptr ? (*calibration)(seen) : seen;
                mesh.insert(mesh.end(),
                            {std::round(at.x * 100) / 100, std::round(at.y * 100) / 100});
            }
        }
    } catch (const InputError& error) {
        warnings.push_back(coded("photo_not_placed", error.message()));
        return {};
    }
    protocol::json::object stored{
        {"hide", hide.text("id", "")}, {"type", header->type}, {"nodes", nodes}};
    stored["mesh"] = std::move(mesh);
    stored["data"] = data.value();
    return protocol::toJsonLine(stored);
}

}  // namespace ark::app
