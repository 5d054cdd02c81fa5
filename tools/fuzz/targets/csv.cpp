// Quantity tables, and the order they make of a small graded pattern.
#include "core/model/limits.h"
#include "protocol/import/order/quantity_csv.h"
#include "protocol/text/encoding.h"
#include "tools/fuzz/fuzz.h"

namespace ark::fuzz {

void feed(std::string_view bytes) {
    const auto isCount = [](int count) { return count >= 0 && count <= limits::quantity; };
    Messages warnings;
    const std::vector<protocol::Demand> demands = protocol::parseQuantities(bytes, "", warnings);
    require(!demands.empty(), "a table without quantities is refused");
    for (const protocol::Demand& demand : demands) {
        require(isCount(demand.quantity) && isCount(demand.mirrored) && isCount(demand.pairs),
                "a row's counts are in range");
        require(!demand.part.empty() || !demand.size.empty(), "a row names a part or a size");
        require(!protocol::firstInvalidUtf8(demand.part + demand.size), "names are UTF-8");
    }
    const std::vector<protocol::Piece> pieces{
        {{"vamp"}, "41"}, {{"vamp"}, "42"}, {{"союзка"}, "42"}, {{"heel-42"}, ""}};
    for (const PartSpec& part : protocol::makeOrder(pieces, demands, true, warnings).parts) {
        require(isCount(part.quantity.drawn) && isCount(part.quantity.mirrored),
                "the summed counts are in range");
    }
}

}  // namespace ark::fuzz
