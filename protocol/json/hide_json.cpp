#include "protocol/json/hide_json.h"

#include "protocol/json/calibration_json.h"
#include "protocol/json/costing_json.h"

namespace ark::protocol {

std::vector<StretchZone> readStretchZones(const Field& holder) {
    std::vector<StretchZone> zones;
    for (const Field& zone : holder.elementsOf("stretch")) {
        zone.expectKeys({"direction", "tolerance", "outline", "name"});
        zones.push_back({zone["direction"].number(), zone["tolerance"].number(),
                         zone["outline"].points(), zone.text("name", "")});
    }
    return zones;
}

HideScan readHideScan(const Field& hide) {
    hide.expectFormat("ark-hide", 1);
    // `arkctl stock show` has written all three of these, with null for an unknown price.
    const bool fromStock = hide.find("lot") && hide.find("colour");
    hide.expectKeys(
        {"format", "id",    "outline", "defects", "zones",     "stretch", "backbone",   "butt",
         "half",   "photo", "picture", "adds",    "continues", "feed",    "lot",        "colour",
         "color",  "price", "stock",   "article", "thickness", "grade",   "stated_area"},
        fromStock ? "price" : "");
    readProvenance(hide);
    readPictureSize(hide);
    hide.expectEach({"stock"}, [](const Field& stock) { stock.flag(); });
    HideScan scan;
    scan.id = hide.text("id", "");
    scan.outline = hide["outline"].points();
    for (const Field& defect : hide.elementsOf("defects")) {
        scan.defects.push_back(defect.points());
    }
    for (const Field& zone : hide.elementsOf("zones")) {
        zone.expectKeys({"quality", "outline"});
        scan.zones.push_back({zone["quality"].integer(), zone["outline"].points()});
    }
    scan.stretch = readStretchZones(hide);
    if (const auto backbone = hide.find("backbone")) {
        const std::vector<Point> ends = backbone->points();
        if (ends.size() != 2) {
            backbone->fail(coded("json_backbone_not_two_points"));
        }
        scan.backbone = {ends[0], ends[1]};
    }
    if (const auto butt = hide.find("butt")) {
        scan.butt = butt->points();
    }
    if (const auto half = hide.find("half")) {
        scan.half = half->flag();
    }
    return scan;
}

Hide parseHide(std::string_view bytes, Messages& warnings) {
    return {readHideScan(Field(parseJson(bytes))), warnings};
}

json::value toJson(const std::vector<StretchZone>& zones) {
    return jsonList(zones, [](const StretchZone& zone) {
        json::object written{{"direction", zone.direction}, {"tolerance", zone.tolerance}};
        if (!zone.name.empty()) {
            written["name"] = zone.name;
        }
        written["outline"] = toJson(zone.outline);
        return written;
    });
}

json::value toJson(const HideScan& scan) {
    json::object hide{{"format", "ark-hide/1"}, {"id", scan.id}};
    hide["outline"] = toJson(scan.outline);
    hide["defects"] = jsonList(scan.defects, [](const Ring& ring) { return toJson(ring); });
    hide["zones"] = jsonList(scan.zones, [](const QualityZone& zone) {
        return json::object{{"quality", zone.quality}, {"outline", toJson(zone.outline)}};
    });
    if (!scan.stretch.empty()) {
        hide["stretch"] = toJson(scan.stretch);
    }
    if (scan.backbone) {
        hide["backbone"] = toJson(Ring{scan.backbone->from, scan.backbone->to});
    }
    if (!scan.butt.empty()) {
        hide["butt"] = toJson(scan.butt);
    }
    if (scan.half) {
        hide["half"] = *scan.half;
    }
    return hide;
}

}  // namespace ark::protocol
