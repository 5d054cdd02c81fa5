// What the factory wants cut.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/model/leather_kind.h"
#include "core/model/part.h"

namespace ark {

/// Copies of each part, indexed like the parts of an order or of a cut list.
using Tally = std::vector<Copies>;

struct KitItem {
    std::string part;
    Copies copies{1, 0};
    /// The items of one kit that have this come from one hide.
    bool sameHide = false;
};

/// What one pair of shoes needs. A part belongs to one kit at most.
struct Kit {
    std::string id;
    std::vector<KitItem> items;
};

/// A part that is never mirrored is for either foot.
enum class Foot { Either, Left, Right };

std::string_view nameOf(Foot foot);
/// Left or right. Throws InputError.
Foot parseFoot(std::string_view name);

/// An order as a file gives it: nothing about it is checked yet.
struct OrderSpec {
    std::string id;
    double gap = 0;
    double margin = 0;
    std::vector<PartSpec> parts;
    std::vector<Kit> kits;
    /// In place of `margin` at defects.
    std::optional<double> defectMargin = std::nullopt;
    /// Of the hides that it must be cut from; empty if any will do.
    std::string lot = {};
    std::string colour = {};
    LeatherKind kind = {};
    /// As the pattern file calls it, such as "LINING". Two of them never share a hide.
    std::string patternMaterial = {};
    /// The leather that is allowed for one pair, in square millimetres.
    std::optional<double> norm = std::nullopt;
    /// That of the copies as drawn. The mirrored ones are for the other.
    Foot drawnFoot = Foot::Left;
};

/// Always valid, and cheap to copy.
class Order {
public:
    /// Throws InputError.
    Order(OrderSpec spec, Messages& warnings);

    const std::string& id() const { return id_; }
    /// Least distance between two parts.
    double gap() const { return gap_; }
    /// Least distance from a part to the outline.
    double margin() const { return margin_; }
    /// Least distance from a part to a defect: the margin, unless the order gives another.
    double defectMargin() const { return defectMargin_.value_or(margin_); }
    const std::string& lot() const { return lot_; }
    const std::string& colour() const { return colour_; }
    const LeatherKind& kind() const { return kind_; }
    const std::string& patternMaterial() const { return patternMaterial_; }
    std::optional<double> norm() const { return norm_; }
    Foot drawnFoot() const { return drawnFoot_; }
    const std::vector<Part>& parts() const { return parts_; }
    const std::vector<Kit>& kits() const { return kits_; }
    std::optional<std::size_t> find(std::string_view partId) const;
    /// Of the parts' shapes together.
    std::size_t vertices() const { return vertices_; }
    OrderSpec spec() const;
    /// Throws InputError.
    Order withClearance(double gap, double margin) const;
    /// Throws InputError.
    Order withDefectMargin(double margin) const;

private:
    void checkKits() const;
    void checkMatching() const;

    std::string id_;
    std::string lot_;
    std::string colour_;
    LeatherKind kind_;
    std::string patternMaterial_;
    std::optional<double> norm_;
    Foot drawnFoot_;
    double gap_ = 0;
    double margin_ = 0;
    std::optional<double> defectMargin_;
    std::vector<Part> parts_;
    std::vector<Kit> kits_;
    std::size_t vertices_ = 0;
};

/// Whether their articles, thicknesses and materials let two orders be cut from one hide.
bool mayBeOneLeather(const Order& a, const Order& b);

}  // namespace ark
