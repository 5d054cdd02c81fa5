#include "protocol/json/order_json.h"

#include <array>

#include "protocol/json/costing_json.h"

namespace ark::protocol {
namespace {

/// In the order of the enum.
constexpr std::array<std::string_view, 5> markNames{"notch", "drill", "slit", "line", "punch"};

Contour readContour(const Field& ring) {
    const json::array* list = ring.value().if_array();
    if (list == nullptr || std::ranges::none_of(*list, &json::value::is_object)) {
        return toContour(ring.points());
    }
    Contour contour;
    for (const Field& vertex : ring.elements()) {
        if (vertex.value().is_object()) {
            vertex.expectKeys({"to", "apex", "f"});
            contour.push_back(
                {vertex["to"].point(), Conic{vertex["apex"].point(), vertex["f"].number()}});
        } else {
            contour.push_back({vertex.point(), std::nullopt});
        }
    }
    return contour;
}

Mark readMark(const Field& mark) {
    if (const auto kind = mark.find("kind"); kind && kind->value() == "punch") {
        mark.expectKeys({"kind", "path", "diameter"});
        return {MarkKind::Punch, mark["path"].points(), mark["diameter"].number()};
    }
    mark.expectKeys({"kind", "path"});
    const auto* const name = std::ranges::find(markNames, mark["kind"].text());
    if (name == markNames.end()) {
        mark["kind"].fail(coded("order_mark_kind_unknown"));
    }
    return {static_cast<MarkKind>(name - markNames.begin()), mark["path"].points()};
}

PartLabel readLabel(const Field& label) {
    if (!label.value().is_object()) {
        label.fail(coded("label_not_an_object"));
    }
    label.expectKeys({"text", "at", "height", "angle"});
    PartLabel read{label["text"].name()};
    if (const auto at = label.find("at")) {
        read.at = at->point();
    }
    if (const auto height = label.find("height")) {
        read.height = height->number();
    }
    if (const auto angle = label.find("angle")) {
        read.angle = angle->number();
    }
    return read;
}

std::vector<double> readRotations(const Field& rotations) {
    if (rotations.value() == "any") {
        return {};
    }
    if (!rotations.value().is_array() || rotations.value().get_array().empty()) {
        rotations.fail(coded("order_rotations_malformed"));
    }
    std::vector<double> angles;
    for (const Field& angle : rotations.elements()) {
        angles.push_back(angle.number());
    }
    return angles;
}

Copies readCopies(const Field& holder) {
    return {holder.integer("quantity", 1), holder.integer("mirrored_quantity", 0)};
}

PartSpec readPart(const Field& part) {
    part.expectKeys({"id", "outline", "holes", "marks", "quantity", "mirrored_quantity",
                     "rotations", "grain", "pole", "min_quality", "zones", "regions",
                     "whole_in_regions", "priority", "label", "mate_within", "grain_tolerance"});
    PartSpec spec;
    spec.id = part["id"].text();
    spec.outline = readContour(part["outline"]);
    for (const Field& hole : part.elementsOf("holes")) {
        spec.holes.push_back(readContour(hole));
    }
    for (const Field& mark : part.elementsOf("marks")) {
        spec.marks.push_back(readMark(mark));
    }
    spec.quantity = readCopies(part);
    if (const auto rotations = part.find("rotations")) {
        spec.rotations = readRotations(*rotations);
    }
    if (const auto grain = part.find("grain")) {
        spec.grain = grain->number();
    }
    if (const auto tolerance = part.find("grain_tolerance")) {
        spec.grainTolerance = tolerance->number();
    }
    if (const auto pole = part.find("pole")) {
        spec.pole = pole->point();
    }
    spec.minQuality = part.integer("min_quality", flawless);
    for (const Field& zone : part.elementsOf("zones")) {
        zone.expectKeys({"min_quality", "outline"});
        spec.zones.push_back({zone.integer("min_quality", flawless), readContour(zone["outline"])});
    }
    for (const Field& region : part.elementsOf("regions")) {
        spec.regions.push_back(region.text());
    }
    spec.wholeInRegions = part.flag("whole_in_regions", false);
    spec.priority = part.integer("priority", 0);
    if (const auto label = part.find("label")) {
        spec.label = readLabel(*label);
    }
    if (const auto reach = part.find("mate_within")) {
        spec.mateWithin = reach->number();
    }
    return spec;
}

void readSameHide(const Field& together, std::vector<KitItem>& items) {
    if (together.value().is_bool()) {
        for (KitItem& item : items) {
            item.sameHide = together.flag();
        }
        return;
    }
    if (!together.value().is_array()) {
        together.fail(coded("order_same_hide_malformed"));
    }
    for (const Field& name : together.elements()) {
        const auto item = std::ranges::find(items, name.text(), &KitItem::part);
        if (item == items.end()) {
            name.fail(coded("order_same_hide_outside_kit", name.text()));
        }
        item->sameHide = true;
    }
}

Kit readKit(const Field& kit) {
    kit.expectKeys({"id", "parts", "same_hide"});
    Kit read{kit.text("id", ""), {}};
    for (const Field& item : kit["parts"].elements()) {
        item.expectKeys({"part", "quantity", "mirrored_quantity"});
        read.items.push_back({item["part"].text(), readCopies(item)});
    }
    if (const auto together = kit.find("same_hide")) {
        readSameHide(*together, read.items);
    }
    return read;
}

json::value writeContour(const Contour& contour) {
    return jsonList(contour, [](const Vertex& v) -> json::value {
        if (!v.arc) {
            return toJson(v.to);
        }
        return json::object{{"to", toJson(v.to)}, {"apex", toJson(v.arc->apex)}, {"f", v.arc->f}};
    });
}

json::object writeCopies(std::string_view key, const std::string& name, Copies copies) {
    return {{key, name}, {"quantity", copies.drawn}, {"mirrored_quantity", copies.mirrored}};
}

json::value writeKit(const Kit& kit) {
    json::object written;
    written["id"] = kit.id;
    json::array together;
    for (const KitItem& item : kit.items) {
        if (item.sameHide) {
            together.emplace_back(item.part);
        }
    }
    if (!together.empty()) {
        written["same_hide"] =
            together.size() == kit.items.size() ? json::value(true) : json::value(together);
    }
    written["parts"] = jsonList(
        kit.items, [](const KitItem& item) { return writeCopies("part", item.part, item.copies); });
    return written;
}

json::value writeMark(const Mark& mark) {
    json::object written{{"kind", markName(mark.kind)}, {"path", toJson(mark.path)}};
    if (mark.kind == MarkKind::Punch) {
        written["diameter"] = mark.diameter;
    }
    return written;
}

json::value writeLabel(const PartLabel& label) {
    json::object written;
    written["text"] = label.text;
    if (label.at) {
        written["at"] = toJson(*label.at);
    }
    if (label.height) {
        written["height"] = *label.height;
    }
    if (label.angle) {
        written["angle"] = *label.angle;
    }
    return written;
}

json::value writePart(const PartSpec& spec) {
    json::object part = writeCopies("id", spec.id, spec.quantity);
    part["rotations"] = "any";
    if (!spec.rotations.empty()) {
        part["rotations"] = json::array(spec.rotations.begin(), spec.rotations.end());
    }
    if (spec.grain) {
        part["grain"] = *spec.grain;
    }
    if (spec.grainTolerance) {
        part["grain_tolerance"] = *spec.grainTolerance;
    }
    if (spec.pole) {
        part["pole"] = toJson(*spec.pole);
    }
    if (spec.minQuality != flawless) {
        part["min_quality"] = spec.minQuality;
    }
    if (spec.priority != 0) {
        part["priority"] = spec.priority;
    }
    if (!spec.regions.empty()) {
        part["regions"] = json::array(spec.regions.begin(), spec.regions.end());
    }
    if (spec.wholeInRegions) {
        part["whole_in_regions"] = true;
    }
    if (spec.mateWithin) {
        part["mate_within"] = *spec.mateWithin;
    }
    part["outline"] = writeContour(spec.outline);
    if (!spec.holes.empty()) {
        part["holes"] = jsonList(spec.holes, writeContour);
    }
    if (!spec.marks.empty()) {
        part["marks"] = jsonList(spec.marks, writeMark);
    }
    if (spec.label) {
        part["label"] = writeLabel(*spec.label);
    }
    if (!spec.zones.empty()) {
        part["zones"] = jsonList(spec.zones, [](const PartZone& zone) {
            json::object written;
            if (zone.minQuality != flawless) {
                written["min_quality"] = zone.minQuality;
            }
            written["outline"] = writeContour(zone.outline);
            return written;
        });
    }
    return part;
}

}  // namespace

std::string_view markName(MarkKind kind) {
    return markNames.at(static_cast<std::size_t>(kind));
}

OrderSpec readOrderSpec(const Field& order) {
    order.expectFormat("ark-order", 1);
    order.expectKeys({"format", "id", "gap", "margin", "defect_margin", "parts", "kits", "lot",
                      "colour", "color", "article", "thickness", "pattern_material", "norm",
                      "drawn_foot"});
    OrderSpec spec{order.text("id", ""), order.number("gap", 0), order.number("margin", 0), {}, {}};
    if (const auto margin = order.find("defect_margin")) {
        spec.defectMargin = margin->number();
    }
    spec.lot = readLot(order);
    spec.colour = readColour(order);
    spec.kind = readKind(order);
    spec.patternMaterial = order.text("pattern_material", "");
    if (const auto norm = order.find("norm")) {
        spec.norm = norm->number();
    }
    spec.drawnFoot = parseFoot(order.text("drawn_foot", "left"));
    for (const Field& part : order["parts"].elements()) {
        spec.parts.push_back(readPart(part));
    }
    for (const Field& kit : order.elementsOf("kits")) {
        spec.kits.push_back(readKit(kit));
    }
    return spec;
}

Order parseOrder(std::string_view bytes, Messages& warnings) {
    return {readOrderSpec(Field(parseJson(bytes))), warnings};
}

json::value toJson(const OrderSpec& order) {
    json::object written{
        {"format", "ark-order/1"}, {"id", order.id}, {"gap", order.gap}, {"margin", order.margin}};
    if (order.defectMargin) {
        written["defect_margin"] = *order.defectMargin;
    }
    if (!order.lot.empty()) {
        written["lot"] = order.lot;
    }
    if (!order.colour.empty()) {
        written["colour"] = order.colour;
    }
    putKind(written, order.kind);
    if (!order.patternMaterial.empty()) {
        written["pattern_material"] = order.patternMaterial;
    }
    if (order.norm) {
        written["norm"] = *order.norm;
    }
    if (order.drawnFoot == Foot::Right) {
        written["drawn_foot"] = nameOf(order.drawnFoot);
    }
    if (!order.kits.empty()) {
        written["kits"] = jsonList(order.kits, writeKit);
    }
    written["parts"] = jsonList(order.parts, writePart);
    return written;
}

}  // namespace ark::protocol
