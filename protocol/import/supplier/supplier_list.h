// The list that comes with a delivery of leather.
#pragma once

#include <map>

#include "core/costing/provenance.h"
#include "protocol/import/table/data_table.h"

namespace ark::protocol {

struct ListOptions {
    TableOptions table;
    /// For headings that do not say: "dm2", "sqft" or "m2", and for a price "hide" too.
    std::string areaUnit;
    std::string pricePer;
};

struct ListedHide {
    std::string id;
    /// Its price is that of the whole hide.
    Provenance provenance;
    /// For messages.
    Message place;
};

class SupplierList {
public:
    /// Throws InputError.
    SupplierList(std::string_view bytes, const ListOptions& options, Messages& warnings);

    const std::vector<ListedHide>& hides() const { return hides_; }

    /// In any case, and with or without zeros in front. Null if it is not listed.
    const ListedHide* find(std::string_view id) const;

private:
    std::vector<ListedHide> hides_;
    std::map<std::string, std::size_t> places_;
};

/// What the list says, and what else is `known` of the hide. Throws InputError if the lots differ,
/// since each lot numbers its hides afresh.
Provenance describedBy(const ListedHide& listed, const Provenance& known);

/// "1.3", "1,2-1,4" or "1.2/1.4 mm". Nothing for any other text.
std::optional<Thickness> parseThickness(std::string_view text);

}  // namespace ark::protocol
