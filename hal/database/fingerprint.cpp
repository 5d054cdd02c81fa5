// The values are spelt out as the first release spelt them, so that what it stored is recognised.
// Never change a spelling. Spell a new value only where it is not its default; the structured
// bindings stop the build until that is done.
#include "hal/database/fingerprint.h"

#include <fmt/core.h>

#include <array>

#include "hal/database/records.h"
#include "protocol/text/encoding.h"

namespace ark::hal {
namespace {

std::string spelt(double value) {
    return fmt::format("{}", value + 0.0);  // the sum turns -0 into 0
}

std::string spelt(const std::string& text) {
    std::string quoted = "\"";
    for (const char c : protocol::firstInvalidUtf8(text) ? protocol::printable(text) : text) {
        if (c == '"' || c == '\\' || c == '\n') {
            quoted += {'\\', c == '\n' ? 'n' : c};
        } else if (static_cast<unsigned char>(c) < 0x20) {
            quoted += fmt::format("\\u{:04x}", c);
        } else {
            quoted += c;
        }
    }
    return quoted + '"';
}

std::string spelt(Point p) {
    return fmt::format("[{},{}]", spelt(p.x), spelt(p.y));
}

std::string spelt(const Vertex& vertex) {
    return vertex.arc ? fmt::format(R"({{"to":{},"apex":{},"f":{}}})", spelt(vertex.to),
                                    spelt(vertex.arc->apex), spelt(vertex.arc->f))
                      : spelt(vertex.to);
}

std::string spelt(const QualityZone& zone);
std::string spelt(const StretchZone& zone);
std::string spelt(const Mark& mark);
std::string spelt(const PartLabel& label);
std::string spelt(const PartZone& zone);
std::string spelt(const PartSpec& part);
std::string spelt(const KitItem& item);
std::string spelt(const Kit& kit);

template <class Item>
std::string spelt(const std::vector<Item>& items) {
    std::string list = "[";
    for (const Item& item : items) {
        list.append(list.size() > 1 ? "," : "").append(spelt(item));
    }
    return list + ']';
}

std::string member(std::string_view name, const std::string& spelling) {
    return fmt::format(R"(,"{}":{})", name, spelling);
}

template <class Value>
std::string ifGiven(std::string_view name, const std::optional<Value>& value) {
    return value ? member(name, spelt(*value)) : "";
}

template <class Items>
std::string ifAny(std::string_view name, const Items& items) {
    return items.empty() ? "" : member(name, spelt(items));
}

std::string unless(int usual, std::string_view name, int value) {
    return value == usual ? "" : member(name, std::to_string(value));
}

std::string copiesOf(Copies copies) {
    return fmt::format(R"(,"quantity":{},"mirrored_quantity":{})", copies.drawn, copies.mirrored);
}

std::string object(const std::string& members) {
    return '{' + members.substr(1) + '}';
}

std::string spelt(const QualityZone& zone) {
    const auto& [quality, outline] = zone;
    return object(member("quality", std::to_string(quality)) + member("outline", spelt(outline)));
}

std::string spelt(const StretchZone& zone) {
    const auto& [angle, tolerance, outline, name] = zone;
    return object(member("direction", spelt(angle)) + member("tolerance", spelt(tolerance)) +
                  ifAny("name", name) + member("outline", spelt(outline)));
}

std::string spelt(const Mark& mark) {
    constexpr std::array kinds{"notch", "drill", "slit", "line", "punch"};
    const auto& [kind, path, diameter] = mark;
    return object(member("kind", spelt(kinds.at(static_cast<std::size_t>(kind)))) +
                  member("path", spelt(path)) +
                  (kind == MarkKind::Punch ? member("diameter", spelt(diameter)) : ""));
}

std::string spelt(const PartLabel& label) {
    const auto& [text, at, height, angle] = label;
    return object(member("text", spelt(text)) + ifGiven("at", at) + ifGiven("height", height) +
                  ifGiven("angle", angle));
}

std::string spelt(const PartZone& zone) {
    const auto& [quality, outline] = zone;
    return object(unless(flawless, "min_quality", quality) + member("outline", spelt(outline)));
}

std::string spelt(const PartSpec& part) {
    const auto& [id, outline, holes, marks, quantity, rotations, grain, pole, quality, zones,
                 regions, priority, wholeInRegions, label, mateWithin, tolerance] = part;
    return object(member("id", spelt(id)) + copiesOf(quantity) +
                  member("rotations", rotations.empty() ? spelt("any") : spelt(rotations)) +
                  ifGiven("grain", grain) + ifGiven("pole", pole) +
                  unless(flawless, "min_quality", quality) + unless(0, "priority", priority) +
                  ifAny("regions", regions) + member("outline", spelt(outline)) +
                  ifAny("holes", holes) + ifAny("marks", marks) + ifAny("zones", zones) +
                  (wholeInRegions ? member("whole_in_regions", "true") : "") +
                  ifGiven("label", label) + ifGiven("mate_within", mateWithin) +
                  ifGiven("grain_tolerance", tolerance));
}

std::string spelt(const KitItem& item) {
    const auto& [part, copies, sameHide] = item;
    return object(member("part", spelt(part)) + copiesOf(copies) +
                  (sameHide ? member("same_hide", "true") : ""));
}

std::string spelt(const Kit& kit) {
    const auto& [id, items] = kit;
    return object(member("id", spelt(id)) + member("parts", spelt(items)));
}

}  // namespace

std::string fingerprint(const HideScan& scan) {
    const auto& [id, outline, defects, zones, stretch, backbone, butt, half] = scan;
    return fingerprint(
        object(member("format", spelt("ark-hide/1")) + member("id", spelt(id)) +
               member("outline", spelt(outline)) + member("defects", spelt(defects)) +
               member("zones", spelt(zones)) + ifAny("stretch", stretch) +
               ifAny("backbone", backbone ? Ring{backbone->from, backbone->to} : Ring{}) +
               ifAny("butt", butt) + (half ? member("half", *half ? "true" : "false") : "")));
}

std::string fingerprint(const OrderSpec& order) {
    // An order that asks for other leather, or has another norm or drawn foot, keeps what has been
    // cut for it.
    const auto& [id, gap, margin, parts, kits, defectMargin, lot, colour, kind, material, norm,
                 foot] = order;
    // The first release skipped `defect_margin`; one that equals the margin changes nothing.
    const bool ownMargin = defectMargin.value_or(margin) != margin;
    return fingerprint(object(member("format", spelt("ark-order/1")) + member("id", spelt(id)) +
                              member("gap", spelt(gap)) + member("margin", spelt(margin)) +
                              ifAny("kits", kits) + member("parts", spelt(parts)) +
                              (ownMargin ? ifGiven("defect_margin", defectMargin) : "")));
}

}  // namespace ark::hal
