#include "protocol/json/costing_json.h"

namespace ark::protocol {

std::string readLot(const Field& holder) {
    const auto lot = holder.find("lot");
    return lot ? lot->name() : "";
}

std::string readColour(const Field& holder) {
    if (holder.find("colour") && holder.find("color")) {
        holder.fail(coded("json_colour_twice"));
    }
    const auto colour = holder.find(holder.find("colour") ? "colour" : "color");
    return colour ? colour->name() : "";
}

LeatherKind readKind(const Field& holder) {
    LeatherKind kind;
    if (const auto article = holder.find("article")) {
        kind.article = article->name();
    }
    if (const auto thickness = holder.find("thickness")) {
        const std::vector<Field> ends =
            thickness->value().is_array() ? thickness->elements() : std::vector(2, *thickness);
        if (ends.size() != 2) {
            thickness->fail(coded("json_thickness_malformed"));
        }
        kind.thickness = {ends[0].number(), ends[1].number()};
    }
    return kind;
}

void putKind(json::object& object, const LeatherKind& kind) {
    if (!kind.article.empty()) {
        object["article"] = kind.article;
    }
    if (kind.thickness) {
        object["thickness"] = json::array{kind.thickness->low, kind.thickness->high};
    }
}

Provenance readProvenance(const Field& hide) {
    Provenance provenance{readLot(hide), readColour(hide)};
    if (const auto price = hide.find("price")) {
        provenance.price = price->number();
    }
    provenance.kind = readKind(hide);
    if (const auto grade = hide.find("grade")) {
        provenance.grade = grade->name();
    }
    if (const auto area = hide.find("stated_area")) {
        provenance.statedArea = area->number();
    }
    checkProvenance(provenance);
    return provenance;
}

void putProvenance(json::object& object, const Provenance& provenance) {
    object["lot"] = provenance.lot;
    object["colour"] = provenance.colour;
    object["price"] = provenance.price ? json::value(*provenance.price) : nullptr;
    putPurchase(object, provenance);
}

void putPurchase(json::object& object, const Provenance& provenance) {
    putKind(object, provenance.kind);
    if (!provenance.grade.empty()) {
        object["grade"] = provenance.grade;
    }
    if (provenance.statedArea) {
        object["stated_area"] = *provenance.statedArea;
    }
}

double squareDecimetres(double squareMillimetres) {
    return std::round(squareMillimetres / 10) / 1000;
}

double squareFeet(double squareMillimetres) {
    constexpr double foot = 304.8;
    return std::round(squareMillimetres / (foot * foot) * 1000) / 1000;
}

std::optional<double> roundedPrice(std::optional<double> price) {
    return price ? std::optional(std::round(*price * 100) / 100) : std::nullopt;
}

CostReport reportOf(const Costing& costing) {
    const LeatherSplit& leather = costing.leather;
    CostReport report{
        .hides = costing.hides,
        .leatherDm2 = squareDecimetres(leather.used()),
        .leatherSqft = squareFeet(leather.used()),
        .partsDm2 = squareDecimetres(leather.parts),
        .wasteDm2 = {squareDecimetres(leather.edge), squareDecimetres(leather.defects),
                     squareDecimetres(leather.between)},
        .remnantDm2 = squareDecimetres(leather.remnant),
        .netPrice = roundedPrice(costing.netPrice),
        .pairs = std::round(costing.pairs * 100) / 100};
    if (costing.pairs > 0) {
        const double area = leather.used() / costing.pairs;
        report.perPair = {
            squareDecimetres(area), squareFeet(area),
            costing.netPrice ? roundedPrice(*costing.netPrice / costing.pairs) : std::nullopt};
    }
    return report;
}

}  // namespace ark::protocol
