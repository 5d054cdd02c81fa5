#include "app/tasks/forms.h"

#include "protocol/json/hide_json.h"
#include "protocol/json/order_json.h"

namespace ark::protocol {

json::value JsonForm<Hide>::write(const Hide& hide) {
    return toJson(hide.scan());
}

Hide JsonForm<Hide>::read(const Field& field) {
    Messages repairs;
    return {readHideScan(field), repairs};
}

json::value JsonForm<Order>::write(const Order& order) {
    return toJson(order.spec());
}

Order JsonForm<Order>::read(const Field& field) {
    Messages repairs;
    return {readOrderSpec(field), repairs};
}

json::value JsonForm<CutList>::write(const CutList& list) {
    json::object written;
    written["orders"] = toValue(list.orders());
    written["done"] = toValue(list.done());
    return written;
}

CutList JsonForm<CutList>::read(const Field& field) {
    return CutList(fromValue<std::vector<ListedOrder>>(field["orders"]))
        .after(fromValue<Tally>(field["done"]));
}

}  // namespace ark::protocol
